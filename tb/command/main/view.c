#include "base/files.h"
#include "base/process.h"
#include "main/command.h"

#include <errno.h>
#include <glob.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

/* The folder that the argument is, or that holds the result file which it names. */
static char *result_folder(const char *argument)
{
    return is_regular_file(argument) ? folder_of(argument) : copy(argument);
}

/* A `run` of several vectors keeps each result in a folder of its own. */
static void explain_missing(const char *folder, const char *waves, struct lcdsim_error *error)
{
    const char *cause = strerror(errno);
    SCOPED_BUFFER struct buffer pattern = {0};
    for (const char *next = folder; *next; next++)
        buffer_print(&pattern, "%s%c", strchr("\\*?[", *next) ? "\\" : "", *next);
    buffer_print(&pattern, "/*/waves.fst");
    glob_t found;
    if (glob(pattern.text, 0, NULL, &found) == 0)
        lcdsim_error_set(error, "%s holds its results in folders; name one, as in 'lcdsim view %s'",
                         folder, dirname(found.gl_pathv[0]));
    else
        lcdsim_error_set(error,
                         "cannot read %s: %s; run sim, run or check without --no-waves first, or "
                         "name the folder that --out gave",
                         waves, cause);
    globfree(&found);
}

/* GTKWave runs in the folder, so that no part of the path can be taken for an option. */
static bool run_gtkwave(const char *folder, bool has_layout, struct lcdsim_error *error)
{
    if (!is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY"))
        return lcdsim_error_set(error, "there is no display for GTKWave, as DISPLAY is not set");
    char *argv[] = {"gtkwave", "--rcvar", "splash_disable on", "waves.fst", "waves.gtkw", NULL};
    if (!has_layout)
        argv[4] = NULL;
    int status = process_run(
        &(struct process){.argv = argv, .package = "gtkwave", .directory = folder}, error);
    if (status > 0)
        lcdsim_error_set(error, "GTKWave ended with status %d", status);
    return status == 0;
}

static bool open_result(const char *folder, struct lcdsim_error *error)
{
    SCOPED char *waves = format("%s/waves.fst", folder);
    SCOPED char *layout = format("%s/waves.gtkw", folder);
    bool opened = false;
    if (access(waves, R_OK) != 0)
        explain_missing(folder, waves, error);
    else if (!(opened = run_gtkwave(folder, access(layout, R_OK) == 0, error)))
        lcdsim_error_set(error,
                         "%s\n  waveform: %s\n  layout:   %s\n"
                         "Open both in GTKWave elsewhere, or the waveform alone in Surfer.",
                         error->message, waves, layout);
    return opened;
}

static enum lcdsim_exit view(const struct arguments *arguments, struct lcdsim_error *error)
{
    const struct strings *files = &arguments->files;
    if (files->count > 1 || (files->count == 1 && !*files->items[0]))
        return exit_error(error, "view opens one result; name its folder");
    SCOPED char *folder = result_folder(files->count ? files->items[0] : LCDSIM_DEFAULT_OUT);
    bool opened = open_result(folder, error);
    return opened ? LCDSIM_EXIT_PASS : LCDSIM_EXIT_ERROR;
}

const struct command view_command = {
    .name = "view",
    .usage = "[DIR]",
    .summary = "open a result in GTKWave",
    .run = view,
};
