/* The targets for the other files and texts that a user gives. */
#include "base/files.h"
#include "fuzz/targets.h"
#include "report/pictures/bdf.h"
#include "report/waves/merge.h"
#include "report/waves/writer.h"
#include "sim/sources.h"
#include "vector/vector.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void fuzz_vector(struct fuzz_input input)
{
    struct lcdsim_error error = {""};
    struct vector vector;
    fuzz_explained(
        vector_load(&vector, fuzz_file(input.bytes, input.size), (char *[]){NULL}, &error), &error);
    vector_free(&vector);
}

static void read_options(const char *chip, const char *text)
{
    struct lcdsim_error error = {""};
    struct lcdsim_options *options = lcdsim_options_new(chip, &error);
    struct lcdsim_options *again = lcdsim_options_new(chip, &error);
    if (fuzz_explained(lcdsim_options_parse(options, text, &error), &error)) {
        char *formatted = lcdsim_options_format(options);
        fuzz_require(lcdsim_options_parse(again, formatted, &error), "options read back");
        free(formatted);
        struct lcdsim_model *model = lcdsim_model_new(options, &error);
        fuzz_explained(model != NULL, &error);
        lcdsim_model_free(model);
    }
    lcdsim_options_free(again);
    lcdsim_options_free(options);
}

void fuzz_options(struct fuzz_input input)
{
    const struct lcdsim_chip *chip;
    for (size_t i = 0; (chip = lcdsim_chip_at(i)); i++)
        read_options(chip->name, input.bytes);
}

void fuzz_bdf(struct fuzz_input input)
{
    static struct font font;
    struct lcdsim_error error = {""};
    FILE *file = fopen(fuzz_file(input.bytes, input.size), "r");
    fuzz_explained(bdf_read(file, "font.bdf", &charset_ks0066u, &font, &error), &error);
    fclose(file);
}

/* A path in a new, empty folder. remove_scratch() takes both away again. */
static char *make_scratch(const char *name)
{
    struct lcdsim_error error;
    SCOPED char *folder = scratch_make(P_tmpdir, &error);
    fuzz_require(folder != NULL, "a folder can be made");
    return format("%s/%s", folder, name);
}

static void remove_scratch(char *path)
{
    unlink(path);
    *strrchr(path, '/') = '\0';
    fuzz_require(rmdir(path) == 0, "no other file is left behind");
    free(path);
}

/* The input is the VCD of a design, which is merged into a waveform of one signal. */
void fuzz_merge(struct fuzz_input input)
{
    struct lcdsim_error error = {""};
    char *path = make_scratch("waves.fst");
    struct writer *writer = writer_open(path, &error);
    signal_id signal = writer_declare(writer, "e", 1);
    writer_start(writer, 0);
    writer_digits(writer, signal, "1", 1);
    fuzz_explained(merge_design(writer, fuzz_file(input.bytes, input.size), &error), &error);
    fuzz_require(writer_close(writer, &error), "the waveform can be written");
    remove_scratch(path);
}

/* A list names other files to read. With no '/' but those of comments, and no variable but one, it
 * cannot name a device. */
void fuzz_file_list(struct fuzz_input input)
{
    for (size_t i = 0; i < input.size; i++)
        if (input.bytes[i] == '/' && input.bytes[i + 1] != '*' && (!i || input.bytes[i - 1] != '*'))
            return;
    char *path = make_scratch("list.f");
    struct lcdsim_error error = {""};
    fuzz_require(file_save(path, input.bytes, input.size, &error), "the list can be written");

    char **real = environ;
    environ = (char *[]){"NAME=list", NULL};
    struct sim_sources sources = {0};
    char *top = NULL;
    fuzz_explained(sources_read_list(&sources, path, &top, &error), &error);
    environ = real;
    free(top);
    sources_free(&sources);
    remove_scratch(path);
}
