#include "sim/icarus/bench.h"

#include "sim/clock.h"
#include "sim/relay/relay.h"
#include "sim/verilog/tokens.h"

#include <string.h>

/* A port goes by its wire in the bench, and any other signal by its path. */
static void print_bit(struct buffer *text, const struct sim_design *design, size_t index,
                      unsigned position)
{
    const struct signal *signal = &design->signals[index];
    if (sim_design_is_port(design, index)) {
        buffer_print(text, "lcdsim_port%zu[%u]", index, position);
        return;
    }
    buffer_print(text, "%s.\\%s ", signal->scope, signal->name);
    if (signal->ranged)
        buffer_print(text, "[%d]", range_index(signal->range, position));
}

static void write_port(struct buffer *text, const struct sim_wiring *wiring, size_t port)
{
    unsigned width = wiring->design->signals[port].width;
    buffer_print(text, "  wire [%u:0] lcdsim_port%zu;\n", width - 1, port);
    if (!relay_is_set(wiring, port))
        return;
    buffer_print(text, "  reg [%u:0] lcdsim_set%zu = 0;\n", width - 1, port);
    for (unsigned low = 0, end; low < width; low = end + 1) {
        end = low;
        while (end < width && !wiring_is_taken(wiring, port, end))
            end++;
        if (end > low)
            buffer_print(text, "  assign lcdsim_port%zu[%u:%u] = lcdsim_set%zu[%u:%u];\n", port,
                         end - 1, low, port, end - 1, low);
    }
}

static void write_design(struct buffer *text, const struct sim_wiring *wiring,
                         const struct strings *parameters)
{
    const struct sim_design *design = wiring->design;
    for (size_t i = 0; i < design->signal_count; i++)
        if (sim_design_is_logic_port(design, i))
            write_port(text, wiring, i);

    buffer_print(text, "  %s ", design->tops.items[0]);
    verilog_print_parameters(text, parameters);
    buffer_print(text, "%s (", design->tops.items[0]);
    const char *comma = "";
    for (size_t i = 0; i < design->signal_count; i++) {
        if (sim_design_is_logic_port(design, i)) {
            buffer_print(text, "%s\n    .\\%s (lcdsim_port%zu)", comma, design->signals[i].name, i);
            comma = ",";
        }
    }
    buffer_print(text, ");\n");
}

static void write_clocks(struct buffer *text, const struct sim_wiring *wiring)
{
    for (size_t i = 0; i < wiring->clock_count; i++) {
        const struct sim_clock *clock = &wiring->clocks[i];
        struct clock_phase phase;
        clock_start(&phase, clock->millihertz);
        buffer_print(text, "  lcdsim_clock #(64'd%jd, 64'd%jd, 64'd%jd) lcdsim_clock%zu (",
                     (intmax_t)phase.half_ps, (intmax_t)phase.half_excess,
                     (intmax_t)phase.millihertz, i);
        print_bit(text, wiring->design, clock->signal, clock->position);
        buffer_print(text, ");\n");
    }
}

/* Each waits for a turn of its own among the non-blocking assignments, so that it follows a clock
 * edge of the same time and the design sees it before the next. */
static void write_events(struct buffer *text, const struct sim_wiring *wiring)
{
    buffer_print(text, "  reg lcdsim_turn = 0;\n  initial begin\n");
    for (size_t i = 0; i < wiring->event_count; i++) {
        const struct sim_event *event = &wiring->events[i];
        unsigned low = event->word * SIM_EVENT_BITS;
        unsigned rest = wiring->design->signals[event->signal].width - low;
        buffer_print(text,
                     "    #(64'd%jd - $time) lcdsim_turn <= !lcdsim_turn;\n"
                     "    @(lcdsim_turn) lcdsim_set%zu[%u +: %u] = 64'h%jx;\n",
                     (intmax_t)event->time_ps, event->signal, low,
                     rest < SIM_EVENT_BITS ? rest : SIM_EVENT_BITS, (uintmax_t)event->value);
    }
    buffer_print(text, "  end\n");
}

static void write_zeros(struct buffer *text, const struct sim_design *design)
{
    buffer_print(text, "  initial begin\n    #0;\n");
    for (size_t i = 0; i < design->signal_count; i++) {
        const struct signal *signal = &design->signals[i];
        if (design->usages[i].variable && signal->width)
            buffer_print(text, "    if (%s.\\%s === {%u{1'bx}}) $deposit(%s.\\%s , %u'd0);\n",
                         signal->scope, signal->name, signal->width, signal->scope, signal->name,
                         signal->width);
    }
    buffer_print(text, "  end\n");
}

static void write_chip(struct buffer *text, const struct sim_wiring *wiring)
{
    buffer_print(text,
                 "  wire [%d:0] lcdsim_pins, lcdsim_drive;\n"
                 "  lcdsim_relay lcdsim_relay (lcdsim_pins, lcdsim_drive);\n",
                 LCDSIM_PIN_BITS - 1);
    uint32_t driven = relay_driven(wiring), shared = relay_shared(wiring);
    /* A strength does not survive the way into another net, so the bench prints them itself. */
    SCOPED_BUFFER struct buffer strengths = {0};
    buffer_print(&strengths, "$display(\"\"");
    for (unsigned bit = 0; bit < LCDSIM_PIN_BITS; bit++) {
        const struct bit_source *source = &wiring->pins->bits[bit];
        SCOPED_BUFFER struct buffer level = {0};
        if (source->kind == BIT_SIGNAL)
            print_bit(&level, wiring->design, source->signal, source->position);
        else if (source->kind != BIT_ABSENT)
            buffer_print(&level, "1'b%d", source->kind == BIT_HIGH);
        if (driven >> bit & 1)
            buffer_print(text, "  assign %s = lcdsim_drive[%u];\n", level.text, bit);
        if (shared >> bit & 1)
            buffer_print(&strengths, ", \" %%v\", %s", level.text);
        if (level.text && !((driven & ~shared) >> bit & 1))
            buffer_print(text, "  assign lcdsim_pins[%u] = %s;\n", bit, level.text);
    }
    buffer_print(text, "  task lcdsim_print_strengths; %s); endtask\n", strengths.text);
}

void icarus_write_bench(struct buffer *text, const struct sim_wiring *wiring,
                        const struct strings *parameters, const char *dump_path)
{
    buffer_print(text, "`timescale 1ps / 1ps\nmodule " ICARUS_BENCH ";\n");
    write_design(text, wiring, parameters);
    if (wiring->from_zero)
        write_zeros(text, wiring->design);
    write_clocks(text, wiring);
    write_events(text, wiring);
    write_chip(text, wiring);
    if (wiring->dump) {
        buffer_print(text, "  initial begin\n    $dumpfile(\"");
        for (const char *c = dump_path; *c; c++)
            buffer_print(text, "\\%03o", (unsigned char)*c);
        buffer_print(text, "\");\n    $dumpvars(0, %s);\n  end\n", wiring->design->tops.items[0]);
    }
    buffer_print(text, "endmodule\n`resetall\n");
}
