/* The reset pin, and what the host sends while it is active. */
#include "base/pin_word.h"
#include "bus/edges.h"

static const char *reset_name(const struct core *core)
{
    return pins_name(core, core->pins.mask[LCDSIM_ROLE_RESET]);
}

static void lose_part(struct core *core)
{
    finding_raise(core, LOST_WRITE, "send nothing from just before a reset until it has ended",
                  "part of a write was lost: %s reset the chip in the middle of it",
                  reset_name(core));
}

static void lose_byte(struct bus *bus, uint8_t byte)
{
    struct core *core = bus->core;
    access_lose(core, bus_kind_of(bus, core->pins.was_active), byte,
                phrase_of("%s held the chip in reset", reset_name(core)).text,
                phrase_of("release %s before the first write", reset_name(core)).text);
}

void reset_step(struct bus *bus)
{
    struct core *core = bus->core;
    struct control *control = &bus->control;
    uint32_t pin = core->pins.mask[LCDSIM_ROLE_RESET];
    if (!(core->pins.active & pin)) {
        bus->serial.latch_stale = core->pins.was_active & core->pins.mask[LCDSIM_ROLE_WRITE];
        core->access.after_reset = pins_edge(core, pin);
        busy_reset(core, control->reset_fell, control->reset_since_ps, pins_edge(core, pin));
        bus->output.flag_until_ps = busy_flag_until_ps(&core->busy);
        return;
    }
    bool in_strobe = bus->strobed.open && !bus->strobed.stale &&
                     !(core->pins.active & bus->strobed.open) &&
                     is_write(bus_kind_of(bus, core->pins.was_active));
    if (in_strobe || (bus->nibbles.pending && is_write(bus->nibbles.kind)) ||
        (bus->serial.bits > 0 && !bus->serial.stale))
        lose_part(core);
    serial_drop_unlatched(bus);
    control->reset_fell = pins_true_edge(core, pin);
    control->reset_since_ps = core->pins.first ? core_origin_ps(core) : core->step_ps;
    output_stop(bus);
    bus_forget_accesses(bus);
    core_before_change(core);
    core->chip->reset(core);
    core_after_change(core);
}

/* Whether a write strobe closes now. One that only leaves its first level is no pulse. */
static bool ends_a_write(const struct bus *bus, struct edge *opened)
{
    const struct pins *pins = &bus->core->pins;
    uint32_t strobe = pins->mask[LCDSIM_ROLE_ENABLE] | pins->mask[LCDSIM_ROLE_WRITE];
    *opened = pins_last_change(pins, strobe);
    return pins->was_active & ~pins->active & strobe && edge_seen(*opened) &&
           bus_is_selected(pins, pins->was_active) && is_write(bus_kind_of(bus, pins->was_active));
}

static void watch_strobes(struct bus *bus)
{
    const struct pins *pins = &bus->core->pins;
    struct edge opened;
    if (!ends_a_write(bus, &opened) || bus->core->step_ps == bus->control.reset_since_ps)
        return;
    if (opened.time_ps < bus->control.reset_since_ps)
        lose_part(bus->core);
    else
        lose_byte(bus, (uint8_t)((pins->before.high & pins->mask[LCDSIM_ROLE_DATA]) >>
                                 pins->by_role[LCDSIM_ROLE_DATA]->offset));
}

static void watch_bits(struct bus *bus, bool released)
{
    const struct pins *pins = &bus->core->pins;
    struct control *control = &bus->control;
    bool was_selected = bus_is_selected(pins, pins->was_active),
         selected = bus_is_selected(pins, pins->active);
    if (!released && was_selected && selected &&
        pins->changed & pins->now.high & pins->mask[LCDSIM_ROLE_SERIAL_CLOCK]) {
        control->reset_shift =
            (uint8_t)(control->reset_shift << 1 |
                      ((pins->before.high & pins->mask[LCDSIM_ROLE_SERIAL_IN]) != 0));
        control->reset_bits += control->reset_bits < BYTE_BITS;
    }
    struct edge opened;
    bool whole = control->reset_bits == BYTE_BITS, latches = ends_a_write(bus, &opened);
    if (!released && !latches && !(was_selected && !selected) &&
        !(whole && bus->style == LCDSIM_BUS_COUNTED))
        return;
    /* One rise of the clock may only take it to its idle level. */
    if (whole)
        lose_byte(bus, control->reset_shift);
    else if (latches || control->reset_bits > 1)
        lose_part(bus->core);
    control->reset_bits = 0;
}

/* A chip with a reset bit in its status shows it during the reset. */
static bool reads_status(const struct bus *bus)
{
    const struct pins *pins = &bus->core->pins;
    uint32_t opening = pins->active & ~pins->was_active & pins->known;
    bool reads = opening & pins->mask[LCDSIM_ROLE_READ] ||
                 (opening & pins->mask[LCDSIM_ROLE_ENABLE] &&
                  pins->active & pins->mask[LCDSIM_ROLE_DIRECTION]);
    return bus->core->chip->resetting_mask &&
           (bus->strobed.open || (reads && !(pins->active & pins->mask[LCDSIM_ROLE_REGISTER])));
}

bool reset_watch(struct bus *bus)
{
    const struct pins *pins = &bus->core->pins;
    bool released = !(pins->active & pins->mask[LCDSIM_ROLE_RESET]);
    if (core_is_parallel(bus->core))
        watch_strobes(bus);
    else
        watch_bits(bus, released);
    return released || reads_status(bus);
}
