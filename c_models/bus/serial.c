/* The serial buses. They shift alike, and differ in what takes the byte: see lcdsim_bus_style. */
#include "base/pin_word.h"
#include "bus/edges.h"

static uint32_t pin(const struct bus *bus, enum lcdsim_role role)
{
    return bus->core->pins.mask[role];
}

static bool has_style(const struct bus *bus, enum lcdsim_bus_style style)
{
    return bus->style == style;
}

/* Whether there is more to this frame than a chip select that has been active since the start. */
static bool has_begun(const struct serial *serial)
{
    return edge_seen(serial->selected) || serial->bits > 0 || serial->wrote;
}

static void raise_partial(struct bus *bus, struct edge edge)
{
    struct core *core = bus->core;
    struct rule *rule = finding_now(core, PARTIAL_BYTE);
    if (!rule)
        return;
    const char *name = pins_name(core, edge.pins);
    finding_set_message(rule, "%s rose after %u of a byte's 8 bits", name, bus->serial.bits);
    finding_set_hint(rule, "give %s 8 rising edges for each byte before %s rises",
                     pins_name(core, pin(bus, LCDSIM_ROLE_SERIAL_CLOCK)), name);
}

static bool is_padding(uint8_t byte)
{
    return byte == 0x00 || byte == 0xFF;
}

/* The chip takes the last eight bits. More are legal, but they are lost. */
static void check_surplus(struct bus *bus, struct edge edge)
{
    struct core *core = bus->core;
    const struct serial *serial = &bus->serial;
    unsigned odd_bits = serial->bits % BYTE_BITS;
    if (odd_bits == 1 && serial->rose_to_idle &&
        core->pins.now.high & pin(bus, LCDSIM_ROLE_SERIAL_CLOCK))
        odd_bits = 0;
    struct rule *rule = odd_bits || serial->overflowed ? finding_now(core, LOST_WRITE) : NULL;
    if (!rule)
        return;
    const char *name = pins_name(core, edge.pins);
    if (odd_bits)
        finding_set_message(
            rule,
            "%s rose after %u bit%s more than whole bytes; the chip took the last eight, 0x%02X",
            name, odd_bits, plural(odd_bits), serial->shift & 0xFF);
    else
        finding_set_message(
            rule,
            "0x%02X was lost: more bytes came before %s rose, and the chip takes only the last",
            serial->overflow, name);
    finding_set_hint(rule, "give %s a rising edge after each 8 clocks of %s: no more, and no fewer",
                     name, pins_name(core, pin(bus, LCDSIM_ROLE_SERIAL_CLOCK)));
}

static void leave_unlatched(struct bus *bus, uint32_t active, bool is_write)
{
    bus->unlatched =
        (struct unlatched){true, is_write, bus_kind_of(bus, active), (uint8_t)bus->serial.shift};
}

void serial_drop_unlatched(struct bus *bus)
{
    struct core *core = bus->core;
    struct unlatched lost = bus->unlatched;
    if (!lost.waiting)
        return;
    bus->unlatched.waiting = false;
    const char *name =
        pins_name(core, pin(bus, has_style(bus, LCDSIM_BUS_LATCHED) ? LCDSIM_ROLE_WRITE
                                                                    : LCDSIM_ROLE_SELECT));
    struct phrase why = phrase_of("it was shifted in, but %s never rose to latch it", name),
                  hint = phrase_of("give %s a rising edge after each eighth bit", name);
    if (lost.is_write)
        access_lose(core, lost.kind, lost.byte, why.text, hint.text);
    else
        finding_raise(core, LOST_WRITE, hint.text, "0x%02X may have been meant as a write: %s",
                      lost.byte, why.text);
}

/* Whether the host could have been reading: the output is wired, and the input said nothing. */
static bool may_be_a_read(const struct bus *bus)
{
    const struct serial *serial = &bus->serial;
    return pin(bus, LCDSIM_ROLE_SERIAL_OUT) &&
           (serial->has_unknown_bits || is_padding((uint8_t)serial->shift));
}

static void take_byte(struct bus *bus, struct edge edge)
{
    struct core *core = bus->core;
    struct serial *serial = &bus->serial;
    uint32_t active = core->pins.was_active;
    uint32_t data = pin(bus, LCDSIM_ROLE_REGISTER), glyph = pin(bus, LCDSIM_ROLE_GLYPH);
    bool has_unknown_bits = serial->has_unknown_bits ||
                            pins_sample_unknown(core, data | glyph | bus_control_pins(&core->pins));
    enum access_kind kind = bus_kind_of(bus, active);
    if (active & glyph && active & data)
        finding_raise(core, BAD_OPCODE, "raise only one of them",
                      "%s and %s were both high, which the datasheet does not define",
                      pins_name(core, data), pins_name(core, glyph));
    if (!has_unknown_bits)
        check_surplus(bus, edge);
    if ((serial->bits > 0 || bus->unlatched.waiting) && !has_style(bus, LCDSIM_BUS_COUNTED))
        pace_note(&bus->pace, edge, WRITE_DATA, false);
    serial->bits = bus->bits_out = 0;
    serial->has_unknown_bits = serial->overflowed = serial->rose_to_idle = false;
    bus->unlatched.waiting = false;
    serial->wrote = true;
    access_begin(core, edge, kind, (uint8_t)serial->shift);
    access_complete(core, edge, kind, (uint8_t)serial->shift, has_unknown_bits);
}

/* The serial output: the busy flag, and then the addressed byte as the clock falls. */

static void show_flag(struct bus *bus, enum lcdsim_interval delay)
{
    uint32_t out = pin(bus, LCDSIM_ROLE_SERIAL_OUT);
    if (bus->core->interface.serial_out)
        output_start(bus, out, 0, out, delay);
    else
        output_stop(bus);
}

static void show_bit(struct bus *bus)
{
    struct core *core = bus->core;
    if (!core->interface.serial_out)
        return;
    uint32_t out = pin(bus, LCDSIM_ROLE_SERIAL_OUT);
    unsigned byte = core->chip->peek(core, READ_DATA);
    bool high = byte << bus->serial.bits % BYTE_BITS & 0x80;
    output_start(bus, out, high ? out : 0, 0, LCDSIM_OUTPUT_ACCESS);
    bus->output.undefined = bus->bits_out >= BYTE_BITS;
}

/* The host moves on from a flag that it could have read. Returns whether the flag was set. */
static bool leave_flag(struct bus *bus, struct edge edge)
{
    const struct output *output = &bus->output;
    struct lcdsim_levels wire = bus->wire_before;
    uint32_t value = output_value(bus), flag = output_is_open(output) ? output->flags : 0;
    if (bus->core->view == LCDSIM_VIEW_RECORDED) {
        value = wire.high;
        flag &= ~(wire.x | wire.z);
    }
    if (flag && edge.time_ps >= output->valid_ps)
        busy_flag_seen(bus->core, output->drive_ps, edge, value & flag);
    return value & flag;
}

/* With no write strobe, a frame was a read, which is only known now. */
static void end_latched_frame(struct bus *bus, struct edge edge)
{
    struct core *core = bus->core;
    const struct serial *serial = &bus->serial;
    bool enabled = core->interface.serial_out;
    uint8_t status = leave_flag(bus, edge) ? core->chip->busy_mask : 0;
    if (serial->bits > 0 && serial->bits < BYTE_BITS) {
        if (!serial->stale)
            raise_partial(bus, edge);
    } else if (serial->bits > 0 && (!enabled || !pin(bus, LCDSIM_ROLE_SERIAL_OUT))) {
        leave_unlatched(bus, core->pins.was_active, !may_be_a_read(bus));
    } else if (serial->bits > 0) {
        if (!may_be_a_read(bus))
            leave_unlatched(bus, core->pins.was_active, false);
        else if (bus->bits_out > BYTE_BITS)
            finding_raise(
                core, STALE_READ, "set the address just before each read",
                "a read gave undefined bits: %s is valid only for the eight after a write",
                pins_name(core, pin(bus, LCDSIM_ROLE_SERIAL_OUT)));
        uint8_t byte = core->chip->peek(core, READ_DATA);
        access_begin(core, serial->last_rise, READ_DATA, byte);
        access_complete(core, serial->last_rise, READ_DATA, byte, false);
    } else if (enabled && !serial->wrote) {
        access_begin(core, edge, READ_STATUS, status);
        access_complete(core, edge, READ_STATUS, status, false);
    }
    output_stop(bus);
}

static void select_chip(struct bus *bus)
{
    struct core *core = bus->core;
    struct serial *serial = &bus->serial;
    struct edge edge = pins_true_edge(core, pin(bus, LCDSIM_ROLE_SELECT));
    measure(core, LCDSIM_SELECT_IDLE, serial->deselected, edge);
    serial->selected = edge;
    serial->stale = core->pins.first;
    serial->latch_stale = false;
    if (has_style(bus, LCDSIM_BUS_FRAMED)) {
        measure(core, LCDSIM_ADDRESS_SETUP, pins_settled(core, pin(bus, LCDSIM_ROLE_REGISTER)),
                edge);
        measure(core, LCDSIM_ADDRESS_SETUP, pins_settled(core, pin(bus, LCDSIM_ROLE_GLYPH)), edge);
    } else if (has_style(bus, LCDSIM_BUS_LATCHED)) {
        show_flag(bus, LCDSIM_OUTPUT_ENABLE);
    }
}

struct serial serial_idle(uint16_t shift, struct edge deselected, struct edge cycle_began)
{
    return (struct serial){.shift = shift,
                           .selected = NO_EDGE,
                           .deselected = deselected,
                           .rose = NO_EDGE,
                           .fell = NO_EDGE,
                           .last_rise = NO_EDGE,
                           .latch_opened = NO_EDGE,
                           .cycle_began = cycle_began};
}

static void deselect_chip(struct bus *bus)
{
    struct serial *serial = &bus->serial;
    struct edge edge = pins_edge(bus->core, pin(bus, LCDSIM_ROLE_SELECT));
    bool framed = has_style(bus, LCDSIM_BUS_FRAMED);
    bool counts = serial->stale && !bus_spares_first_access(bus);
    bool whole = counts || (has_begun(serial) && (!serial->stale || serial->wrote));
    serial->stale = serial->stale && !counts;
    if (whole)
        measure(bus->core, LCDSIM_SELECT_HOLD, serial->rose, edge);
    if (has_style(bus, LCDSIM_BUS_LATCHED)) {
        end_latched_frame(bus, edge);
    } else if (whole && framed && serial->bits >= BYTE_BITS) {
        take_byte(bus, edge);
        bus->holds[ADDRESS_HOLD] = (struct hold){pin(bus, LCDSIM_ROLE_REGISTER), edge};
        bus->holds[GLYPH_HOLD] = (struct hold){pin(bus, LCDSIM_ROLE_GLYPH), edge};
    } else if (whole && (framed || serial->bits > 0)) {
        raise_partial(bus, edge);
    }
    *serial = serial_idle(serial->shift, edge, serial->cycle_began);
}

static void shift_in(struct bus *bus, struct edge edge)
{
    struct core *core = bus->core;
    struct serial *serial = &bus->serial;
    uint32_t in = pin(bus, LCDSIM_ROLE_SERIAL_IN);
    /* The input need not be driven while a byte is clocked out. */
    bool may_read = core->interface.serial_out;
    bool unknown = (core->pins.before.x | core->pins.before.z) & in;
    if (unknown && !serial->has_unknown_bits && !may_read)
        pins_sample_unknown(core, in);
    serial->has_unknown_bits = serial->has_unknown_bits || unknown;
    measure(core, LCDSIM_DATA_SETUP, pins_last_change(&core->pins, in), edge);
    bus->holds[DATA_HOLD] = (struct hold){in, edge};
    measure(core, LCDSIM_RESET_RECOVERY, core->access.after_reset, edge);
    core->access.after_reset = NO_EDGE;
    serial_drop_unlatched(bus);
    pace_note(&bus->pace, edge, WRITE_DATA, serial->bits == 0);
    bus->bits_out += bus->bits_out <= BYTE_BITS;
    serial->shift = (uint16_t)(serial->shift << 1 | ((core->pins.before.high & in) != 0));
    if (serial->bits == 2 * BYTE_BITS - 1 && !serial->overflowed) {
        serial->overflow = (uint8_t)(serial->shift >> BYTE_BITS);
        serial->overflowed = !is_padding(serial->overflow);
    }
    /* Only whether there were eight matters past that, and the place within a byte. */
    serial->bits = serial->bits == 2 * BYTE_BITS - 1 ? BYTE_BITS : serial->bits + 1;
    serial->last_rise = edge;

    if (has_style(bus, LCDSIM_BUS_COUNTED) && serial->bits == BYTE_BITS) {
        uint32_t data = pin(bus, LCDSIM_ROLE_REGISTER);
        measure(core, LCDSIM_ADDRESS_SETUP, pins_last_change(&core->pins, data), edge);
        bus->holds[ADDRESS_HOLD] = (struct hold){data, edge};
        take_byte(bus, edge);
    }
}

/* Whether no byte can come of the bits, since it is not known where they began. */
static bool is_out_of_step(const struct bus *bus)
{
    const struct serial *serial = &bus->serial;
    bool spared = bus->spared_until_ps == LCDSIM_NEVER;
    if (has_style(bus, LCDSIM_BUS_LATCHED))
        return serial->latch_stale && spared && bus->since_start & pin(bus, LCDSIM_ROLE_WRITE);
    return serial->stale && (has_style(bus, LCDSIM_BUS_FRAMED) ? spared : bus->core->options->warm);
}

static void clock_rises(struct bus *bus, struct edge edge, bool deselecting)
{
    struct core *core = bus->core;
    struct serial *serial = &bus->serial;
    if (deselecting && !has_begun(serial))
        return;
    measure(core, LCDSIM_CLOCK_CYCLE, serial->cycle_began, edge);
    if (!edge_seen(serial->rose))
        measure(core, LCDSIM_SELECT_SETUP, serial->selected, edge);
    /* The latched bus holds its clock high inside the chip until it is selected. */
    bool fell_with_select = has_style(bus, LCDSIM_BUS_LATCHED) && !edge_seen(serial->fell);
    struct edge fell = {pins_last_change(&core->pins, edge.pins).time_ps, edge.pins, FELL};
    measure(core, LCDSIM_CLOCK_LOW, fell_with_select ? serial->selected : fell, edge);
    measure(core, LCDSIM_LATCH_SETUP, edge, serial->latch_opened);
    serial->rose = serial->cycle_began = edge;
    serial->rose_to_idle = serial->rose_to_idle || fell_with_select;
    /* A clock that returns to idle as the frame ends has no hold time, but was not meant as a bit.
     */
    bool byte_is_whole = serial->bits >= BYTE_BITS || (serial->wrote && serial->bits == 0);
    if (!(deselecting && byte_is_whole) && !is_out_of_step(bus))
        shift_in(bus, edge);
}

static void clock_falls(struct bus *bus, struct edge edge)
{
    struct serial *serial = &bus->serial;
    measure(bus->core, LCDSIM_CLOCK_HIGH, serial->rose, edge);
    if (has_style(bus, LCDSIM_BUS_LATCHED)) {
        if (!edge_seen(serial->fell))
            measure(bus->core, LCDSIM_ADDRESS_SETUP, serial->selected, edge);
        leave_flag(bus, edge);
        show_bit(bus);
    }
    serial->fell = edge;
}

static void open_latch(struct bus *bus, uint32_t latch)
{
    struct core *core = bus->core;
    struct serial *serial = &bus->serial;
    struct edge edge = pins_true_edge(core, latch);
    serial->latch_opened = edge;
    serial->latch_stale = core->pins.first;
    serial->address_changed = false;
    uint32_t address = pin(bus, LCDSIM_ROLE_REGISTER) | pin(bus, LCDSIM_ROLE_SELECT);
    measure(core, LCDSIM_ADDRESS_SETUP, pins_settled(core, address), edge);
    measure(core, LCDSIM_LATCH_SETUP, serial->last_rise, edge);
}

static void close_latch(struct bus *bus, struct edge edge)
{
    struct core *core = bus->core;
    struct serial *serial = &bus->serial;
    bool was_stale = serial->latch_stale,
         is_first =
             was_stale && !edge_seen(pins_last_change(&core->pins, pin(bus, LCDSIM_ROLE_WRITE)));
    serial->latch_stale = false;
    if (core->pins.was_active & pin(bus, LCDSIM_ROLE_RESET) ||
        (is_first && bus_spares_first_access(bus))) {
        serial->bits = 0;
        return;
    }
    measure(core, LCDSIM_WRITE_WIDTH, serial->latch_opened, edge);
    bool repeats = serial->bits == 0 && (was_stale || edge_seen(serial->latch_opened));
    if (serial->bits >= BYTE_BITS || repeats) {
        if (serial->has_unknown_bits && core->interface.serial_out)
            finding_raise(core, UNKNOWN_LEVEL, "drive it for every bit of a write",
                          "%s was X or Z when the chip sampled it",
                          pins_name(core, pin(bus, LCDSIM_ROLE_SERIAL_IN)));
        take_byte(bus, edge);
        show_flag(bus, LCDSIM_OUTPUT_BUSY);
    } else if (serial->bits > 0 && !(serial->stale && bus_spares_first_access(bus))) {
        raise_partial(bus, edge);
    }
    serial->bits = 0;
    serial->stale = false;
    serial->latch_opened = NO_EDGE;
    uint32_t held = pin(bus, LCDSIM_ROLE_REGISTER) | pin(bus, LCDSIM_ROLE_SELECT);
    bus->holds[ADDRESS_HOLD] = (struct hold){held & ~edge.pins, edge};
}

static void check_address(struct bus *bus, uint32_t bits, uint32_t during)
{
    const struct pins *pins = &bus->core->pins;
    struct serial *serial = &bus->serial;
    uint32_t moved = pins->changed & bits;
    if (!(pins->was_active & pins->active & during))
        return;
    pins_check_late(bus->core, bits & ~pin(bus, LCDSIM_ROLE_SELECT));
    if (!moved || serial->address_changed)
        return;
    serial->address_changed = true;
    bus_address_changed(bus, moved, during);
}

static void step_latch(struct bus *bus, bool was_selected, bool selected)
{
    const struct pins *pins = &bus->core->pins;
    uint32_t latch = pin(bus, LCDSIM_ROLE_WRITE), select = pin(bus, LCDSIM_ROLE_SELECT);
    bool was_open = was_selected && pins->was_active & latch;
    bool open = selected && pins->active & latch;
    if (!bus->serial.latch_stale)
        check_address(bus, pin(bus, LCDSIM_ROLE_REGISTER) | select, latch);
    if (open && !(pins->was_active & latch))
        open_latch(bus, latch);
    else if (was_open && !open)
        close_latch(bus, pins_edge(bus->core, pins->active & latch ? select : latch));
}

void serial_step(struct bus *bus)
{
    struct core *core = bus->core;
    const struct pins *pins = &core->pins;
    uint32_t clock = pin(bus, LCDSIM_ROLE_SERIAL_CLOCK), select = pin(bus, LCDSIM_ROLE_SELECT);
    bool was_selected = bus_is_selected(pins, pins->was_active);
    bool selected = bus_is_selected(pins, pins->active);
    bool clocked = (pins->active ^ pins->was_active) & pins->known & clock;
    pins_check_lost(core, select, false);
    if (selected)
        pins_check_lost(core, clock | pin(bus, LCDSIM_ROLE_WRITE), !was_selected);
    else if (clocked && pins->now.high & clock)
        pins_sample_unknown(core, select & ~pins->known & (pins->now.x | pins->now.z));
    if (selected && !was_selected)
        select_chip(bus);
    if (has_style(bus, LCDSIM_BUS_FRAMED) && has_begun(&bus->serial))
        check_address(bus, pin(bus, LCDSIM_ROLE_REGISTER) | pin(bus, LCDSIM_ROLE_GLYPH), select);
    if (clocked && pins->now.high & clock && (selected || was_selected))
        clock_rises(bus, pins_edge(core, clock), !selected);
    else if (clocked && !(pins->now.high & clock) && selected)
        clock_falls(bus, pins_edge(core, clock));
    if (has_style(bus, LCDSIM_BUS_LATCHED) && (selected || was_selected))
        step_latch(bus, was_selected, selected);
    if (was_selected && !selected)
        deselect_chip(bus);
    bus_check_holds(bus);
}

void serial_finish(struct bus *bus)
{
    struct core *core = bus->core;
    const struct serial *serial = &bus->serial;
    /* One rise in a frame that has no beginning may only take the clock to its idle level. */
    bool idle_rise = serial->bits == 1 && !edge_seen(serial->selected) && !serial->wrote;
    if (idle_rise || !edge_seen(bus->pace.last) || !pace_is_overdue(bus, WRITE_DATA))
        return;
    if (serial->bits > 0 && serial->bits < BYTE_BITS)
        finding_raise(core, PARTIAL_BYTE,
                      "give the clock 8 rising edges for each byte, and look for a stray or a "
                      "missing one before these",
                      "the run ended %s after %u of a byte's 8 bits",
                      lcdsim_time_format(core->step_ps - serial->last_rise.time_ps).text,
                      serial->bits);
    else if (serial->bits > 0 && !(core->interface.serial_out && may_be_a_read(bus)))
        leave_unlatched(bus, core->pins.active, !may_be_a_read(bus));
    serial_drop_unlatched(bus);
}
