/* `lcdsim sim` on Icarus Verilog. */
#include "base/files.h"
#include "common/paths.h"
#include "sim/icarus/bench.h"
#include "sim/icarus/program.h"
#include "sim/relay/relay.h"
#include "sim/say.h"
#include "sim/sources.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MISSING "error: Unknown module type: "
#define SETTINGS "+timescale+1ns/1ps\n+libext+.v+.sv\n"

struct icarus {
    const struct sim_sources *sources;
    char *settings, *bench, *program, *log, *dump; /* files in the scratch folder */
    const char *language;
    struct strings parameters; /* of `-G`, with each value in Verilog */
    struct strings missing;
    struct buffer output; /* of the latest compilation */
};

static void *open_icarus(const struct sim_sources *sources, const char *scratch)
{
    struct icarus *self = allocate(1, sizeof *self);
    self->sources = sources;
    self->parameters = sources_verilog_parameters(sources);
    self->settings = format("%s/settings", scratch);
    self->bench = format("%s/bench.v", scratch);
    self->program = format("%s/program.vvp", scratch);
    self->log = format("%s/" SIM_WARNINGS, scratch);
    self->dump = format("%s/design.vcd", scratch);
    return self;
}

static void close_icarus(void *context)
{
    struct icarus *self = context;
    free(self->settings);
    free(self->bench);
    free(self->program);
    free(self->log);
    free(self->dump);
    strings_free(&self->parameters);
    strings_free(&self->missing);
    buffer_free(&self->output);
    free(self);
}

static int compile(struct icarus *self, bool with_bench, struct lcdsim_error *error)
{
    const struct sim_sources *sources = self->sources;
    const char *top = with_bench ? ICARUS_BENCH : sources->top;
    SCOPED_STRINGS struct strings argv = {0};
    strings_add_all(&argv, "iverilog", self->language, "-grelative-include", "-c", self->settings,
                    "-o", self->program, NULL);
    if (self->missing.count)
        strings_add(&argv, "-i");
    if (top)
        strings_add(&argv, "-s%s", top);
    for (size_t i = 0; top && !with_bench && i < self->parameters.count; i++)
        strings_add(&argv, "-P%s.%s", top, self->parameters.items[i]);
    strings_add_each(&argv, "-D", &sources->defines);
    for (size_t i = 0; i < sources->folders.count; i++)
        strings_add_all(&argv, "-I", sources->folders.items[i], "-y", sources->folders.items[i],
                        NULL);
    strings_add_each(&argv, "", &sources->files);
    if (with_bench) {
        SCOPED char *relay = path_of_data("tb/command/sim/icarus/lcdsim_relay.v");
        strings_add_all(&argv, relay, self->bench, NULL);
    }
    struct process compiler = {.argv = argv.items, .package = "iverilog", .log = self->log};
    return process_capture(&compiler, &self->output, error);
}

static void note_missing(struct icarus *self)
{
    for (const char *at = self->output.text; (at = strstr(at, MISSING));) {
        at += strlen(MISSING);
        SCOPED char *name = format("%.*s", (int)strcspn(at, "\n"), at);
        strings_add_once(&self->missing, "%s", name);
    }
}

static int compile_as(struct icarus *self, const char *language, struct lcdsim_error *error)
{
    self->language = language;
    strings_free(&self->missing);
    int status = compile(self, false, error);
    if (status > 0)
        note_missing(self);
    return self->missing.count ? compile(self, false, error) : status;
}

/* Before release 12, iverilog only warns of a parameter that the top does not have. */
static bool succeeded(const struct icarus *self, int status, struct lcdsim_error *error)
{
    if (status < 0)
        return false;
    bool lacks_parameter = strstr(self->output.text, "not found in " ICARUS_BENCH) ||
                           starts_with(self->output.text, ":0: error: parameter ");
    if (status == 0 && !lacks_parameter)
        return true;
    say_aside(self->output.text);
    return lcdsim_error_set(error, lacks_parameter
                                       ? "the design has no such parameter; see above"
                                       : "Icarus Verilog cannot compile the design; see above");
}

/* An old design may use the keywords of SystemVerilog as names. */
static bool compile_design(struct icarus *self, struct lcdsim_error *error)
{
    int status = compile_as(self, "-g2012", error);
    if (status > 0 && (status = compile_as(self, "-g2005", error)) > 0)
        status = compile_as(self, "-g2012", error);
    return succeeded(self, status, error);
}

static bool read_design(struct icarus *self, struct sim_design *design, struct lcdsim_error *error)
{
    SCOPED_BUFFER struct buffer program = {0};
    bool read = compile_design(self, error) && file_load(&program, self->program, error);
    bool has_delays = read && icarus_read_program(design, program.text);
    if (has_delays && sim_design_has_ports(design))
        strings_add(&design->notes, "Icarus Verilog obeys the design's delays; synthesis will not");
    strings_add_each(&design->black_boxes, "", &self->missing);
    return read;
}

static bool elaborate(void *context, struct sim_design *design, struct lcdsim_error *error)
{
    struct icarus *self = context;
    const struct sim_sources *sources = self->sources;
    if (!file_save(self->settings, SETTINGS, strlen(SETTINGS), error) ||
        !read_design(self, design, error))
        return false;
    if (sources->top || !sources->parameters.count || design->tops.count != 1)
        return true;

    /* A parameter can only be set once the top is known. */
    struct sim_sources with_top = *sources;
    SCOPED char *top = copy(design->tops.items[0]);
    with_top.top = top;
    self->sources = &with_top;
    sim_design_free(design);
    bool read = read_design(self, design, error);
    self->sources = sources;
    return read;
}

static bool build(void *context, const struct sim_wiring *wiring, struct lcdsim_error *error)
{
    struct icarus *self = context;
    SCOPED_BUFFER struct buffer bench = {0};
    icarus_write_bench(&bench, wiring, &self->parameters, self->dump);
    bool saved = file_save(self->bench, bench.text, bench.length, error);
    return saved && succeeded(self, compile(self, true, error), error);
}

static char *read_output(void *context, const char *line, enum sim_end *end)
{
    (void)context;
    /* The form of $error and $fatal, and of a file that $readmemh cannot open. */
    char colon[2];
    const char *mark = strstr(line, "ERROR: ");
    if (!mark)
        mark = strstr(line, "FATAL: ");
    if (mark && sscanf(mark, "%*s %*[^:]:%*[0-9]%1[:]", colon) == 1)
        *end = SIM_END_FAILED;
    return format("%s", starts_with(line, "VCD info: ") ? "" : line);
}

static enum sim_outcome run(void *context, const struct sim_wiring *wiring,
                            const struct sim_plan *plan, struct lcdsim_error *error)
{
    struct icarus *self = context;
    /* The events are part of the bench, and may have changed. */
    if (!build(self, wiring, error))
        return SIM_ERROR;
    SCOPED_STRINGS struct strings argv = {0};
    strings_add_all(&argv, "vvp", "-n", self->program, wiring->dump ? "-vcd" : "-none", NULL);
    struct relay relay = {{.argv = argv.items, .package = "iverilog"}, read_output, NULL};
    return relay_run(&relay, wiring, plan, error);
}

const struct sim_backend icarus_backend = {
    .name = "icarus",
    .title = "Icarus Verilog",
    .bound_ps = RELAY_BOUND_PS,
    .open = open_icarus,
    .close = close_icarus,
    .elaborate = elaborate,
    .build = build,
    .run = run,

};
