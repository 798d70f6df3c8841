/* `lcdsim sim` on GHDL, whose mcode build analyses, elaborates and runs in one command. */
#include "base/files.h"
#include "common/paths.h"
#include "sim/ghdl/copies.h"
#include "sim/ghdl/outline.h"
#include "sim/ghdl/signals.h"
#include "sim/relay/relay.h"
#include "sim/say.h"

#include <stdlib.h>
#include <string.h>

struct ghdl {
    const struct sim_sources *sources;
    const char *scratch;
    char *bench, *log, *dump; /* files in the scratch folder */
    struct vhdl_copies copies;
    const char *standard;

    struct vhdl_top top;
    struct buffer output; /* of the latest analysis, in the user's file names */
};

static void *open_ghdl(const struct sim_sources *sources, const char *scratch)
{
    struct ghdl *self = allocate(1, sizeof *self);
    self->sources = sources;
    self->scratch = scratch;
    self->bench = format("%s/bench.vhd", scratch);
    self->log = format("%s/" SIM_WARNINGS, scratch);
    self->dump = format("%s/design.vcd", scratch);
    return self;
}

static void close_ghdl(void *context)
{
    struct ghdl *self = context;
    free(self->bench);
    free(self->log);
    free(self->dump);
    vhdl_copies_free(&self->copies);
    free(self->top.targets);
    buffer_free(&self->output);
    free(self);
}

static bool write_files(struct ghdl *self, const struct sim_wiring *wiring,
                        struct lcdsim_error *error)
{
    SCOPED_BUFFER struct buffer text = {0};
    return vhdl_write_bench(&text, &self->top, &self->sources->parameters, wiring, error) &&
           file_save(self->bench, text.text, text.length, error) &&
           vhdl_copies_write(&self->copies, error);
}

static struct strings command_line(const struct ghdl *self, bool dump)
{
    struct strings argv = vhdl_copies_command(&self->copies, "-c", self->standard);
    SCOPED char *relay = path_of_data("tb/command/sim/ghdl/lcdsim_relay.vhd");
    strings_add_each(&argv, "", &self->copies.paths);
    strings_add_all(&argv, relay, self->bench, "-r", GHDL_BENCH, "--ieee-asserts=disable",
                    "--assert-level=error", "--max-stack-alloc=0", "--unbuffered", NULL);
    if (dump)
        strings_add(&argv, "--vcd=%s", self->dump);
    return argv;
}

/* Runs to time 0, with an empty input. Only a design that elaborates leaves a dump. */
static bool try_standard(struct ghdl *self, const char *standard, struct buffer *header,
                         struct lcdsim_error *error)
{
    self->standard = standard;
    SCOPED_STRINGS struct strings argv = command_line(self, true);
    strings_add_all(&argv, "--stop-time=0ps", NULL);
    struct process compiler = {.argv = argv.items, .package = "ghdl", .log = self->log};
    SCOPED_BUFFER struct buffer log = {0};
    bool ran = file_save(self->dump, "", 0, error) &&
               process_capture(&compiler, &log, error) >= 0 && file_load(header, self->dump, error);
    buffer_free(&self->output);
    if (ran) {
        SCOPED char *named = vhdl_copies_rename(&self->copies, log.text);
        buffer_print(&self->output, "%s", named);
    }

    return ran && file_save(self->log, self->output.text, self->output.length, error);
}

static bool has_elaborated(const struct buffer *header)
{
    return strstr(header->text, "$enddefinitions") != NULL;
}

static bool analyse(struct ghdl *self, struct buffer *header, struct lcdsim_error *error)
{
    if (!write_files(self, NULL, error) || !try_standard(self, GHDL_OLDER_STANDARD, header, error))
        return false;
    if (has_elaborated(header))
        return true;
    SCOPED_BUFFER struct buffer older = self->output;
    self->output = (struct buffer){0};
    bool ran = try_standard(self, GHDL_NEWER_STANDARD, header, error);
    if (ran && !has_elaborated(header)) {
        const struct buffer *shorter = older.length <= self->output.length ? &older : &self->output;
        say_aside(shorter->text);
        ran = lcdsim_error_set(error, "GHDL cannot build the design as VHDL-93 or VHDL-2008; see "
                                      "above");
    }
    return ran;
}

static bool describe(struct ghdl *self, const char *name, struct sim_design *design,
                     struct lcdsim_error *error)
{
    struct vhdl_top *top = &self->top;
    top->entity = vhdl_find_unit(&self->copies.outline, VHDL_ENTITY, name);
    top->architecture = vhdl_find_unit(&self->copies.outline, VHDL_ARCHITECTURE, name);
    if (!top->entity || !top->architecture)
        return lcdsim_error_set(error, "--top %s: the files have no %s of that name", name,
                                top->entity ? "architecture for the entity" : "entity");
    sim_design_free(design);
    struct vhdl_objects ports = vhdl_interface(top->entity, "port");
    top->has_ports = ports.count > 0;
    free(ports.items);

    SCOPED_BUFFER struct buffer header = {0};
    bool analysed = analyse(self, &header, error);
    if (analysed)
        vhdl_describe_top(design, top, &self->copies.outline, self->dump);
    if (top->has_delays && top->has_ports)
        strings_add(&design->notes, "GHDL obeys the design's delays; synthesis will not");
    for (size_t i = 0; i < self->copies.outline.source_count; i++)
        if (self->copies.outline.sources[i].has_translate_off)
            strings_add(&design->notes,
                        "%s: what is under translate_off is left out, as in synthesis",
                        self->copies.outline.sources[i].path);
    return analysed;
}

static bool check_sources(const struct sim_sources *sources, struct lcdsim_error *error)
{
    for (size_t i = 0; i < sources->files.count; i++)
        if (is_verilog(sources->files.items[i]))
            return lcdsim_error_set(
                error,
                "%s is Verilog, which GHDL cannot mix with VHDL; drop "
                "--simulator ghdl, or leave the file out to make it a black box",
                sources->files.items[i]);
    return !sources->defines.count ||
           lcdsim_error_set(error, "-D %s: VHDL has no macros; set a generic with -G",
                            sources->defines.items[0]);
}

static bool elaborate(void *context, struct sim_design *design, struct lcdsim_error *error)
{
    struct ghdl *self = context;
    if (!self->copies.outline.sources) {
        if (!check_sources(self->sources, error) ||
            !vhdl_copies_read(&self->copies, self->sources, self->scratch, error))
            return false;
        vhdl_model_hardware(&self->copies.outline, VHDL_FOR_SIMULATION);
    }
    if (self->sources->top)
        return describe(self, self->sources->top, design, error);
    vhdl_list_tops(design, &self->copies.outline);
    return design->tops.count != 1 || describe(self, design->tops.items[0], design, error);
}

static bool build(void *context, const struct sim_wiring *wiring, struct lcdsim_error *error)
{
    return write_files(context, wiring, error);
}

static char *read_output(void *context, const char *line, enum sim_end *end)
{
    if (strstr(line, " error): ") || strstr(line, " failure): ") || strstr(line, ":error: "))
        *end = SIM_END_FAILED;
    if (strstr(line, ":info: simulation stopped") && strstr(line, "--stop-delta"))
        *end = SIM_END_BROKEN;
    SCOPED char *named = vhdl_copies_rename(&((struct ghdl *)context)->copies, line);
    bool overflows =
        strstr(line, ":error: bound check failure") || strstr(line, ":error: overflow");
    return !overflows ? copy(named)
                      : format("%.*s; that is VHDL's check of a range, where the hardware would "
                               "wrap around\n",
                               (int)strcspn(named, "\n"), named);
}

static enum sim_outcome run(void *context, const struct sim_wiring *wiring,
                            const struct sim_plan *plan, struct lcdsim_error *error)
{
    struct ghdl *self = context;
    /* The events are part of the bench, and may have changed. */
    if (!build(self, wiring, error))
        return SIM_ERROR;
    SCOPED_STRINGS struct strings argv = command_line(self, wiring->dump);
    /* GHDL repeats the warnings of the analysis, which have been kept already. */
    struct relay relay = {
        {.argv = argv.items, .package = "ghdl", .log = self->log}, read_output, self};
    return relay_run(&relay, wiring, plan, error);
}

const struct sim_backend ghdl_backend = {
    .name = "ghdl",
    .title = "GHDL",
    .unknown_level_note = "by VHDL's rules, a record or an array of them starts at U, where the "
                          "hardware has 0; if that is the cause, give it a first value",
    .bound_ps = RELAY_BOUND_PS,
    .open = open_ghdl,
    .close = close_ghdl,
    .elaborate = elaborate,
    .build = build,
    .run = run,

};
