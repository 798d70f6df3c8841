#include "sim/ghdl/signals.h"

#include "base/vcd.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define GUESSED_BUS_WIDTH 8

struct describer {
    struct sim_design *design;
    struct vhdl_top *top;
    const struct vhdl_outline *outline;
    const char *dump;
};

static bool is_top(const struct vhdl_outline *outline, const struct vhdl_unit *unit)
{
    for (size_t i = 0; i < outline->instance_count; i++)
        if (strcmp(vhdl_instance_type(&outline->instances[i]), unit->name) == 0 &&
            strcmp(outline->instances[i].owner->name, unit->name) != 0)
            return false;
    return unit == vhdl_find_unit(outline, VHDL_ENTITY, unit->name) &&
           vhdl_find_unit(outline, VHDL_ARCHITECTURE, unit->name);
}

void vhdl_list_tops(struct sim_design *design, const struct vhdl_outline *outline)
{
    for (size_t i = 0; i < outline->unit_count; i++) {
        const struct vhdl_unit *unit = &outline->units[i];
        if (!is_top(outline, unit))
            continue;
        strings_add(&design->tops, "%s", unit->name);
        struct vhdl_objects ports = vhdl_interface(unit, "port");
        for (size_t index = 0; index < ports.count; index++) {
            const struct vhdl_object *port = &ports.items[index];
            const struct vhdl_source *source = port->type.source;
            SCOPED char *name = vhdl_spelling(source, port->name);
            struct signal signal = {unit->name, name, .net = design->signal_count,
                                    .direction = port->direction};
            signal.ranged = vhdl_match(source, port->type.first + 1, "(");
            signal.range.left = signal.ranged ? GUESSED_BUS_WIDTH - 1 : 0;
            vhdl_range(port->type, &signal.range);
            signal.width = range_width(signal.range);
            sim_design_add(design, &signal);
        }
        free(ports.items);
    }
}

/* Sets the range of `signal` from the variable `name` in a scope called `scope`, and returns
 * whether it is an integer. The width stays 0 for a type that VCD cannot hold. */
static bool measure(struct signal *signal, const char *dump, const char *scope, const char *name)
{
    struct lcdsim_error ignored;
    struct text_reader *text = text_reader_open(dump, &ignored);
    struct vcd vcd;
    vcd_open(&vcd, text, dump, &ignored);
    bool found = false, is_integer = false;
    int depth = 0; /* from 1 in the scope */
    for (enum vcd_item item; text && !found && (item = vcd_next_declaration(&vcd)) > VCD_END;) {
        if (item == VCD_SCOPE)
            depth += depth || strcmp(vcd.section.text, scope) == 0;
        depth -= item == VCD_UPSCOPE && depth > 0;
        if (item != VCD_VARIABLE || depth != 1)
            continue;
        struct range range = {0};
        size_t length = slice_split(vcd.section.text, &range);
        found = is_listed(name, vcd.section.text, length ? length : vcd.section.length);
        is_integer = found && strcmp(vcd.type, "integer") == 0;
        if (found && (is_integer || strcmp(vcd.type, "reg") == 0)) {
            signal->ranged = length && !is_integer;
            signal->range = is_integer ? (struct range){30, 0} : range;
            signal->width = range_width(signal->range);
        }
    }
    vcd_close(&vcd);
    text_reader_free(text);
    return is_integer;
}

/* `signal` has its scope, name and direction, and `target` its name. */
static struct sim_usage *add(struct describer *describer, struct signal signal,
                             struct vhdl_target target, const char *vcd_scope)
{
    size_t index = describer->design->signal_count;
    target.integer = measure(&signal, describer->dump, vcd_scope, target.name);
    signal.net = index;
    struct vhdl_top *top = describer->top;
    top->targets = grow(top->targets, index, sizeof target);
    top->targets[index] = target;
    return sim_design_add(describer->design, &signal);
}

static void add_objects(struct describer *describer, struct vhdl_objects objects)
{
    const struct vhdl_top *top = describer->top;
    for (size_t i = 0; i < objects.count; i++) {
        const struct vhdl_object *object = &objects.items[i];
        const struct vhdl_source *source = object->type.source;
        SCOPED char *name = vhdl_spelling(source, object->name);
        struct vhdl_target target = {
            .name = vhdl_token_at(source, object->name),
            .starts_negative = vhdl_match(source, object->type.first, "integer ;|)|:="),
        };
        struct sim_usage *usage =
            add(describer, (struct signal){top->entity->name, name, .direction = object->direction},
                target, top->has_ports ? GHDL_BENCH : GHDL_DESIGN_LABEL);
        if (object->direction == SIGNAL_INPUT)
            vhdl_find_usage(usage, describer->outline, top->architecture, target.name);
        else
            usage->variable = vhdl_match(source, object->type.first,
                                         "bit|bit_vector|boolean|std_ulogic|std_ulogic_vector");
    }
    free(objects.items);
}

static void add_black_box(struct describer *describer, const struct vhdl_instance *box,
                          const char *path, const char *vcd_scope)
{
    const struct vhdl_source *source = box->statement.source;
    struct strings *names = &describer->design->black_boxes;
    SCOPED char *spelling = vhdl_spelling(source, box->name);
    if (!strings_has_any_case(names, vhdl_instance_type(box)))
        strings_add(names, "%s", spelling);

    struct vhdl_association pin;
    for (struct vhdl_span rest = box->ports; vhdl_next_association(&rest, &pin);) {
        if (pin.actual == SIZE_MAX)
            continue;
        SCOPED char *name = vhdl_spelling(source, pin.formal != SIZE_MAX ? pin.formal : pin.actual);
        struct vhdl_target target = {.name = vhdl_token_at(source, pin.actual), .box = box};
        add(describer, (struct signal){.scope = path, .name = name}, target, vcd_scope)
            ->black_box_pin = true;
    }
}

/* `seen` marks the architectures already walked, which a recursive design comes back to. */
static void walk(struct describer *describer, const struct vhdl_unit *architecture,
                 const char *path, const char *vcd_scope, bool *seen)
{
    const struct vhdl_outline *outline = describer->outline;
    if (!architecture || seen[architecture - outline->units])
        return;
    seen[architecture - outline->units] = true;
    describer->design->finishes |= vhdl_contains(architecture->text, ". env");
    describer->design->finishes |= vhdl_contains(architecture->context, ". env");
    describer->top->has_delays |=
        vhdl_contains(architecture->text, "after") || vhdl_contains(architecture->text, "wait for");
    for (size_t i = 0; i < outline->instance_count; i++) {
        const struct vhdl_instance *instance = &outline->instances[i];
        if (instance->owner != architecture)
            continue;
        SCOPED char *label = vhdl_spelling(instance->statement.source, instance->statement.first);
        SCOPED char *inner = format("%s.%s", path, label);
        if (instance->missing)
            add_black_box(describer, instance, inner, vcd_scope);
        else
            walk(describer,
                 vhdl_find_unit(outline, VHDL_ARCHITECTURE, vhdl_instance_type(instance)), inner,
                 vhdl_token_at(instance->statement.source, instance->statement.first), seen);
    }
}

void vhdl_describe_top(struct sim_design *design, struct vhdl_top *top,
                       const struct vhdl_outline *outline, const char *dump)
{
    struct describer describer = {design, top, outline, dump};
    const char *name = top->entity->name;
    strings_add(&design->tops, "%s", name);
    add_objects(&describer, top->has_ports ? vhdl_interface(top->entity, "port")
                                           : vhdl_declarations(top->architecture->text, "signal"));
    SCOPED bool *seen = allocate(outline->unit_count, sizeof *seen);
    walk(&describer, top->architecture, name, GHDL_DESIGN_LABEL, seen);
}
