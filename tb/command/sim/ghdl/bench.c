#include "sim/clock.h"
#include "sim/ghdl/generics.h"
#include "sim/ghdl/outline.h"
#include "sim/ghdl/signals.h"
#include "sim/relay/relay.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The statements for one place: `box`, or else where the top's signals are. */
struct place {
    struct buffer text;
    const struct sim_wiring *wiring;
    const struct vhdl_target *targets;
    const struct vhdl_instance *box;
};

static void print_bit(struct place *place, size_t index, unsigned position)
{
    const struct signal *signal = &place->wiring->design->signals[index];
    buffer_print(&place->text, "%s", place->targets[index].name);
    if (signal->ranged)
        buffer_print(&place->text, "(%d)", range_index(signal->range, position));
}

static void put_level(struct place *place, size_t signal, unsigned position, bool level)
{
    buffer_print(&place->text, "    lcdsim_put(");
    print_bit(place, signal, position);
    buffer_print(&place->text, ", lcdsim_%d);\n", level);
}

static void write_clock(struct place *place, const struct sim_clock *clock)
{
    struct clock_phase phase;
    clock_start(&phase, clock->millihertz);
    /* `time` is the only type of 64 bits, so it also counts the fractions of a picosecond. */
    buffer_print(&place->text, "  process variable lcdsim_excess : time := 0 fs; begin\n");
    for (int level = 0; level <= 1; level++) {
        put_level(place, clock->signal, clock->position, level);
        if (phase.half_excess)
            buffer_print(&place->text,
                         "    lcdsim_excess := lcdsim_excess + %jd fs;\n"
                         "    if lcdsim_excess >= %jd fs then\n"
                         "      lcdsim_excess := lcdsim_excess - %jd fs; wait for 1 ps;\n"
                         "    end if;\n",
                         (intmax_t)phase.half_excess, (intmax_t)phase.millihertz,
                         (intmax_t)phase.millihertz);
        buffer_print(&place->text, "    wait for %jd ps;\n", (intmax_t)phase.half_ps);
    }
    buffer_print(&place->text, "  end process;\n");
}

static void put_word(struct place *place, size_t signal, unsigned word, uint64_t value)
{
    const struct vhdl_target *target = &place->targets[signal];
    if (target->integer) {
        buffer_print(&place->text, "    %s <= %ju;\n", target->name, (uintmax_t)value);
        return;
    }
    unsigned low = word * SIM_EVENT_BITS, width = place->wiring->design->signals[signal].width;
    for (unsigned bit = 0; bit < SIM_EVENT_BITS && low + bit < width; bit++)
        if (!wiring_is_taken(place->wiring, signal, low + bit))
            put_level(place, signal, low + bit, value >> bit & 1);
}

static void write_stimulus(struct place *place)
{
    const struct sim_wiring *wiring = place->wiring;
    for (size_t i = 0; i < wiring->clock_count; i++)
        if (place->targets[wiring->clocks[i].signal].box == place->box)
            write_clock(place, &wiring->clocks[i]);

    buffer_print(&place->text, "  process begin\n");
    for (size_t i = 0; i < wiring->design->signal_count; i++) {
        const struct vhdl_target *target = &place->targets[i];
        if (target->box != place->box || !relay_is_set(wiring, i) ||
            (target->integer && !target->starts_negative))
            continue;
        for (unsigned word = 0; word * SIM_EVENT_BITS < wiring->design->signals[i].width; word++)
            put_word(place, i, word, 0);
    }
    for (size_t i = 0; i < wiring->event_count; i++) {
        const struct sim_event *event = &wiring->events[i];
        if (place->targets[event->signal].box != place->box)
            continue;
        buffer_print(&place->text, "    lcdsim_await(%jd ps);\n", (intmax_t)event->time_ps);
        put_word(place, event->signal, event->word, event->value);
    }
    buffer_print(&place->text, "    wait;\n  end process;\n");
}

static void write_chip(struct place *place)
{
    struct buffer *text = &place->text;
    uint32_t driven = relay_driven(place->wiring), shared = relay_shared(place->wiring);
    buffer_print(text, "  lcdsim_serve(lcdsim_pins, lcdsim_drive);\n");
    for (unsigned bit = 0; bit < LCDSIM_PIN_BITS; bit++) {
        const struct bit_source *source = &place->wiring->pins->bits[bit];
        if (source->kind == BIT_LOW || source->kind == BIT_HIGH)
            buffer_print(text, "  lcdsim_pins(%u) <= lcdsim_%d;\n", bit, source->kind == BIT_HIGH);
        if (driven >> bit & 1) {
            buffer_print(text, "  lcdsim_put(");
            print_bit(place, source->signal, source->position);
            buffer_print(text, ", lcdsim_drive(%u));\n", bit);
        }
        if (source->kind == BIT_SIGNAL && !((driven & ~shared) >> bit & 1)) {
            buffer_print(text, "  lcdsim_pins(%u) <= lcdsim_level(", bit);
            print_bit(place, source->signal, source->position);
            buffer_print(text, ");\n");
        }
    }
}

/* A block statement, with no label or semicolon. The caller frees it. */
static char *block_for(const struct vhdl_top *top, const struct sim_wiring *wiring,
                       const struct vhdl_instance *box)
{
    struct place place = {.wiring = wiring, .targets = top->targets, .box = box};
    buffer_print(&place.text, "block use work.lcdsim_relay.all;\n");
    if (!box)
        buffer_print(&place.text,
                     "  signal lcdsim_pins, lcdsim_drive : lcdsim_word := lcdsim_released;\n");
    buffer_print(&place.text, "begin\n");
    write_stimulus(&place);
    if (!box)
        write_chip(&place);
    buffer_print(&place.text, "end block");
    return place.text.text;
}

static void connect_wiring(struct buffer *text, const struct vhdl_top *top,
                           const struct sim_wiring *wiring)
{
    for (size_t i = 0; i < wiring->design->signal_count; i++) {
        const struct vhdl_instance *box = top->targets[i].box;
        if (!box || (i > 0 && top->targets[i - 1].box == box))
            continue;
        SCOPED char *block = block_for(top, wiring, box);
        vhdl_replace_instance(box, block);
    }
    SCOPED char *block = block_for(top, wiring, NULL), *link = format("lcdsim_link : %s;\n", block);
    if (top->has_ports) {
        buffer_print(text, "%s", link);
    } else {
        struct vhdl_span testbench = top->architecture->text;
        while (--testbench.end > testbench.first &&
               !vhdl_match(testbench.source, testbench.end, "end"))
            ;
        vhdl_insert(testbench.source, testbench.end, link);
    }
}

static void write_map(struct buffer *text, const char *clause, struct vhdl_objects objects)
{
    for (size_t i = 0; i < objects.count; i++) {
        const char *name = vhdl_object_name(&objects.items[i]);
        buffer_print(text, "%s%s => %s%s", i ? ", " : clause, name, name,
                     i + 1 == objects.count ? ")" : "");
    }
}

bool vhdl_write_bench(struct buffer *text, const struct vhdl_top *top,
                      const struct strings *parameters, const struct sim_wiring *wiring,
                      struct lcdsim_error *error)
{
    struct vhdl_objects generics = vhdl_interface(top->entity, "generic");
    struct vhdl_objects ports = vhdl_interface(top->entity, "port");
    vhdl_print(text, top->entity->context);
    buffer_print(text,
                 "\nentity " GHDL_BENCH " is end;\narchitecture bench of " GHDL_BENCH " is\n");
    bool written = vhdl_write_generics(text, top->entity, parameters, error);
    buffer_print(text, "%s", generics.count ? ";\n" : "");
    for (size_t i = 0; i < ports.count; i++) {
        const struct vhdl_object *port = &ports.items[i];
        buffer_print(text, "  signal %s : ", vhdl_object_name(port));
        vhdl_print(text, port->type);
        buffer_print(text, ";\n");
    }
    buffer_print(text, "begin\n  " GHDL_DESIGN_LABEL " : entity work.%s", top->entity->name);
    write_map(text, "\n    generic map (", generics);
    write_map(text, "\n    port map (", ports);
    buffer_print(text, ";\n");
    if (wiring)
        connect_wiring(text, top, wiring);
    buffer_print(text, "end;\n");
    free(generics.items);
    free(ports.items);
    return written;
}
