/* Runs every kept input through its target, with any compiler: fuzz_replay tb/tests/fuzz/inputs */
#include "base/files.h"
#include "fuzz/targets.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void replay(const char *path, const char *target)
{
    printf("%s\n", path);
    fflush(stdout);
    struct buffer input = {0};
    struct lcdsim_error error;
    fuzz_require(file_load(&input, path, &error), "the input can be read");
    fuzz_run(fuzz_target_named(target), input.text, input.length);
    buffer_free(&input);
}

int main(int argc, char **argv)
{
    fuzz_require(argc == 2, "one folder is named");
    char *pattern = format("%s/*/*", argv[1]);
    glob_t found;
    fuzz_require(glob(pattern, 0, NULL, &found) == 0, "there are inputs");
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *folder = found.gl_pathv[i] + strlen(argv[1]) + 1;
        char *target = format("%.*s", (int)strcspn(folder, "/"), folder);
        replay(found.gl_pathv[i], target);
        free(target);
    }
    globfree(&found);
    free(pattern);
    return 0;
}
