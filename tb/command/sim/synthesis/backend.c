/* The back end for VHDL and mixed designs: GHDL synthesises, and Verilator runs the netlist. */
#include "base/files.h"
#include "base/memory.h"
#include "sim/say.h"
#include "sim/synthesis/shells.h"

#include <stdlib.h>
#include <string.h>

#define MAX_ROUNDS 8 /* of Verilog in VHDL in Verilog */

struct netlist {
    const struct sim_sources *given;
    const char *scratch;
    struct synthesis synthesis;
    struct shells shells;
    struct strings verilog_files;
    struct sim_sources sources; /* Verilator's, which share all but `files` with those given */
    void *verilator;
};

static void *open_netlist(const struct sim_sources *sources, const char *scratch)
{
    struct netlist *self = allocate(1, sizeof *self);
    self->given = sources;
    self->scratch = scratch;
    for (size_t i = 0; i < sources->files.count; i++)
        if (!is_vhdl(sources->files.items[i]))
            strings_add(&self->verilog_files, "%s", sources->files.items[i]);
    return self;
}

static void close_verilator(struct netlist *self)
{
    if (self->verilator)
        verilator_backend.close(self->verilator);
    self->verilator = NULL;
}

static void close_netlist(void *opened)
{
    struct netlist *self = opened;
    close_verilator(self);
    shells_free(&self->shells);
    synthesis_close(&self->synthesis);
    strings_free(&self->verilog_files);
    strings_free(&self->sources.files);
    free(self);
}

static bool synthesise_top(struct netlist *self, const struct vhdl_unit *entity,
                           struct lcdsim_error *error)
{
    struct vhdl_objects ports = vhdl_interface(entity, "port");
    bool has_inputs = false;
    for (size_t i = 0; i < ports.count; i++)
        has_inputs |= ports.items[i].direction == SIGNAL_INPUT;
    free(ports.items);
    const struct vhdl_unit *body =
        vhdl_find_unit(&self->synthesis.copies.outline, VHDL_ARCHITECTURE, entity->name);
    if (!ports.count || (!has_inputs && body && vhdl_contains(body->text, "after")))
        return lcdsim_error_set(error, "%s is a testbench", entity->name);
    struct gates gates = {0};
    bool done = synthesis_run(&self->synthesis, entity, &self->given->parameters, entity->name,
                              &gates, error);
    gates_free(&gates);
    self->sources.top = entity->name;
    self->sources.parameters = (struct strings){0};
    return done;
}

/* Verilog shows which generics it gives only once it has been elaborated. */
static bool elaborate_verilog(struct netlist *self, struct sim_design *design,
                              struct lcdsim_error *error)
{
    SCOPED char *log = format("%s/" SIM_WARNINGS, self->scratch);
    for (int round = 0; round < MAX_ROUNDS; round++) {
        SCOPED_BUFFER struct buffer text = {0}, warnings = {0};
        bool has_news = false;
        buffer_print(&text, "`default_nettype wire\n/* verilator lint_off WIDTH */\n");
        shells_write(&text, &self->shells);
        buffer_append(&text, self->synthesis.verilog.text, self->synthesis.verilog.length);
        close_verilator(self);
        sim_design_free(design);
        self->verilator = verilator_backend.open(&self->sources, self->scratch);
        if (!file_save(self->synthesis.path, text.text, text.length, error) ||
            !verilator_backend.elaborate(self->verilator, design, error) ||
            !file_load(&warnings, log, error) ||
            !shells_learn(&self->shells, &self->synthesis, warnings.text, &has_news, error))
            return false;
        buffer_append(&warnings, self->synthesis.messages.text, self->synthesis.messages.length);
        if (!has_news)
            return file_save(log, warnings.text, warnings.length, error);
    }
    return lcdsim_error_set(error, "the parameters of a VHDL entity cannot be worked out; give "
                                   "them as plain numbers or strings");
}

static bool elaborate(void *opened, struct sim_design *design, struct lcdsim_error *error)
{
    struct netlist *self = opened;
    const struct vhdl_outline *outline = &self->synthesis.copies.outline;
    const char *top = self->given->top;
    if (self->verilator) {
        self->sources.top = top;
        return elaborate_verilog(self, design, error);
    }
    if (!self->verilog_files.count && (!top || self->given->defines.count))
        return lcdsim_error_set(error, top ? "VHDL has no macros" : "no entity has ports");
    if (!synthesis_open(&self->synthesis, self->given, self->scratch, error))
        return false;
    self->sources = *self->given;
    self->sources.files = (struct strings){0};
    strings_add_each(&self->sources.files, "", &self->verilog_files);
    strings_add(&self->sources.files, "%s", self->synthesis.path);
    const struct vhdl_unit *entity = top ? vhdl_find_unit(outline, VHDL_ENTITY, top) : NULL;
    shells_find(&self->shells, &self->synthesis, &self->verilog_files);
    if ((entity && !synthesise_top(self, entity, error)) || !elaborate_verilog(self, design, error))
        return !self->verilog_files.count || self->verilator
                   ? false
                   : lcdsim_error_set(error,
                                      "%s; and VHDL that is mixed with Verilog must be "
                                      "synthesised. Change that, "
                                      "or give --top with a part that is in one language",
                                      error->message);
    strings_add(&design->notes,
                "the VHDL is synthesised by GHDL, so that it behaves as the hardware does");
    return true;
}

static void find_cone(void *opened, struct sim_design *design, const struct sim_wiring *wiring)
{
    verilator_backend.find_cone(((struct netlist *)opened)->verilator, design, wiring);
}

static const struct sim_backend *fallback(void *opened)
{
    const struct netlist *self = opened;
    return self->verilog_files.count ? NULL : &ghdl_backend;
}

static bool build(void *opened, const struct sim_wiring *wiring, struct lcdsim_error *error)
{
    return verilator_backend.build(((struct netlist *)opened)->verilator, wiring, error);
}

static enum sim_outcome run(void *opened, const struct sim_wiring *wiring,
                            const struct sim_plan *plan, struct lcdsim_error *error)
{
    return verilator_backend.run(((struct netlist *)opened)->verilator, wiring, plan, error);
}

const struct sim_backend netlist_backend = {
    .name = "verilator",
    .title = "Verilator",
    .bound_ps = VERILATOR_BOUND_PS,
    .open = open_netlist,
    .close = close_netlist,
    .elaborate = elaborate,
    .find_cone = find_cone,
    .fallback = fallback,
    .build = build,
    .run = run,
};
