#include "common/results.h"

#include "base/escape.h"
#include "base/files.h"
#include "common/paths.h"

#include <stdlib.h>
#include <string.h>

#define PART_VARIABLE "LCDSIM_PART"
#define QUOTED_BYTES 2000

/* A part that has to be killed cannot clean up, so its temporary files go in a folder of ours. */
bool parts_run(struct job *jobs, size_t count, struct lcdsim_error *error)
{
    SCOPED char *temporary = copy(temporary_folder());
    SCOPED char *scratch = scratch_make(temporary, &(struct lcdsim_error){""});
    if (scratch)
        setenv("TMPDIR", scratch, 1);
    setenv(PART_VARIABLE, "1", 1);
    bool started = jobs_run(jobs, count, error);
    unsetenv(PART_VARIABLE);
    if (scratch) {
        setenv("TMPDIR", temporary, 1);
        process_end_children();
        remove_tree(scratch);
    }
    return started;
}

/* The corner's options go last, where they win, but before any "--". */
static struct strings corner_command(char **argv, const struct lcdsim_corner *corner,
                                     const char *out)
{
    struct strings command = {0};
    SCOPED char *self = path_of_self();
    strings_add(&command, "%s", self);
    for (argv++; *argv && strcmp(*argv, "--") != 0; argv++)
        strings_add(&command, "%s", *argv);
    strings_add(&command, "--vdd=%.10g", corner->vdd);
    strings_add(&command, "--fosc=%s", corner->fosc);
    strings_add(&command, "--out=%s/" LCDSIM_CORNERS_FOLDER "/%s", out, corner->name);
    strings_add_all(&command, "--corners=off", "--animate=off", "--json", "--no-waves", NULL);
    for (; *argv; argv++)
        strings_add(&command, "%s", *argv);
    return command;
}

static bool run_corners(struct corners *corners, char **argv, const struct lcdsim_options *options,
                        struct lcdsim_error *error)
{
    struct job jobs[MAX_CORNERS] = {0};
    corners_list(corners, options);
    for (size_t i = 0; i < corners->count; i++)
        jobs[i].argv =
            corner_command(argv, &corners->results[i].corner, lcdsim_options_out(options));
    bool started = parts_run(jobs, corners->count, error);
    for (size_t i = 0; i < corners->count; i++) {
        const struct buffer *log = &jobs[i].errors;
        if (jobs[i].status <= LCDSIM_EXIT_FAIL)
            corner_read(&corners->results[i], options, jobs[i].output.text);
        else if (started)
            print_lines(stderr, "lcdsim: corner %s could not be run\n%s",
                        corners->results[i].corner.name,
                        log->text + (log->length > QUOTED_BYTES ? log->length - QUOTED_BYTES : 0));
        job_free(&jobs[i]);
    }
    return started;
}

bool results_begin(struct results *results, char **argv, const struct lcdsim_options *options,
                   const char *input, struct lcdsim_error *error)
{
    struct folder folder;
    if (!folder_open(&folder, lcdsim_options_out(options), error))
        return false;
    if (!folder_lock(&folder, error)) {
        folder_close(&folder);
        return false;
    }
    *results = (struct results){folder, input, .setup.is_part = getenv(PART_VARIABLE) != NULL};
    return folder_clear(&folder, CLEAR_PARTS, input, error) &&
           (!option_is_on(options, "corners") ||
            run_corners(&results->setup.corners, argv, options, error));
}

void results_end(struct results *results, enum lcdsim_exit status)
{
    struct lcdsim_error ignored;
    if (!results->folder.path)
        return;
    if (status == LCDSIM_EXIT_ERROR)
        folder_clear(&results->folder, CLEAR_OWN, results->input, &ignored);
    folder_close(&results->folder);
}
