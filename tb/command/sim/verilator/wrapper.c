#include "sim/verilator/wrapper.h"

#include "base/files.h"
#include "sim/verilator/runtime/machine.h"
#include "sim/verilog/tokens.h"

#include <string.h>

#define WORD_BITS 32

struct writer {
    const struct sim_wiring *wiring;
    const struct sim_design *design;
    const struct place *places;
    struct buffer text;
};

bool wrapper_drives(const struct sim_wiring *wiring, size_t signal)
{
    for (size_t i = 0; i < wiring->clock_count; i++)
        if (wiring->clocks[i].signal == signal)
            return true;
    return wiring_has_events(wiring, signal);
}

size_t wrapper_main_clock(const struct sim_wiring *wiring)
{
    size_t fastest = 0;
    for (size_t i = 1; i < wiring->clock_count; i++)
        if (wiring->clocks[i].millihertz > wiring->clocks[fastest].millihertz)
            fastest = i;
    return fastest;
}

size_t wrapper_clock_word(size_t clock)
{
    return MACHINE_FIRST_FREE + clock;
}

/* Each signal that is driven has room for all its bits, in the order of the signals. */
static size_t first_word(const struct sim_wiring *wiring, size_t signal)
{
    size_t word = wrapper_clock_word(wiring->clock_count);
    for (size_t i = 0; i < signal; i++)
        if (wrapper_drives(wiring, i))
            word += (size_t)(wiring->design->signals[i].width + SIM_EVENT_BITS - 1) /
                    SIM_EVENT_BITS * 2;
    return word;
}

size_t wrapper_event_word(const struct sim_wiring *wiring, const struct sim_event *event)
{
    return first_word(wiring, event->signal) + (size_t)2 * event->word;
}

/* Whether a bit of the pin word is on a net inside the design that can take one more driver. */
static bool is_inner_net(const struct sim_wiring *wiring, unsigned bit)
{
    const struct bit_source *source = &wiring->pins->bits[bit];
    if (source->kind != BIT_SIGNAL || sim_design_is_port(wiring->design, source->signal))
        return false;
    enum signal_direction direction = wiring->design->signals[source->signal].direction;
    return !wiring->design->usages[source->signal].variable &&
           (direction == SIGNAL_INTERNAL || direction == SIGNAL_INOUT);
}

uint32_t wrapper_shared_bits(const struct sim_wiring *wiring)
{
    uint32_t bits = 0;
    for (unsigned bit = 0; bit < LCDSIM_PIN_BITS; bit++) {
        const struct bit_source *source = &wiring->pins->bits[bit];
        if (wiring->chip_drives >> bit & 1 &&
            (is_inner_net(wiring, bit) ||
             (sim_design_is_port(wiring->design, source->signal) &&
              wiring->design->signals[source->signal].direction == SIGNAL_INOUT)))
            bits |= UINT32_C(1) << bit;
    }
    return bits;
}

static bool chip_drives(const struct writer *writer, int bit)
{
    return bit >= 0 && writer->wiring->chip_drives >> bit & 1;
}

/* What goes into one bit of an input. */
static void print_source(struct writer *writer, size_t signal, unsigned position)
{
    const struct sim_wiring *wiring = writer->wiring;
    int bit = wiring_pin_on(writer->wiring, signal, position);
    bool both_ways = writer->design->signals[signal].direction == SIGNAL_INOUT;
    int clock = wiring_clock_on(wiring, signal, position);
    if (clock == (int)wrapper_main_clock(wiring))
        buffer_print(&writer->text, "clock");
    else if (clock >= 0)
        buffer_print(&writer->text, "inputs[%zu]", WORD_BITS * wrapper_clock_word((size_t)clock));
    else if (chip_drives(writer, bit) && both_ways)
        buffer_print(&writer->text, "chip_driven[%d] ? chip_high[%d] : 1'bz", bit, bit);
    else if (chip_drives(writer, bit))
        buffer_print(&writer->text, "chip_high[%d]", bit);
    else if (wiring_has_events(wiring, signal) && (bit < 0 || !both_ways))
        buffer_print(&writer->text, "held[%zu]", WORD_BITS * first_word(wiring, signal) + position);
    else
        buffer_print(&writer->text, both_ways ? "1'bz" : "1'b0");
}

static bool has_pin(const struct writer *writer, size_t signal)
{
    for (unsigned position = 0; position < writer->design->signals[signal].width; position++)
        if (wiring_pin_on(writer->wiring, signal, position) >= 0)
            return true;
    return false;
}

/* Declares the net of a port or of a black box's pin, with what drives it from outside. */
static void print_net(struct writer *writer, size_t index)
{
    const struct signal *signal = &writer->design->signals[index];
    struct buffer *text = &writer->text;
    bool driven = wrapper_drives(writer->wiring, index), wired = has_pin(writer, index);
    buffer_print(text, "  wire [%u:0] net%zu;\n", signal->width - 1, index);
    if (signal->direction == SIGNAL_OUTPUT && sim_design_is_logic_port(writer->design, index)) {
        /* Without a driver that floats, a plain 0 would count as floating. */
        if (wired)
            buffer_print(text, "  assign net%zu = 'z;\n", index);
    } else if (signal->direction == SIGNAL_INOUT) {
        for (unsigned position = 0; (driven || wired) && position < signal->width; position++) {
            buffer_print(text, "  assign net%zu[%u] = ", index, position);
            print_source(writer, index, position);
            buffer_print(text, ";\n");
        }
    } else {
        buffer_print(text, "  assign net%zu = {", index);
        for (unsigned position = signal->width; position-- > 0;) {
            print_source(writer, index, position);
            buffer_print(text, position ? ",\n    " : "};\n");
        }
    }
}

static void print_instance(struct writer *writer, const struct strings *parameters)
{
    struct buffer *text = &writer->text;
    SCOPED char *top = verilog_name(writer->design->tops.items[0]);
    buffer_print(text, "  // verilator tracing_on\n  %s ", top);
    verilog_print_parameters(text, parameters);
    buffer_print(text, "%s (", top);
    size_t count = 0;
    for (size_t i = 0; i < writer->design->signal_count; i++)
        if (sim_design_is_logic_port(writer->design, i))
            buffer_print(text, "%s\n    .%s(net%zu)", count++ ? "," : "", writer->places[i].name,
                         i);
    buffer_print(text, ");\n  // verilator tracing_off\n");
}

static void print_inner_pin(struct writer *writer, unsigned bit)
{
    const struct bit_source *source = &writer->wiring->pins->bits[bit];
    const struct signal *signal = &writer->design->signals[source->signal];
    const struct place *place = &writer->places[source->signal];
    struct buffer *text = &writer->text;
    if (!is_inner_net(writer->wiring, bit) || !place->module) {
        buffer_print(text, "  assign high[%u] = 1'(%s.%s >> %u), floats[%u] = 0;\n", bit,
                     place->instance, place->name, source->position, bit);
        return;
    }

    SCOPED char *net =
        signal->ranged ? format("%s[%d]", place->name, range_index(signal->range, source->position))
                       : copy(place->name);
    SCOPED char *probe = format("%s.lcdsim_probe%u", place->instance, bit);
    buffer_print(text, "  bind %s lcdsim_probe lcdsim_probe%u (%s, %s, %s === 1'bz);\n",
                 place->module, bit, net, net, net);
    buffer_print(text, "  assign high[%u] = %s.high, floats[%u] = %s.floats;\n", bit, probe, bit,
                 probe);
    buffer_print(text, "  assign %s.driven = chip_driven[%u], %s.level = chip_high[%u];\n", probe,
                 bit, probe, bit);
}

static void print_pin(struct writer *writer, unsigned bit)
{
    const struct bit_source *source = &writer->wiring->pins->bits[bit];
    struct buffer *text = &writer->text;
    if (source->kind != BIT_SIGNAL) {
        buffer_print(text, "  assign high[%u] = %d, floats[%u] = %d;\n", bit,
                     source->kind == BIT_HIGH, bit, source->kind == BIT_ABSENT);
    } else if (!sim_design_is_logic_port(writer->design, source->signal)) {
        print_inner_pin(writer, bit);
    } else {
        SCOPED char *net = format("net%zu[%u]", source->signal, source->position);
        buffer_print(text, "  assign high[%u] = %s, floats[%u] = ", bit, net, bit);
        if (writer->design->signals[source->signal].direction == SIGNAL_INPUT)
            buffer_print(text, "%d;\n", chip_drives(writer, (int)bit));
        else
            buffer_print(text, "%s === 1'bz;\n", net);
    }
}

/* Verilator works out again at every clock edge whatever depends on an input of its top. So all but
 * the clocks go through a register, which is loaded when they change. */
static void print_header(struct writer *writer)
{
    /* At least three words, which Verilator holds as an array. */
    size_t bits = WORD_BITS * (first_word(writer->wiring, writer->design->signal_count) + 1);
    buffer_print(&writer->text,
                 "module " WRAPPER_TOP " (\n  input wire clock,\n  input wire load,\n"
                 "  input wire [%zu:0] inputs,\n  output wire [63:0] pins);\n"
                 "  timeunit 1ps;\n  timeprecision 1ps;\n"
                 "  reg [%zu:0] held = inputs;\n  always @(edge load) held <= inputs;\n"
                 "  reg started = 0;\n  always @(edge load) started <= 1;\n"
                 "  wire [31:0] chip_driven = held[%d+:32], chip_high = held[%d+:32];\n",
                 bits - 1, bits - 1, WORD_BITS * MACHINE_CHIP_DRIVEN,
                 WORD_BITS * MACHINE_CHIP_HIGH);
}

static void print_top(struct writer *writer, const struct strings *parameters)
{
    const struct sim_design *design = writer->design;
    struct buffer *text = &writer->text;
    print_header(writer);
    for (size_t i = 0; i < design->signal_count; i++) {
        bool box = (design->usages[i].black_box_pin || design->usages[i].source) &&
                   wrapper_drives(writer->wiring, i);
        if (box || sim_design_is_logic_port(writer->design, i))
            print_net(writer, i);
        if (box)
            buffer_print(text, "  assign %s.%s = net%zu;\n", writer->places[i].instance,
                         writer->places[i].name, i);
    }
    print_instance(writer, parameters);
    buffer_print(text, "  wire [31:0] high, floats;\n  assign pins = {floats, high};\n");
    for (unsigned bit = 0; bit < LCDSIM_PIN_BITS; bit++)
        print_pin(writer, bit);
    buffer_print(text, "endmodule\n");
}

bool wrapper_write(const struct sim_wiring *wiring, const struct place *places,
                   const struct strings *parameters, const char *path, struct lcdsim_error *error)
{
    struct writer writer = {.wiring = wiring, .design = wiring->design, .places = places};
    buffer_print(&writer.text,
                 "// verilator tracing_off\n"
                 "module lcdsim_probe (inout wire pin, input wire high, input wire floats);\n"
                 "  wire driven, level;\n  assign pin = driven ? level : 1'bz;\nendmodule\n\n");
    print_top(&writer, parameters);
    bool saved = file_save(path, writer.text.text, writer.text.length, error);
    buffer_free(&writer.text);
    return saved;
}
