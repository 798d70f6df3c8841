/* The Verilator back end: what Verilator is asked, and what is tried when it refuses. */
#include "base/files.h"
#include "base/interrupt.h"
#include "sim/say.h"
#include "sim/sources.h"
#include "sim/verilator/cone.h"
#include "sim/verilator/loop.h"
#include "sim/verilator/stubs.h"
#include "sim/verilator/toolchain.h"
#include "sim/verilator/wrapper.h"

#include <stdlib.h>
#include <string.h>

#define MAX_ERRORS_SHOWN 10

struct verilator {
    const struct sim_sources *sources;
    const char *scratch;
    struct toolchain toolchain;
    struct strings parameters; /* of `-G`, with each value in Verilog */
    struct strings files;      /* those of `sources`, or one that they have been rewritten to */
    struct strings found;      /* the files that Verilator found in the folders */
    struct stubs stubs;
    bool verilog_2005; /* .v files use SystemVerilog's keywords as names */
    struct place *places;
    size_t place_count;
    struct tree tree;
    struct graph graph;
    bool repaired; /* `files` has been through repairs_apply() */
    bool beyond_repair;
    struct buffer log;
    char *stubs_path, *warnings_path, *library;
};

/* What synthesis takes and Verilator by default does not. */
static const char *const tolerated[] = {"ASSIGNIN",    "BLKANDNBLK",   "CONTASSREG", "ENUMVALUE",
                                        "PROCASSWIRE", "TIMESCALEMOD", "ZERODLY"};

static void *open_verilator(const struct sim_sources *sources, const char *scratch)
{
    struct verilator *self = allocate(1, sizeof *self);
    self->sources = sources;
    self->scratch = scratch;
    self->stubs_path = format("%s/black_boxes.sv", scratch);
    self->warnings_path = format("%s/" SIM_WARNINGS, scratch);
    strings_add_each(&self->files, "", &sources->files);
    self->parameters = sources_verilog_parameters(sources);
    return self;
}

static void close_verilator(void *opened)
{
    struct verilator *self = opened;
    toolchain_free(&self->toolchain);
    strings_free(&self->parameters);
    strings_free(&self->files);
    strings_free(&self->found);
    stubs_free(&self->stubs);
    places_free(self->places, self->place_count);
    graph_free(&self->graph);
    tree_free(&self->tree);
    buffer_free(&self->log);
    free(self->stubs_path);
    free(self->warnings_path);
    free(self->library);
    free(self);
}

/* The options that every pass has. */
static struct strings common_arguments(const struct verilator *self)
{
    struct strings arguments = {0};
    /* The check is of the hardware, so the design must not know that it is being simulated. */
    strings_add_all(&arguments, "-UVERILATOR", "-Uverilator", "-Uverilator3", "--Mdir",
                    self->scratch, "--prefix", COMPILE_PREFIX, "--timescale", "1ns/1ps",
                    "-Wno-fatal", "--bbox-sys", "--no-assert", "--error-limit", "100000",
                    "--unroll-count", "1024", "--relative-includes", "+libext+.v+.sv", NULL);
    for (size_t i = 0; i < COUNT(tolerated); i++) {
        strings_add(&arguments, "-Wfuture-%s", tolerated[i]);
        strings_add(&arguments, "-Wno-%s", tolerated[i]);
    }
    if (self->verilog_2005)
        strings_add(&arguments, "+1364-2005ext+v");
    strings_add_each(&arguments, "-I", &self->sources->folders);
    strings_add_each(&arguments, "-D", &self->sources->defines);
    return arguments;
}

/* Runs Verilator, and frees the arguments. */
static bool verilate(struct verilator *self, struct strings *arguments, struct lcdsim_error *error)
{
    bool done = toolchain_verilate(&self->toolchain, arguments, &self->log, error);
    strings_free(arguments);
    return done;
}

static bool logged(const struct verilator *self, const char *text)
{
    return self->log.text && strstr(self->log.text, text);
}

/* Passes Verilator's errors on to the user. */
static bool refuse(const struct verilator *self, struct lcdsim_error *error)
{
    SCOPED_STRINGS struct strings errors = toolchain_messages(self->log.text, "%Error");
    for (size_t i = 0; i < errors.count && i < MAX_ERRORS_SHOWN && !interrupted; i++)
        say_aside(errors.items[i]);
    if (logged(self, "%Error-NOTIMING"))
        lcdsim_error_set(error, "the design waits inside a process, as a testbench does; give "
                                "--delays to simulate that");
    else if (errors.count)
        lcdsim_error_set(
            error,
            "Verilator rejects the design, with the %s above. If your own tools take it, try "
            "--simulator icarus; or leave that module's file out, to make it a black box",
            errors.count == 1 ? "error" : "errors");
    else
        say_aside(self->log.text);
    return false;
}

/* Preprocesses the sources, and from now on uses them with the repairs made, or if that is NULL,
 * with their delays widened. */
static bool rewrite(struct verilator *self, struct repairs *repairs, struct lcdsim_error *error)
{
    struct strings arguments = common_arguments(self);
    strings_add_all(&arguments, "-E", "--timing", "-Wno-lint", "-Wno-REDEFMACRO", NULL);
    strings_add_each(&arguments, "", &self->files);
    for (size_t i = 0; i < self->found.count; i++)
        if (!strings_has(&self->sources->files, self->found.items[i]) &&
            strcmp(self->found.items[i], self->stubs_path) != 0)
            strings_add(&arguments, "%s", self->found.items[i]);
    if (!verilate(self, &arguments, error))
        return false;
    SCOPED_BUFFER struct buffer text = {0};
    if (repairs)
        repairs_apply(&text, self->log.text, repairs);
    else
        delays_widen_source(&text, self->log.text);
    strings_free(&self->found);
    strings_free(&self->files);
    strings_add(&self->files, "%s/design.v", self->scratch);
    return file_save(self->files.items[0], text.text, text.length, error);
}

static bool write_tree(struct verilator *self, bool with_parameters, struct lcdsim_error *error)
{
    do {
        struct strings arguments = common_arguments(self);
        strings_add_all(&arguments, self->toolchain.old ? "--xml-only" : "--json-only", "--timing",
                        "-Wno-MULTITOP", "-fno-dfg", NULL);
        if (self->sources->top)
            strings_add_all(&arguments, "--top-module", self->sources->top, NULL);
        if (with_parameters)
            strings_add_each(&arguments, "-G", &self->parameters);
        strings_add_each(&arguments, "", &self->files);
        if (self->stubs.modules.count)
            strings_add_all(&arguments, "-Wno-PINMISSING", self->stubs_path, NULL);
        if (verilate(self, &arguments, error))
            return true;
    } while (!interrupted && stubs_learn(&self->stubs, self->log.text) &&
             stubs_write(&self->stubs, NULL, NULL, self->stubs_path, error));
    return false;
}

static bool write_repaired_tree(struct verilator *self, bool with_parameters,
                                struct lcdsim_error *error)
{
    bool again = true;
    while (again && !interrupted) {
        if (write_tree(self, with_parameters, error))
            return true;
        struct repairs repairs = {0};
        bool is_lenient =
            self->log.text && refusals_list_repairs(&repairs, self->log.text) && !self->repaired;
        SCOPED_BUFFER struct buffer refusal = {0};
        buffer_print(&refusal, "%s", self->log.text ? self->log.text : "");
        again = (is_lenient || repairs.count) && rewrite(self, &repairs, error);
        self->repaired |= again;
        for (size_t i = 0; i < repairs.count; i++)
            again &= repairs.items[i].done || is_lenient;
        repairs_free(&repairs);
        buffer_clear(&self->log);
        buffer_print(&self->log, "%s", refusal.text);
    }
    return false;
}

/* A .v file may hold SystemVerilog, or else use its keywords as names. If it is neither, the errors
 * of the first reading stand. */
static bool write_tree_in_any_language(struct verilator *self, bool with_parameters,
                                       struct lcdsim_error *error)
{
    if (write_repaired_tree(self, with_parameters, error))
        return true;
    if (self->verilog_2005 || !logged(self, "syntax error"))
        return false;
    SCOPED_BUFFER struct buffer first = self->log;
    self->log = (struct buffer){0};
    self->verilog_2005 = true;
    bool written = write_repaired_tree(self, with_parameters, error);
    if (!written && logged(self, "syntax error")) {
        self->verilog_2005 = false;
        buffer_free(&self->log);
        buffer_print(&self->log, "%s", first.text);
    }
    return written;
}

static bool save_warnings(const struct verilator *self, struct lcdsim_error *error)
{
    SCOPED_STRINGS struct strings warnings = toolchain_messages(self->log.text, "%Warning");
    SCOPED_BUFFER struct buffer text = {0};
    buffer_append(&text, "", 0);
    for (size_t i = 0; i < warnings.count; i++)
        if (!strstr(warnings.items[i], "expects " STUB_PIN_BITS " bits") &&
            !strstr(warnings.items[i], "/" SIM_CELLS "/"))
            buffer_print(&text, "%s", warnings.items[i]);
    return file_save(self->warnings_path, text.text, text.length, error);
}

/* Code that differs between simulation and synthesis may well be a delay that differs. */
static void note_macros(const struct verilator *self, struct sim_design *design)
{
    static const char *const marks[][2] = {
        {"def VERILATOR", "VERILATOR, which is left undefined, as it is for the hardware"},
        {"def SYNTHESIS", "SYNTHESIS; to check what the hardware does, give -D SYNTHESIS"},
    };
    for (size_t mark = 0; mark < COUNT(marks); mark++) {
        const char *macro = marks[mark][0] + strlen("def ");
        bool settled = false;
        for (size_t i = 0; i < self->sources->defines.count; i++)
            settled |= strncmp(self->sources->defines.items[i], macro, strlen(macro)) == 0;
        for (size_t i = 0; i < self->sources->files.count && !settled; i++) {
            SCOPED_BUFFER struct buffer text = {0};
            struct lcdsim_error ignored;
            const char *file = self->sources->files.items[i];
            settled = file_load(&text, file, &ignored) && strstr(text.text, marks[mark][0]);
            if (settled)
                strings_add(&design->notes, "%s tests the macro %s", file, marks[mark][1]);
        }
    }
}

static bool read_tree(struct verilator *self, struct sim_design *design, struct lcdsim_error *error)
{
    SCOPED char *path = format("%s/" COMPILE_PREFIX ".%s", self->scratch,
                               self->toolchain.old ? "xml" : "tree.json");
    tree_free(&self->tree);
    if (!tree_read(&self->tree, path, error))
        return false;
    places_free(self->places, self->place_count);
    self->places = netlist_read(design, &self->tree, &self->stubs.modules);
    self->place_count = design->signal_count;
    strings_free(&self->found);
    self->found = netlist_files(&self->tree);
    return true;
}

static bool elaborate(void *opened, struct sim_design *design, struct lcdsim_error *error)
{
    struct verilator *self = opened;
    if (!self->toolchain.root && !toolchain_find(&self->toolchain, self->scratch, error))
        return false;
    /* Until the top is known, `-G` may name a parameter that the first module does not have. */
    if (self->parameters.count && !self->sources->top &&
        write_tree_in_any_language(self, false, error) && read_tree(self, design, error)) {
        if (design->tops.count > 1)
            return true;
        sim_design_free(design);
    }
    if (!write_tree_in_any_language(self, true, error))
        return refuse(self, error);
    note_macros(self, design);
    return save_warnings(self, error) && read_tree(self, design, error);
}

static void find_cone(void *opened, struct sim_design *design, const struct sim_wiring *wiring)
{
    struct verilator *self = opened;
    graph_build(&self->graph, &self->tree, design);
    cone_find(design, &self->graph, wiring);
}

static bool repair_cone(struct verilator *self, const struct sim_wiring *wiring,
                        struct lcdsim_error *error)
{
    struct repairs repairs = {0};
    self->beyond_repair = !cone_list_repairs(&repairs, &self->graph, wiring, error);
    bool made = !self->beyond_repair &&
                (!repairs.count || rewrite(self, &repairs, error) || refuse(self, error));
    for (size_t i = 0; i < repairs.count && made; i++) {
        const struct repair *repair = &repairs.items[i];
        self->beyond_repair = !repair->done && repair->kind != REPAIR_RESET;
        if (self->beyond_repair)
            made = lcdsim_error_set(error, "%s:%u: Verilator gets this use of %s wrong",
                                    repair->file, repair->line, repair->name);
    }
    repairs_free(&repairs);
    return made;
}

static const struct sim_backend *fallback(void *opened)
{
    const struct verilator *self = opened;
    bool needs_four_states = self->beyond_repair || logged(self, "%Error-UNSUPPORTED") ||
                             logged(self, "%Error-BLKLOOPINIT") || logged(self, "Internal Error");
    return needs_four_states ? &icarus_backend : NULL;
}

static bool translate(struct verilator *self, const struct sim_wiring *wiring, const char *wrapper,
                      struct lcdsim_error *error)
{
    bool mends_delays = self->toolchain.old && wiring->delays && wiring->design->has_delays;
    if (mends_delays && !rewrite(self, NULL, error))
        return refuse(self, error);
    struct strings arguments = common_arguments(self);
    strings_add_all(&arguments, "--cc", "--top-module", WRAPPER_TOP, "-O3", "--x-initial", "0",
                    "--x-assign", "0", "-Wno-lint", "-Wno-style", "--output-split", "0",
                    wiring->delays ? "--timing" : "--no-timing", NULL);
    /* A module that is inlined takes its parent's unit of time. */
    if (mends_delays)
        strings_add(&arguments, "-fno-inline");
    if (wiring->dump)
        strings_add(&arguments, "--trace");
    strings_add_each(&arguments, "", &self->files);
    strings_add_all(&arguments, self->stubs_path, wrapper, NULL);
    return verilate(self, &arguments, error) || refuse(self, error);
}

static bool build(void *opened, const struct sim_wiring *wiring, struct lcdsim_error *error)
{
    struct verilator *self = opened;
    SCOPED char *wrapper = format("%s/wrapper.sv", self->scratch);
    if (repair_cone(self, wiring, error) &&
        stubs_write(&self->stubs, wiring, self->places, self->stubs_path, error) &&
        wrapper_write(wiring, self->places, &self->parameters, wrapper, error) &&
        translate(self, wiring, wrapper, error))
        self->library = compile_design(&self->toolchain, self->scratch, error);
    return self->library != NULL;
}

static enum sim_outcome run(void *opened, const struct sim_wiring *wiring,
                            const struct sim_plan *plan, struct lcdsim_error *error)
{
    const struct verilator *self = opened;
    return loop_run(self->library, wiring, plan, &self->sources->folders, error);
}

const struct sim_backend verilator_backend = {
    .name = "verilator",
    .title = "Verilator",
    .bound_ps = VERILATOR_BOUND_PS,
    .open = open_verilator,
    .close = close_verilator,
    .elaborate = elaborate,
    .find_cone = find_cone,
    .fallback = fallback,
    .build = build,
    .run = run,

};
