#include "report/waves/bus_signals.h"
#include "base/pin_word.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

/* Differs in every bit from any levels, so that the first ones are all written. */
static const struct lcdsim_levels unwritten = {.x = UINT32_MAX, .z = UINT32_MAX};

static void add_pin(struct bus_signals *bus, const struct lcdsim_pin *pin, uint32_t mask)
{
    struct pin_signal *signal = &bus->pins[bus->pin_count++];
    signal->pin = pin;
    signal->mask = mask;
    signal->offset = (unsigned)__builtin_ctz(mask);
    signal->width = (unsigned)__builtin_popcount(mask);
    for (unsigned bit = 0; bit < signal->width; bit++)
        bus->pin_of_bit[signal->offset + bit] = signal;
    bus->all_pins |= mask;
    unsigned lowest = signal->offset - pin->offset;
    if (pin->width == 1)
        snprintf(signal->name, sizeof signal->name, "%s", pin->name);
    else
        snprintf(signal->name, sizeof signal->name, "%s[%u:%u]", pin->name,
                 lowest + signal->width - 1, lowest);
    if (pin->flags & LCDSIM_PIN_OUTPUT)
        bus->output_pins |= mask;
}

static void find_pins(struct bus_signals *bus)
{
    unsigned chosen = BUS(inspect_options(bus->model)->bus);
    for (size_t index = 0; index < bus->chip->pin_count; index++) {
        const struct lcdsim_pin *pin = &bus->chip->pins[index];
        uint32_t mask = lcdsim_pin_mask(pin) & inspect_wired_pins(bus->model);
        if (mask && pin->buses & chosen)
            add_pin(bus, pin, mask);
    }
}

static void declare_pins(struct bus_signals *bus)
{
    struct pin_signal *data = NULL;
    writer_enter_scope(bus->writer, "pins");
    for (struct pin_signal *signal = bus->pins; signal < bus->pins + bus->pin_count; signal++) {
        signal->wire = writer_declare(bus->writer, signal->name, signal->width);
        if (signal->pin->role == LCDSIM_ROLE_DATA)
            data = signal;
    }
    writer_leave_scope(bus->writer);

    /* A recording does not say who drove the wire. */
    if (data && !bus->recorded) {
        writer_enter_scope(bus->writer, "host");
        data->host = writer_declare(bus->writer, data->name, data->width);
        writer_leave_scope(bus->writer);
        bus->data = data;
    }
}

void bus_signals_declare(struct bus_signals *bus, const struct lcdsim_model *model,
                         struct writer *writer)
{
    *bus = (struct bus_signals){
        .model = model,
        .chip = inspect_options(model)->chip,
        .writer = writer,
        .recorded = inspect_view(model) == LCDSIM_VIEW_RECORDED,
        .host = unwritten,
        .wire = unwritten,
        .busy = UINT_MAX,
        .address = UINT_MAX,
        .next_ps = LCDSIM_NEVER,
        .first_transfer_ps = LCDSIM_NEVER,
        .last_transfer_ps = LCDSIM_NEVER,
    };
    find_pins(bus);
    declare_pins(bus);

    writer_enter_scope(writer, "decoded");
    bus->transfer_id = writer_declare(writer, "transfer", TEXT_SIGNAL);
    bus->byte_id = writer_declare(writer, "byte[7:0]", BYTE_BITS);
    bus->busy_id = writer_declare(writer, "busy", 1);
    bus->address_id = writer_declare(writer, "address[7:0]", BYTE_BITS);
    bus->finding_id = writer_declare(writer, "finding", TEXT_SIGNAL);
    writer_leave_scope(writer);
}

/* What a probe sees: X where the chip's data is not valid, or where both sides drive. */
static struct lcdsim_levels resolve(const struct bus_signals *bus, struct lcdsim_outputs chip)
{
    uint32_t released = bus->host.z | bus->output_pins;
    uint32_t x = (bus->host.x & ~released) | (chip.driven & (chip.invalid | ~released));
    uint32_t high = (bus->host.high & ~released) | (chip.high & chip.driven);
    return (struct lcdsim_levels){.high = high & ~x, .x = x, .z = released & ~chip.driven};
}

static inline void write_pin(struct bus_signals *bus, const struct pin_signal *pin,
                             signal_id signal, const struct lcdsim_levels *levels)
{
    if ((levels->x | levels->z) & pin->mask)
        writer_bits(bus->writer, signal, *levels, pin->offset);
    else
        writer_number(bus->writer, signal, levels->high >> pin->offset);
}

static inline void write_wire(struct bus_signals *bus, struct lcdsim_levels wire)
{
    uint32_t changed = levels_differ(bus->wire, wire) & bus->all_pins;
    bus->wire = wire;
    while (changed) {
        const struct pin_signal *pin = bus->pin_of_bit[__builtin_ctz(changed)];
        changed &= ~pin->mask;
        write_pin(bus, pin, pin->wire, &bus->wire);
    }
}

/* Writes the wire with the chip's outputs on it. Returns when those next change. */
static lcdsim_ps write_resolved(struct bus_signals *bus, lcdsim_ps time_ps)
{
    struct lcdsim_outputs outputs = inspect_outputs_at(bus->model, time_ps);
    write_wire(bus, resolve(bus, outputs));
    bus->chip_drove |= (outputs.driven & ~bus->output_pins) != 0;
    return outputs.wake_ps;
}

/* Writes the signals that the chip can change on its own, and plans for their next change. */
static inline void write_timed(struct bus_signals *bus, lcdsim_ps time_ps)
{
    bus->next_ps = bus->recorded ? LCDSIM_NEVER : write_resolved(bus, time_ps);
    bool busy = time_ps < bus->ready_ps;
    if (busy && bus->ready_ps < bus->next_ps)
        bus->next_ps = bus->ready_ps;
    if (busy != bus->busy) {
        bus->busy = busy;
        writer_number(bus->writer, bus->busy_id, busy);
    }
}

/* Formatting a label costs more than all else in a timestep. */
static const struct label *label_of(struct bus_signals *bus, const struct transfer *transfer)
{
    struct label *label = &bus->labels[transfer->byte];
    if (label->length == 0 || label->kind != transfer->kind ||
        label->character != transfer->character) {
        transfer_label(bus->chip, transfer, label->text);
        label->length = (uint8_t)strlen(label->text);
        label->kind = transfer->kind;
        label->character = transfer->character;
    }
    return label;
}

static void write_transfer(struct bus_signals *bus, const struct step_event *event)
{
    if (event->transfer) {
        const struct label *label = label_of(bus, event->transfer);
        writer_text(bus->writer, bus->transfer_id, label->text, label->length);
        writer_number(bus->writer, bus->byte_id, event->transfer->byte);
        if (bus->first_transfer_ps == LCDSIM_NEVER)
            bus->first_transfer_ps = event->time_ps;
        bus->last_transfer_ps = event->time_ps;
    } else if (!bus->started) {
        writer_text(bus->writer, bus->transfer_id, "", 0);
    }
}

/* A finding belongs to the transfer that it is nearest to, and shows until the next one. */
static bool ends_finding(const struct bus_signals *bus, const struct step_event *event)
{
    return bus->finding && event->transfer && bus->last_transfer_ps != LCDSIM_NEVER &&
           bus->finding_ps - bus->last_transfer_ps < event->time_ps - bus->finding_ps;
}

static void write_finding(struct bus_signals *bus, const struct step_event *event)
{
    if (event->finding || ends_finding(bus, event) || !bus->started) {
        if (event->finding != bus->finding)
            bus->finding_length = event->finding ? strlen(event->finding->rule->id) : 0;
        bus->finding = event->finding;
        bus->finding_ps = event->time_ps;
        writer_text(bus->writer, bus->finding_id, bus->finding ? bus->finding->rule->id : "",
                    bus->finding_length);
    }
}

static void write_decoded(struct bus_signals *bus, const struct step_event *event)
{
    write_finding(bus, event);
    write_transfer(bus, event);
    unsigned address = inspect_address(bus->model);
    if (address != bus->address)
        writer_number(bus->writer, bus->address_id, address);
    bus->address = address;
    bus->started = true;
}

void bus_signals_step(struct bus_signals *bus, const struct step_event *event)
{
    if (bus->recorded) {
        write_wire(bus, event->given);
    } else {
        if (bus->data && levels_differ(bus->host, event->host) & bus->data->mask)
            write_pin(bus, bus->data, bus->data->host, &event->host);
        bus->host = event->host;
    }
    bus->ready_ps = event->busy_until_ps;
    write_timed(bus, event->time_ps);
    if (event->touched || event->finding || !bus->started)
        write_decoded(bus, event);
}

void bus_signals_wake(struct bus_signals *bus, lcdsim_ps time_ps)
{
    write_timed(bus, time_ps);
}
