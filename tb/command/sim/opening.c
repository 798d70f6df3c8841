#include "sim/opening.h"

#include "base/files.h"
#include "base/interrupt.h"
#include "sim/attach.h"
#include "sim/say.h"
#include "sim/sources.h"

#include <stdlib.h>
#include <string.h>

void opening_close(struct opening *opening)
{
    if (opening->simulator)
        opening->backend->close(opening->simulator);
    opening->simulator = NULL;
    sim_design_free(&opening->design);
    sources_free(&opening->sources);
    strings_free(&opening->notes);
    free(opening->top);
    opening->top = NULL;
}

const struct sim_backend *opening_fallback(const struct opening *opening,
                                           struct lcdsim_error *error)
{
    const struct sim_backend *next =
        !interrupted && opening->simulator && opening->backend->fallback
            ? opening->backend->fallback(opening->simulator)
            : NULL;
    if (next && opening->request->simulator) {
        lcdsim_error_set(error, "%s; try --simulator %s", error->message, next->name);
        return NULL;
    }
    const char *details = strstr(error->message, ", with the");
    if (next)
        lcdsim_error_set(
            error, "%.*s; so it runs on %s, which is slower",
            (int)(details ? (size_t)(details - error->message) : strlen(error->message)),
            error->message, next->title);
    return next;
}

/* VHDL that cannot be synthesised is simulated, so that it can still be the top. */
static bool start(struct opening *opening, struct lcdsim_error *error)
{
    const struct sim_request *request = opening->request;
    const struct sim_backend *backend =
        opening->forced ? opening->forced
                        : backends_choose(request->simulator, &opening->sources.files, error);
    if (!backend)
        return false;
    opening->backend = backend;
    opening->simulator = backend->open(&opening->sources, opening->scratch);
    if (backend == &netlist_backend && request->delays && backend->fallback(opening->simulator))
        lcdsim_error_set(error, "a netlist has no delays");
    else if (backend->elaborate(opening->simulator, &opening->design, error))
        return true;
    if (backend != &netlist_backend || !(backend = opening_fallback(opening, error)))
        return false;
    struct lcdsim_error why = *error;
    opening->backend->close(opening->simulator);
    sim_design_free(&opening->design);
    opening->backend = backend;
    opening->simulator = backend->open(&opening->sources, opening->scratch);
    if (!backend->elaborate(opening->simulator, &opening->design, error))
        return false;
    if (sim_design_has_ports(&opening->design))
        strings_add(&opening->notes, "%s", why.message);
    return true;
}

/* Elaborates `files`. An include is looked for beside them first. */
static bool elaborate(struct opening *opening, const struct strings *files, const char *top,
                      bool is_folder, struct lcdsim_error *error)
{
    const struct sim_sources *given = &opening->request->sources;
    struct sim_sources *sources = &opening->sources;
    struct sim_design *design = &opening->design;
    opening_close(opening);
    sources->top = opening->top = top ? copy(top) : NULL;
    strings_add_each(&sources->files, "", files);
    strings_add_each(&sources->defines, "", &given->defines);
    strings_add_each(&sources->parameters, "", &given->parameters);
    for (size_t i = 0; i < files->count && is_folder; i++) {
        SCOPED char *folder = folder_of(files->items[i]);
        strings_add_once(&sources->folders, "%s", folder);
    }
    strings_add_each(&sources->folders, "", &given->folders);
    if (!start(opening, error))
        return false;
    if (!design->tops.count)
        return lcdsim_error_set(error, "there is no top module in %s%s", files->items[0],
                                files->count > 1 ? " or the others" : "");
    if (design->tops.count == 1)
        return true;
    if (!(top = attach_choose_top(design, opening->options, &opening->request->pins, error)))
        return false;
    sources->top = opening->top = copy(top);
    sim_design_free(design);
    return opening->backend->elaborate(opening->simulator, design, error);
}

static bool open_top(struct opening *opening, const struct project *project, const char *top,
                     struct lcdsim_error *error)
{
    SCOPED_STRINGS struct strings files = {0}, notes = {0};
    if (!project_select(project, top, &files, &notes))
        return lcdsim_error_set(error, "--top %s: the files have no module of that name", top);
    bool opened = elaborate(opening, &files, top, project->roots.count > 0, error);
    strings_add_each(&opening->notes, "", &notes);
    return opened;
}

/* A clock on a port says that the user means the design, and not its testbench. */
static bool is_unwanted_testbench(const struct opening *opening)
{
    const struct sim_request *request = opening->request;
    bool clocks_a_port = false;
    for (size_t i = 0; i < request->clocks.count; i++) {
        const char *text = request->clocks.items[i];
        clocks_a_port |= !strchr(text, '=') || !memchr(text, '.', strcspn(text, "="));
    }
    return clocks_a_port && !sim_design_has_ports(&opening->design) && !request->sources.top;
}

/* Files that were named are taken all together and in their order, if that works. */
static bool open_as_given(struct opening *opening, const struct project *project)
{
    const struct sim_sources *given = &opening->request->sources;
    struct lcdsim_error ignored;
    /* VHDL is synthesised from one top, so only a testbench is looked for in this way. */
    bool has_vhdl = any_is_vhdl(&given->files);
    if (project->roots.count || (has_vhdl && (given->top || opening->request->clocks.count)) ||
        !elaborate(opening, &given->files, given->top, false, &ignored) ||
        is_unwanted_testbench(opening) || (has_vhdl && sim_design_has_ports(&opening->design)))
        return false;
    SCOPED_STRINGS struct strings files = {0}, notes = {0};
    project_select(project, opening->design.tops.items[0], &files, &notes);
    for (size_t i = 0; i < notes.count; i++)
        if (!starts_with(notes.items[i], "left out"))
            strings_add(&opening->notes, "%s", notes.items[i]);
    return true;
}

#define BROKEN (-1)

struct candidate {
    const char *name;
    int fit;     /* enum attach_fit, or BROKEN */
    size_t size; /* in modules */
};

static struct candidate try_top(struct opening *opening, const struct project *project,
                                const char *name)
{
    SCOPED_STRINGS struct strings files = {0}, notes = {0};
    struct lcdsim_error ignored;
    struct candidate candidate = {name, BROKEN, project_select(project, name, &files, &notes)};
    if (open_top(opening, project, name, &ignored))
        candidate.fit =
            (int)attach_fit(&opening->design, opening->options, &opening->request->pins);
    return candidate;
}

/* A broken module may be the real top, so a smaller one with no pins does not count against it. */
static bool is_better(struct candidate a, struct candidate b)
{
    return later(a.fit, FIT_NONE) != later(b.fit, FIT_NONE) ? a.fit > b.fit : a.size > b.size;
}

/* The top has the chip's pins. Of several, it is the project's own, or else the only one that is
 * more than a lone module, such as a driver that nothing uses. */
static const char *choose_top(struct opening *opening, const struct project *project,
                              const struct strings *tops, struct phrase *note,
                              struct lcdsim_error *error)
{
    SCOPED struct candidate *all = allocate(tops->count, sizeof *all);
    size_t best = 0;
    for (size_t i = 0; i < tops->count && !interrupted; i++) {
        all[i] = try_top(opening, project, tops->items[i]);
        if (project->top && strcasecmp(project->top, all[i].name) == 0 && all[i].fit != FIT_NONE) {
            *note = phrase_of("%s names %s as the top", project->top_file, all[i].name);
            return all[i].name;
        }
        best = is_better(all[i], all[best]) ? i : best;
    }
    struct phrase rivals = {""};
    bool is_tied = false;
    for (size_t i = 0; i < tops->count && all[best].fit > FIT_NONE; i++) {
        if (all[i].fit == all[best].fit)
            phrase_add(&rivals, " or ", "--top %s", all[i].name);
        is_tied |=
            i != best && all[i].fit == all[best].fit && (all[i].size > 1 || all[best].size == 1);
        if (all[i].fit == BROKEN && all[i].size > all[best].size)
            phrase_add(note, "; ", "%s is larger, but is rejected; to see why, give --top %s",
                       all[i].name, all[i].name);
    }
    if (strstr(rivals.text, " or "))
        phrase_add(note, "; ", "the top is a guess among %s", rivals.text);
    if (is_tied)
        lcdsim_error_set(error, "several modules could be the top; say %s", rivals.text);
    return is_tied ? NULL : tops->items[best];
}

bool opening_run(struct opening *opening, const struct project *project, struct lcdsim_error *error)
{
    const struct sim_sources *given = &opening->request->sources;
    SCOPED_STRINGS struct strings tops = given->top ? (struct strings){0} : project_tops(project);
    if (!project->file_count || (!tops.count && !given->top))
        return elaborate(opening, &given->files, given->top, false, error);
    struct phrase note = {""};
    say_mute(true);
    bool opened = open_as_given(opening, project);
    const char *top = opened || given->top ? given->top
                      : tops.count == 1    ? tops.items[0]
                                           : choose_top(opening, project, &tops, &note, error);
    say_mute(false);
    if (opened || !top)
        return opened;
    bool is_open = tops.count > 1 && opening->top && strcmp(opening->top, top) == 0 &&
                   opening->design.tops.count == 1;
    if (!is_open && !open_top(opening, project, top, error))
        return false;
    if (*note.text)
        strings_add(&opening->notes, "%s", note.text);
    return true;
}

struct phrase opening_inner_tops(struct opening *opening, const struct project *project)
{
    struct phrase found = {""};
    say_mute(true);
    for (size_t i = 0; i < project->source_count; i++)
        for (size_t index = 0; index < project->files[i]->unit_count && !interrupted; index++) {
            const struct source_unit *unit = &project->files[i]->units[index];
            /* Each try takes time, so only a likely name gets one. */
            if (unit->is_module && unit->has_ports &&
                (strcasestr(unit->name, "lcd") || strstr(unit->name, "1602")) &&
                try_top(opening, project, unit->name).fit > FIT_NONE)
                phrase_add(&found, " or ", "--top %s", unit->name);
        }
    say_mute(false);
    return found;
}
