/* Finds the sources in a folder, and reads what the vendors' project files say about them. */
#include "base/files.h"
#include "base/numbers.h"
#include "base/units.h"
#include "sim/project/project.h"

#include <dirent.h>
#include <fnmatch.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define MAX_DEPTH 12

/* What tools generate: copies, netlists and templates. */
static const char *const generated[] = {
    ".*",          "db",       "incremental_db", "output_files",   "simulation",
    "greybox_tmp", "obj_dir",  "lcdsim-out",     "netgen",         "isim",
    "impl",        "*.cache",  "*.runs",         "*.sim",          "*.ip_user_files",
    "*_bb.v",      "*_inst.v", "*_stub.v",       "*_sim_netlist.v"};

struct finder {
    struct project *project;
    struct strings sources, folders;
};

/* Adds one group of each match of an extended expression. */
static void add_matches(struct strings *found, const char *text, const char *pattern, size_t group)
{
    regex_t expression;
    regmatch_t groups[8];
    if (regcomp(&expression, pattern, REG_EXTENDED | REG_NEWLINE | REG_ICASE) != 0)
        return;
    for (int flags = 0; regexec(&expression, text, COUNT(groups), groups, flags) == 0;
         text += groups[0].rm_eo, flags = REG_NOTBOL) {
        regmatch_t last = groups[group];
        strings_add(found, "%.*s", (int)(last.rm_eo - last.rm_so), text + last.rm_so);
    }
    regfree(&expression);
}

void project_read_settings(struct project *project, const char *path, const char *text)
{
    SCOPED_STRINGS struct strings tops = {0}, files = {0};
    add_matches(&tops, text,
                "(^[^#]*TOP_LEVEL_ENTITY +\"?|Name=\"TopModule\" Val=\"|\"Implementation Top\" "
                "xil_pn:value=\"(Module|Architecture)\\|)([a-z0-9_$]+)",
                3);
    add_matches(&files, text,
                "(^[^#]*(VERILOG|VHDL)_FILE +\"?|<File Path=\"|<file "
                "xil_pn:name=\")([^\"\r]+\\.(s?v|vhdl?))",
                3);
    /* Unless it says otherwise, Quartus takes the module that is named after the file. */
    if (!tops.count && has_extension(path, ".qsf"))
        strings_add(&tops, "%.*s", (int)(strlen(base_name(path)) - strlen(".qsf")),
                    base_name(path));
    if (project->top || !tops.count)
        return;
    project->top = copy(tops.items[0]);
    project->top_file = copy(path);
    for (size_t i = 0; i < files.count; i++)
        strings_add(&project->listed, "%s", base_name(files.items[i]));
}

double constraints_clock_hz(const char *text)
{
    SCOPED_STRINGS struct strings found = {0};
    add_matches(&found, text,
                "^[^#/]*(create_clock[^#]*-period +[\"{]?|PERIOD *=? *(\"[^\"]*\" *)?|FREQUENCY "
                "+[^#]*\" *)([0-9.]+ *[mnpk]?[hs]?z?)",
                3);
    struct decimal number;
    const char *name = found.count ? decimal_read(found.items[0], &number) : NULL;
    if (!name || !number.digits)
        return 0;
    name += strspn(name, " ");
    const struct unit *unit = unit_find(name, strlen(name), UNIT_OF_TIME | UNIT_OF_FREQUENCY);
    /* A period with no unit is in nanoseconds. */
    double value = (double)decimal_value(number, unit ? unit->exponent : 3);
    return unit && unit->dimension == UNIT_OF_FREQUENCY ? value : PS_PER_SECOND / value;
}

struct phrase project_clock_advice(const struct project *project)
{
    for (size_t i = 0; i < project->constraints.count; i++) {
        SCOPED_BUFFER struct buffer text = {0};
        struct lcdsim_error ignored;
        double hz = file_load(&text, project->constraints.items[i], &ignored)
                        ? constraints_clock_hz(text.text)
                        : 0;
        if (hz >= 1 && hz < 1e10)
            return phrase_of(
                "\n%s says %.6g MHz; if that is the board's clock, give --clock %.6gMHz",
                project->constraints.items[i], hz / 1e6, hz / 1e6);
    }
    return (struct phrase){""};
}

static int is_wanted(const struct dirent *entry)
{
    for (size_t i = 0; i < COUNT(generated); i++)
        if (fnmatch(generated[i], entry->d_name, 0) == 0)
            return false;
    return true;
}

static void take_file(struct finder *finder, const char *path, const char *folder)
{
    SCOPED_BUFFER struct buffer text = {0};
    struct lcdsim_error ignored;
    if (is_verilog(path) || is_vhdl(path))
        strings_add(&finder->sources, "%s", path);
    else if (has_extension(path, ".sdc .xdc .ucf .lpf"))
        strings_add(&finder->project->constraints, "%s", path);
    else if (has_extension(path, ".qsf .xpr .xise") && file_load(&text, path, &ignored))
        project_read_settings(finder->project, path, text.text);
    if (has_extension(path, ".v .sv .vh .svh .h .inc .mif .hex .mem .dat .data .txt"))
        strings_add_once(&finder->folders, "%s", folder);
}

/* A folder's own files come before those below it. Links to folders are not followed. */
static void search(struct finder *finder, const char *folder, unsigned depth_left)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_wanted, alphasort);
    SCOPED_STRINGS struct strings below = {0};
    for (int i = 0; i < count; i++) {
        SCOPED char *path = format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/",
                                   entries[i]->d_name);
        struct stat status;
        if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
            strings_add(&below, "%s", path);
        else if (is_regular_file(path))
            take_file(finder, path, folder);
        free(entries[i]);
    }
    free(entries);
    for (size_t i = 0; i < below.count && depth_left > 0; i++)
        search(finder, below.items[i], depth_left - 1);
}

static void finder_free(struct finder *finder)
{
    strings_free(&finder->sources);
    strings_free(&finder->folders);
}

bool project_search(struct project *project, struct sim_sources *sources,
                    struct lcdsim_error *error)
{
    struct strings files = {0};
    SCOPED_STRINGS struct strings beside = {0};
    bool found = true;
    for (size_t i = 0; i < sources->files.count && found; i++) {
        const char *path = sources->files.items[i];
        struct finder finder = {.project = project};
        if (is_folder(path)) {
            search(&finder, path, MAX_DEPTH);
            strings_add(&project->roots, "%s", path);
            strings_add_each(&files, "", &finder.sources);
            strings_add_each(&sources->folders, "", &finder.folders);
            found = finder.sources.count ||
                    lcdsim_error_set(error,
                                     "%s holds no .v, .sv, .vhd or .vhdl file; name the folder of "
                                     "the design, or its files",
                                     path);
        } else {
            SCOPED char *folder = folder_of(path);
            strings_add(&files, "%s", path);
            if (!strings_has(&beside, folder))
                search(&finder, folder, 0);
            strings_add(&beside, "%s", folder);
        }
        finder_free(&finder);
    }
    strings_free(&sources->files);
    sources->files = files;
    return found;
}
