/* Which modules could be the top, and which files each of them needs. */
#include "base/files.h"
#include "sim/ghdl/outline.h"
#include "sim/project/project.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LISTED 6
#define LEVELS_ABOVE 3

struct definition {
    size_t file;
    const struct source_unit *unit; /* NULL if there is none */
};

/* VHDL's names are in any case. */
static const struct source_unit *unit_in(const struct source_file *file, const char *name,
                                         const char *user)
{
    bool any_case = is_vhdl(file->path) || is_vhdl(user);
    for (size_t i = 0; i < file->unit_count; i++)
        if ((any_case ? strcasecmp : strcmp)(file->units[i].name, name) == 0)
            return &file->units[i];
    return NULL;
}

static size_t shared_length(const char *a, const char *b)
{
    size_t shared = 0;
    for (size_t i = 0; a[i] && a[i] == b[i]; i++)
        shared = a[i] == '/' ? i + 1 : shared;
    return shared;
}

static size_t depth_of(const char *path)
{
    size_t depth = 0;
    for (; *path; path++)
        depth += *path == '/';
    return depth;
}

/* Of files that were named, the first counts. In a folder it is the one that the project lists,
 * then the nearest to its user, then the one that is named after the module. But a top above the
 * project's own folder belongs to a larger project. */
static size_t merit(const struct project *project, const char *path, const char *name,
                    const char *user)
{
    const char *base = base_name(path);
    bool is_namesake = starts_with_any_case(base, name) && base[strlen(name)] == '.';
    bool is_above =
        !*user && project->top_file && depth_of(path) < depth_of(project->top_file) &&
        depth_of(path) <= depth_of(project->roots.count ? project->roots.items[0] : "") + 1;
    return !project->roots.count
               ? 0
               : (size_t)is_above << 17 | (size_t)strings_has(&project->listed, base) << 16 |
                     shared_length(path, user) << 1 | is_namesake;
}

static struct definition find(const struct project *project, const char *name, const char *user)
{
    struct definition best = {0};
    for (size_t i = 0; i < project->file_count; i++) {
        const struct source_unit *unit = unit_in(project->files[i], name, user);
        if (unit && (!best.unit || merit(project, project->files[i]->path, name, user) >
                                       merit(project, project->files[best.file]->path, name, user)))
            best = (struct definition){i, unit};
    }
    return best;
}

/* The index of the file that an `include means, or `file_count`. */
static size_t find_included(const struct project *project, const char *name, const char *user)
{
    size_t best = project->file_count;
    for (size_t i = 0; i < project->file_count; i++)
        if (strcmp(base_name(project->files[i]->path), base_name(name)) == 0 &&
            (best == project->file_count || shared_length(project->files[i]->path, user) >
                                                shared_length(project->files[best]->path, user)))
            best = i;
    return best;
}

static bool add_file(struct project *project, const char *path, struct lcdsim_error *error)
{
    project->files = grow(project->files, project->file_count, sizeof(struct source_file *));
    return (is_vhdl(path) ? vhdl_file_read : verilog_file_read)(
        project->files[project->file_count++] = allocate(1, sizeof(struct source_file)), path,
        error);
}

/* Reads NAME and `extension` from the first folder that has it. Returns that folder, or NULL. */
static const char *draw_in(struct project *project, const struct strings *folders, const char *name,
                           const char *extension)
{
    for (size_t i = 0; i < folders->count; i++) {
        SCOPED char *path = format("%s/%s%s", folders->items[i], name, extension);
        struct lcdsim_error ignored;
        if (is_regular_file(path) && access(path, R_OK) == 0 && add_file(project, path, &ignored))
            return folders->items[i];
    }
    return NULL;
}

/* A board's folder often shares the sources of a folder some levels up. */
static struct strings folders_above(const struct project *project)
{
    static const char *const names[] = {"rtl", "src", "hdl", "include", "common"};
    struct strings folders = {0};
    for (size_t root = 0; root < project->roots.count; root++) {
        SCOPED_BUFFER struct buffer path = {0};
        buffer_print(&path, "%s", project->roots.items[root]);
        for (int level = 0; level < LEVELS_ABOVE; level++) {
            SCOPED char *repository = format("%s/.git", path.text);
            if (access(repository, F_OK) == 0)
                break;
            buffer_print(&path, "%s..", path.text[path.length - 1] == '/' ? "" : "/");
            for (size_t i = 0; i < COUNT(names); i++)
                strings_add(&folders, "%s/%s", path.text, names[i]);
        }
    }
    return folders;
}

struct outliner {
    struct project *project;
    struct strings *folders, *notes;
    struct strings above, sought;
};

/* A module's file need not have its name, so all of the folder is read. */
static void draw_in_all(struct project *project, const char *folder)
{
    SCOPED char *pattern = format("%s/*.{v,sv}", folder);
    glob_t found = {0};
    glob(pattern, GLOB_BRACE, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        bool is_new = true;
        for (size_t file = 0; file < project->file_count; file++)
            is_new &= strcmp(project->files[file]->path, found.gl_pathv[i]) != 0;
        if (is_new)
            draw_in(project, &(struct strings){(char **)&folder, 1}, base_name(found.gl_pathv[i]),
                    "");
    }
    globfree(&found);
}

static void seek(struct outliner *outliner, const char *name, const char *user, bool is_module)
{
    struct project *project = outliner->project;
    if (strings_has(&outliner->sought, name))
        return;
    strings_add(&outliner->sought, "%s", name);
    if (is_module ? find(project, name, user).unit != NULL
                  : find_included(project, name, user) < project->file_count)
        return;
    const struct strings *places[] = {outliner->folders, &outliner->above};
    for (size_t i = 0; i < COUNT(places); i++) {
        const char *folder = draw_in(project, places[i], name, is_module ? ".v" : "");
        folder = folder || !is_module ? folder : draw_in(project, places[i], name, ".sv");
        if (folder && i > 0) {
            strings_add(outliner->notes, "%s is not in the folder given, so %s is searched too",
                        name, folder);
            strings_add(outliner->folders, "%s", folder);
            draw_in_all(project, folder);
        }
        if (folder)
            return;
    }
}

bool project_outline(struct project *project, struct sim_sources *sources, struct strings *notes,
                     struct lcdsim_error *error)
{
    for (size_t i = 0; i < sources->files.count; i++)
        if (!add_file(project, sources->files.items[i], error))
            return false;
    project->source_count = project->file_count;
    struct outliner outliner = {project, &sources->folders, notes, folders_above(project), {0}};
    for (size_t i = 0; i < project->file_count; i++) {
        const struct source_file *file = project->files[i];
        for (size_t include = 0; include < file->includes.count; include++)
            seek(&outliner, file->includes.items[include], file->path, false);
        for (size_t unit = 0; unit < file->unit_count; unit++)
            for (size_t use = 0; use < file->units[unit].uses.count; use++)
                seek(&outliner, file->units[unit].uses.items[use], file->path, true);
    }
    strings_free(&outliner.above);
    strings_free(&outliner.sought);
    return true;
}

void project_free(struct project *project)
{
    for (size_t i = 0; i < project->file_count; i++) {
        source_file_free(project->files[i]);
        free(project->files[i]);
    }
    free(project->files);
    free(project->top);
    free(project->top_file);
    strings_free(&project->roots);
    strings_free(&project->constraints);
    strings_free(&project->listed);
}

static bool is_used_by_a_design(const struct project *project, const char *name, const char *home)
{
    for (size_t i = 0; i < project->file_count; i++) {
        const struct source_file *file = project->files[i];
        for (const struct source_unit *unit = file->units;
             unit && unit < file->units + file->unit_count; unit++)
            if (unit->has_ports && strcmp(unit->name, name) != 0 &&
                (is_vhdl(home) || is_vhdl(file->path) ? strings_has_any_case
                                                      : strings_has)(&unit->uses, name))
                return true;
    }
    return false;
}

struct strings project_tops(const struct project *project)
{
    struct strings tops = {0};
    const struct source_unit *named = project->top ? find(project, project->top, "").unit : NULL;
    if (named)
        strings_add(&tops, "%s", named->name);
    for (size_t i = 0; i < project->source_count; i++) {
        const struct source_file *file = project->files[i];
        for (const struct source_unit *unit = file->units;
             unit && unit < file->units + file->unit_count; unit++)
            if (unit->is_module && unit->has_ports && !strings_has(&tops, unit->name) &&
                !is_used_by_a_design(project, unit->name, file->path))
                strings_add(&tops, "%s", unit->name);
    }
    return tops;
}

enum mark { UNUSED, USED, INCLUDED };

struct selection {
    const struct project *project;
    enum mark *marks;           /* for each file */
    size_t *order, order_count; /* packages and macros, each after what it needs */
    struct strings names, *notes;
};

static void take_uses(struct selection *selection, const struct strings *uses, const char *user);

/* What a file needs outside its units: its includes, and the files that define its macros. */
static void take_file(struct selection *selection, size_t index, enum mark mark)
{
    const struct project *project = selection->project;
    const struct source_file *file = project->files[index];
    bool is_new = selection->marks[index] == UNUSED;
    selection->marks[index] = mark > selection->marks[index] ? mark : selection->marks[index];
    if (!is_new)
        return;
    for (size_t i = 0; i < file->includes.count; i++) {
        size_t included = find_included(project, file->includes.items[i], file->path);
        if (included < project->file_count && included != index)
            take_file(selection, included, INCLUDED);
    }
    take_uses(selection, &file->uses, file->path);
}

static void note_twins(const struct selection *selection, struct definition chosen)
{
    const struct project *project = selection->project;
    for (size_t i = 0; i < project->source_count; i++)
        if (i != chosen.file && unit_in(project->files[i], chosen.unit->name, ""))
            strings_add(selection->notes,
                        "%s is defined twice: the one in %s is used, and not the one in %s",
                        chosen.unit->name, project->files[chosen.file]->path,
                        project->files[i]->path);
}

/* Of files that were named, every architecture counts. */
static void take_bodies(struct selection *selection, struct definition primary)
{
    const struct project *project = selection->project;
    SCOPED char *name = format("%s" SOURCE_BODY, primary.unit->name);
    size_t nearest = find(project, name, project->files[primary.file]->path).file;
    for (size_t i = 0; i < project->file_count; i++) {
        const struct source_unit *body = unit_in(project->files[i], name, "");
        if (!body || (project->roots.count && (primary.unit->has_body || i != nearest)))
            continue;
        take_file(selection, i, USED);
        take_uses(selection, &body->uses, project->files[i]->path);
    }
}

static void take_unit(struct selection *selection, const char *name, const char *user)
{
    struct definition found = find(selection->project, name, user);
    if (!found.unit || strings_has(&selection->names, found.unit->name))
        return;
    const char *path = selection->project->files[found.file]->path;
    strings_add(&selection->names, "%s", found.unit->name);
    note_twins(selection, found);
    take_file(selection, found.file, USED);
    take_uses(selection, &found.unit->uses, path);
    if (is_vhdl(path))
        take_bodies(selection, found);
    if (found.unit->is_package)
        APPEND(selection->order, selection->order_count) = found.file;
}

static void take_uses(struct selection *selection, const struct strings *uses, const char *user)
{
    for (size_t i = 0; i < uses->count; i++)
        take_unit(selection, uses->items[i], user);
}

/* A tool reads the files as one text, so a file may use the macros of another. */
static void take_macro(struct selection *selection, size_t user, const char *macro, size_t **first,
                       size_t *count)
{
    const struct project *project = selection->project;
    size_t source = project->file_count;
    for (size_t i = project->file_count; i-- > 0;) {
        if (!strings_has(&project->files[i]->defines, macro))
            continue;
        if (i == user || selection->marks[i] == INCLUDED)
            return;
        bool only_macros = i < project->source_count && !project->files[i]->unit_count;
        if (selection->marks[i] == USED ||
            (only_macros && (source == project->file_count || !selection->marks[source])))
            source = i;
    }
    if (source == project->file_count)
        return;
    take_file(selection, source, USED);
    APPEND(*first, *count) = source;
}

static void list_file(struct selection *selection, size_t index, struct strings *files)
{
    const char *path = selection->project->files[index]->path;
    if (selection->marks[index] == USED)
        strings_add_once(files, "%s", path);
}

size_t project_select(const struct project *project, const char *top, struct strings *files,
                      struct strings *notes)
{
    SCOPED enum mark *marks = allocate(project->file_count, sizeof *marks);
    struct selection selection = {.project = project, .marks = marks, .notes = notes};
    take_unit(&selection, top, "");
    SCOPED size_t *first = NULL;
    size_t first_count = 0, unit_count = selection.names.count;
    for (size_t i = 0; i < project->file_count; i++)
        for (size_t macro = 0; marks[i] != UNUSED && macro < project->files[i]->macros.count;
             macro++)
            take_macro(&selection, i, project->files[i]->macros.items[macro], &first, &first_count);
    for (size_t i = 0; i < first_count; i++)
        list_file(&selection, first[i], files);
    for (size_t i = 0; i < selection.order_count; i++)
        list_file(&selection, selection.order[i], files);
    SCOPED_STRINGS struct strings unused = {0};
    for (size_t i = 0; i < project->file_count; i++) {
        list_file(&selection, i, files);
        if (i < project->source_count && marks[i] == UNUSED)
            strings_add(&unused, "%s", project->files[i]->path);
    }
    SCOPED char *list = strings_join(&unused, MAX_LISTED);
    if (unused.count)
        strings_add(notes, "left out, as %s does not use %s: %s", top,
                    unused.count == 1 ? "it" : "them", list);
    free(selection.order);
    strings_free(&selection.names);
    return unit_count;
}
