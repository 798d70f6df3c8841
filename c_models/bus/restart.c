/* A reset or a new bitstream starts the host again, but the chip keeps its mode, and any half of a
 * byte. This judges whether the start-up would recover, and excuses what a recovery has put right.
 */
#include "bus/bus.h"
#include "core/decoder.h"
#include "core/pardons.h"

#include <string.h>

#define PAUSE_PS MS(10)
#define OF_A_CUT_ACCESS                                                                            \
    (PROTOCOL(ADDRESS_CHANGE) | PROTOCOL(EARLY_READ) | PROTOCOL(CONTENTION) |                      \
     PROTOCOL(UNKNOWN_LEVEL))
#define OF_A_HALF_BYTE                                                                             \
    (PROTOCOL(NIBBLE_MISMATCH) | PROTOCOL(PARTIAL_BYTE) | PROTOCOL(BAD_OPCODE) |                   \
     PROTOCOL(BAD_ADDRESS) | PROTOCOL(FORBIDDEN) | PROTOCOL(STALE_READ) | PROTOCOL(HIDDEN_TEXT) |  \
     PROTOCOL(PANEL_MODE))
#define EIGHT_BITS 3 /* the upper halves of Function Set */
#define FOUR_BITS 2
#define NO_HALF 0xFF

/* All of a chip's state that decides how it pairs strobes. */
struct pairing {
    bool four_bit;
    uint8_t half; /* that it holds, or NO_HALF */
};

static struct pairing play(struct pairing chip, const struct restart *restart)
{
    for (const struct strobe *strobe = restart->start_up;
         strobe < restart->start_up + restart->count; strobe++) {
        if (chip.four_bit && chip.half == NO_HALF) {
            chip.half = strobe->upper;
            continue;
        }
        uint8_t upper = chip.four_bit ? chip.half : strobe->upper;
        if (strobe->kind == WRITE_INSTRUCTION && (upper == EIGHT_BITS || upper == FOUR_BITS))
            chip.four_bit = upper == FOUR_BITS;
        chip.half = NO_HALF;
    }
    return chip;
}

static bool recovers(const struct restart *restart, uint8_t half)
{
    struct pairing cold = play((struct pairing){false, NO_HALF}, restart);
    struct pairing warm = play((struct pairing){true, half}, restart);
    return warm.four_bit == cold.four_bit && (warm.half == NO_HALF) == (cold.half == NO_HALF);
}

static bool has_slipped(const struct core *core)
{
    return core->access.out_of_step || core->rules.protocol[NIBBLE_MISMATCH]->finding.count;
}

static void record(struct bus *bus, struct strobe strobe)
{
    struct restart *restart = &bus->restart;
    const struct strobe *end = restart->start_up + restart->count;
    if (strobe.kind == WRITE_DATA || restart->count == MOST_START_UP_STROBES) {
        restart->has_ended = true;
        restart->is_sound = !has_slipped(bus->core);
    } else if (!is_write(strobe.kind) && restart->count > 2 && !is_write(end[-1].kind) &&
               !is_write(end[-2].kind)) {
        restart->count--; /* a polling loop matters only by being odd or even */
    } else {
        restart->start_up[restart->count++] = strobe;
    }
}

/* How many strobes of the start-up take a cold chip to four bits, or 0. */
static size_t narrowing_strobes(const struct restart *restart)
{
    for (size_t i = 0; i < restart->count; i++)
        if (restart->start_up[i].kind == WRITE_INSTRUCTION &&
            restart->start_up[i].upper == FOUR_BITS)
            return i + 1;
    return 0;
}

void restart_open(struct bus *bus)
{
    struct restart *restart = &bus->restart;
    struct core *core = bus->core;
    if (restart->is_under_way)
        return;
    core->rules.pardons.protocol = OF_A_CUT_ACCESS | OF_A_HALF_BYTE;
    if (core->rules.pardons.count)
        pardons_limit(&core->rules, bus->strobed.opened.time_ps);
    if (!edge_seen(bus->strobed.closed) ||
        (restart->knows_inputs ? restart->input_ps < later(bus->strobed.opened.time_ps, 1)
                               : core->step_ps - bus->strobed.closed.time_ps < PAUSE_PS))
        return;
    restart->is_under_way = true;
    restart->strobes = restart->threes = restart->repeated = 0;
    restart->count_before = restart->count;
    restart->left_half = bus->nibbles.pending;
    restart->began_ps = core->step_ps;
}

static void note_recovery(struct bus *bus)
{
    struct core *core = bus->core;
    const struct restart *restart = &bus->restart;
    struct phrase ids = pardons_grant(&core->rules, OF_A_HALF_BYTE);
    core->access.out_of_step = false;
    struct edge began = {.time_ps = restart->began_ps};
    struct rule *rule = core->rules.protocol[CUT_SHORT];
    if ((*ids.text || restart->left_half) &&
        finding_count(core, rule, (struct span){began, began, 0}))
        finding_set_message(
            rule, "the host started again, which %s%s%s%s; its start-up then regained step",
            restart->left_half ? "left the chip with half a byte" : "cut an access",
            *ids.text ? " (" : "", ids.text, *ids.text ? ")" : "");
}

/* The start-up is the one from power-on, up to its whole Function Set; or else 3, 3, 3, 2. */
static void follow(struct bus *bus, struct strobe strobe)
{
    struct restart *restart = &bus->restart;
    struct core *core = bus->core;
    if (strobe.kind == READ_STATUS)
        return;
    size_t index = 0, narrowed = narrowing_strobes(restart);
    for (size_t writes = 0;
         index < restart->count &&
         (restart->start_up[index].kind == READ_STATUS || writes++ < restart->strobes);)
        index++;
    bool is_instruction = strobe.kind == WRITE_INSTRUCTION;
    bool ends_threes = restart->threes == restart->strobes && restart->threes >= 3 &&
                       is_instruction && strobe.upper == FOUR_BITS;
    restart->threes +=
        restart->threes == restart->strobes && is_instruction && strobe.upper == EIGHT_BITS;
    restart->repeated += restart->repeated == restart->strobes && index < restart->count_before &&
                         narrowed && is_instruction &&
                         strobe.upper == restart->start_up[index].upper;
    restart->strobes++;
    bool is_repeated = restart->repeated == restart->strobes;
    bool is_wide = (restart->is_running || restart->knows_inputs) && !narrowed &&
                   core->bus->data_bits == 8 && !core->interface.four_bit && restart->threes;
    if (!is_wide && !ends_threes &&
        (is_repeated ? index + 1 < narrowed + 2 : restart->threes == restart->strobes))
        return;
    restart->is_under_way = false;
    bool is_start_up = is_wide || ends_threes || is_repeated;
    if (is_start_up && !bus->nibbles.pending && core->interface.four_bit == !is_wide)
        note_recovery(bus);
    else if (is_start_up && restart->failed_ps == UNSEEN)
        restart->failed_ps = restart->began_ps;
    restart->is_running &= !is_start_up;
    /* A first start-up that was cut is replaced by this one. */
    if (is_start_up && !restart->has_ended && restart->count > restart->count_before)
        memmove(restart->start_up, restart->start_up + restart->count_before,
                (restart->count -= restart->count_before) * sizeof strobe);
}

void restart_take(struct bus *bus, enum access_kind kind, uint8_t byte)
{
    struct restart *restart = &bus->restart;
    struct strobe strobe = {kind, byte >> 4};
    if (!restart->has_ended)
        record(bus, strobe);
    if (restart->is_under_way)
        follow(bus, strobe);
    restart->is_running |= kind == WRITE_DATA ||
                           (!restart->is_under_way && bus->core->access.completed &&
                            kind == WRITE_INSTRUCTION && bus->core->history.latest.byte >> 5 != 1);
}

void restart_finish(struct bus *bus)
{
    struct core *core = bus->core;
    const struct restart *restart = &bus->restart;
    core->rules.pardons.protocol = 0;

    /* A reset pin that the host pulses puts the chip back in 8-bit mode. */
    if (!restart->is_sound || core->rules.protocol[BUS_WIDTH]->finding.count ||
        !narrowing_strobes(restart) || core->pins.ever_changed & core->pins.mask[LCDSIM_ROLE_RESET])
        return;
    bool between = recovers(restart, NO_HALF),
         within = recovers(restart, 0) && recovers(restart, EIGHT_BITS);
    struct rule *rule = between && within ? NULL : finding_now(core, RESTART);
    if (!rule)
        return;
    finding_set_message(rule,
                        "the start-up works from power-on, but a reset or a new bitstream leaves "
                        "the chip in 4-bit mode, "
                        "and this start-up does not regain step if that came %s",
                        !between && !within ? "at either half of a byte"
                        : between           ? "in the middle of a byte"
                                            : "between two bytes");
    if (restart->failed_ps != UNSEEN)
        finding_append(
            rule,
            phrase_of("that happened at %s", lcdsim_time_format(restart->failed_ps).text).text);
    finding_set_hint(rule,
                     "start with the lone nibbles 3, 3, 3, 2; wait %s after the first, and %s "
                     "after each of the others",
                     measure_advice(core, FIRST_REPEAT_PS).text,
                     measure_advice(core, SECOND_REPEAT_PS).text);
    struct rule *const *rules = core->rules.protocol;
    for (enum protocol id = NIBBLE_MISMATCH; id <= PARTIAL_BYTE && restart->failed_ps != UNSEEN;
         id++)
        if (rules[id]->finding.count && rules[id]->finding.first_ps >= restart->failed_ps)
            finding_set_hint(rules[id], "the host started again at %s; %s",
                             lcdsim_time_format(restart->failed_ps).text, rule->hint);
}
