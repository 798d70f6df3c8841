#include "sim/stimulus.h"

#include "sim/clock.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define RESET_CLOCKS INT64_C(16)
#define UNCLOCKED_RESET_PS INT64_C(1000000)
#define MAX_HOLDS 16
#define MAX_BUTTONS 4 /* in a vector whose name does not say so */

static bool covers(struct input input, size_t signal, unsigned position)
{
    return input.signal == signal && position - input.position < input.width;
}

bool stimulus_drives(const struct stimulus *stimulus, size_t signal, unsigned position)
{
    for (size_t i = 0; i < stimulus->reset_count; i++)
        if (covers(stimulus->resets[i].input, signal, position))
            return true;
    for (size_t i = 0; i < stimulus->assignment_count; i++)
        if (covers(stimulus->assignments[i].input, signal, position))
            return true;
    for (size_t i = 0; i < stimulus->clock_count; i++)
        if (stimulus->clocks[i].signal == signal && stimulus->clocks[i].position == position)
            return true;
    for (size_t i = 0; i < stimulus->hold_count; i++)
        if (stimulus->holds[i].signal == signal && stimulus->holds[i].high)
            return true;
    return wiring_is_taken(&stimulus->wiring, signal, position);
}

bool stimulus_matters(const struct stimulus *stimulus, size_t signal, unsigned position)
{
    const struct sim_design *design = stimulus->wiring.design;
    uint64_t bits = design->usages[signal].cone_bits | design->usages[signal].reference_bits;
    return !design->cone.known || bits >> (position < 64 ? position : 63) & 1;
}

static bool is_input_port(const struct sim_design *design, size_t signal)
{
    return sim_design_is_input(design, signal) && design->signals[signal].width;
}

bool stimulus_parse_bit(struct input *input, const struct stimulus *stimulus, const char *text,
                        size_t length, struct lcdsim_error *error)
{
    const struct sim_design *design = stimulus->wiring.design;
    SCOPED char *name = format("%.*s", (int)length, text);
    bool parsed = input_parse(input, design, name, error);
    if (parsed && input->width > 1 && !design->usages[input->signal].black_box_pin)
        parsed = lcdsim_error_set(error, "%s has %u bits; name one, as in %s[%d]", name,
                                  input->width, design->signals[input->signal].name,
                                  design->signals[input->signal].range.right);
    if (parsed && wiring_is_taken(&stimulus->wiring, input->signal, input->position))
        parsed = lcdsim_error_set(error, "%s already has a clock or a pin of the chip on it", name);
    input->width = 1;
    return parsed;
}

static bool add_assignment(struct stimulus *stimulus, const char *text, struct lcdsim_error *error)
{
    const char *equals = strchr(text, '=');
    if (!equals || equals == text || !equals[1] || equals[1] == '@')
        return lcdsim_error_set(error, "write PORT=VALUE or PORT=VALUE@TIME");
    const char *at = strrchr(equals, '@');
    if (at && strchr(at, '"'))
        at = NULL;
    struct assignment made = {.text = text};
    if (at && !lcdsim_time_parse(at + 1, &made.time_ps, error))
        return false;
    if (made.time_ps < 0)
        return lcdsim_error_set(error, "the run starts at time 0");

    SCOPED char *name = format("%.*s", (int)(equals - text), text);
    SCOPED char *value =
        format("%.*s", (int)(at ? (size_t)(at - equals - 1) : strlen(equals)), equals + 1);
    if (!input_parse(&made.input, stimulus->wiring.design, name, error))
        return false;
    made.bits = allocate(made.input.width, 1);
    APPEND(stimulus->assignments, stimulus->assignment_count) = made;
    return input_parse_value(made.bits, made.input.width, value, error);
}

static struct reset *add_reset(struct stimulus *stimulus, struct input input)
{
    const struct sim_usage *usage = &stimulus->wiring.design->usages[input.signal];
    struct reset reset = {.input = input, .basis = RESET_GUESSED};
    if (usage->reset != SIM_POLARITY_UNKNOWN && usage->position == input.position)
        reset = (struct reset){input, usage->reset == SIM_ACTIVE_LOW, .basis = RESET_BY_USE};
    else if (input.position < 64 &&
             (usage->other_resets[0] ^ usage->other_resets[1]) >> input.position & 1)
        reset = (struct reset){input, usage->other_resets[0] >> input.position & 1,
                               .basis = RESET_BY_USE};
    else if (input_is_named_active_low(stimulus->wiring.design->signals[input.signal].name))
        reset = (struct reset){input, true, .basis = RESET_BY_NAME};
    reset.may_flip = stimulus->wiring.design->cone.known
                         ? stimulus_matters(stimulus, input.signal, input.position)
                         : reset.basis != RESET_BY_USE;
    APPEND(stimulus->resets, stimulus->reset_count) = reset;
    return &stimulus->resets[stimulus->reset_count - 1];
}

static bool add_named_reset(struct stimulus *stimulus, const char *text, struct lcdsim_error *error)
{
    const char *colon = strrchr(text, ':');
    if (colon && strchr(colon, ']'))
        colon = NULL;
    if (colon && strcasecmp(colon, ":low") != 0 && strcasecmp(colon, ":high") != 0)
        return lcdsim_error_set(error, "write PORT, PORT:low or PORT:high");
    struct input input;
    if (!stimulus_parse_bit(&input, stimulus, text, colon ? (size_t)(colon - text) : strlen(text),
                            error))
        return false;
    struct reset *reset = add_reset(stimulus, input);
    if (colon)
        *reset = (struct reset){input, strcasecmp(colon, ":low") == 0, .basis = RESET_GIVEN};
    return true;
}

/* The level that the first `--set` gives a bit, if that comes after time 0; otherwise -1. */
static int first_level(const struct stimulus *stimulus, size_t signal, unsigned position)
{
    const struct assignment *first = NULL;
    for (const struct assignment *made = stimulus->assignments;
         made && made < stimulus->assignments + stimulus->assignment_count; made++)
        if (covers(made->input, signal, position) && (!first || made->time_ps < first->time_ps))
            first = made;
    return first && first->time_ps > 0 && first->text
               ? first->bits[position - first->input.position]
               : -1;
}

/* A `--set` that first asserts a reset is a press, which comes on top of the reset at power-on. One
 * that first releases it is the user's own. */
static void offer_reset(struct stimulus *stimulus, size_t signal, unsigned position)
{
    int level = first_level(stimulus, signal, position);
    if (level < 0 && stimulus_drives(stimulus, signal, position))
        return;
    struct reset *reset = add_reset(stimulus, (struct input){signal, position, 1});
    reset->may_flip &= level < 0;
    if (level == reset->active_low)
        stimulus->reset_count--;
}

/* An input is a reset if it is called one, if its edge sets registers to constants, or if it is a
 * button that does so while it is low. */
static void find_resets(struct stimulus *stimulus)
{
    const struct sim_design *design = stimulus->wiring.design;
    for (size_t i = 0; i < design->signal_count; i++) {
        const struct sim_usage *usage = &design->usages[i];
        const struct signal *signal = &design->signals[i];
        if (!is_input_port(design, i))
            continue;
        bool is_button = usage->reset == SIM_ACTIVE_LOW && design->cone.known &&
                         input_is_named_button(signal->name) &&
                         stimulus_matters(stimulus, i, usage->position);
        if (is_button || (signal->width == 1 && input_is_named_reset(signal->name)) ||
            (usage->edge && usage->reset != SIM_POLARITY_UNKNOWN &&
             !input_is_named_clock(signal->name)))
            offer_reset(stimulus, i, usage->position);
        for (unsigned bit = 0; bit < 64; bit++)
            if ((usage->other_resets[0] ^ usage->other_resets[1]) >> bit & 1 &&
                stimulus_matters(stimulus, i, bit))
                offer_reset(stimulus, i, bit);
    }
}

static bool is_assigned(const struct stimulus *stimulus, size_t signal)
{
    for (size_t i = 0; i < stimulus->assignment_count; i++)
        if (stimulus->assignments[i].input.signal == signal)
            return true;
    return false;
}

bool stimulus_is_for_a_slave(const struct stimulus *stimulus)
{
    const struct sim_design *design = stimulus->wiring.design;
    bool has_data = false, has_strobe = false;
    for (size_t i = 0; i < design->signal_count && design->cone.known; i++) {
        if (!is_input_port(design, i) || is_assigned(stimulus, i))
            continue;
        has_data |= __builtin_popcountll(design->usages[i].cone_bits) > MAX_BUTTONS;
        has_strobe |=
            design->usages[i].cone_bits && input_is_named_bus_strobe(design->signals[i].name);
    }
    return has_data && has_strobe;
}

/* The one-bit inputs and the vectors of buttons in the cone that the user has left alone. */
static void find_holds(struct stimulus *stimulus)
{
    const struct sim_design *design = stimulus->wiring.design;
    for (size_t i = 0; i < design->signal_count && stimulus->hold_count < MAX_HOLDS; i++) {
        const struct signal *signal = &design->signals[i];
        bool may_hold = is_input_port(design, i) && signal->width < 64 &&
                        !is_assigned(stimulus, i) &&
                        (signal->width <= MAX_BUTTONS || input_is_named_button(signal->name)) &&
                        !input_is_named_reset(signal->name);
        bool matters = false;
        for (unsigned bit = 0; may_hold && bit < signal->width; bit++) {
            may_hold = !wiring_is_taken(&stimulus->wiring, i, bit);
            matters |= design->usages[i].cone_bits >> bit & 1 && !stimulus_drives(stimulus, i, bit);
        }
        if (may_hold && matters)
            APPEND(stimulus->holds, stimulus->hold_count) = (struct hold){i, false};
    }
}

static bool add_each(struct stimulus *stimulus, const char *option, const struct strings *texts,
                     bool (*add)(struct stimulus *, const char *, struct lcdsim_error *),
                     struct lcdsim_error *error)
{
    for (size_t i = 0; i < texts->count; i++)
        if (!add(stimulus, texts->items[i], error))
            return lcdsim_error_set(error, "%s %s: %s", option, texts->items[i], error->message);
    return true;
}

static bool check_assignments(const struct stimulus *stimulus, lcdsim_ps end_ps,
                              struct lcdsim_error *error)
{
    for (size_t i = 0; i < stimulus->assignment_count; i++) {
        const struct assignment *assignment = &stimulus->assignments[i];
        struct input input = assignment->input;
        if (assignment->time_ps >= end_ps)
            return lcdsim_error_set(error, "--set %s: --time ends the run before that",
                                    assignment->text);
        for (unsigned bit = 0; bit < input.width; bit++)
            if (wiring_is_taken(&stimulus->wiring, input.signal, input.position + bit))
                return lcdsim_error_set(
                    error, "--set %s: it has a clock or a pin of the chip on it", assignment->text);
    }
    return true;
}

/* The resets end on a falling edge of the slowest clock, away from the edge that samples them. */
static lcdsim_ps reset_length_ps(const struct sim_wiring *wiring)
{
    lcdsim_ps length_ps = wiring->clock_count ? 0 : UNCLOCKED_RESET_PS;
    for (size_t i = 0; i < wiring->clock_count; i++)
        length_ps = later(length_ps, clock_edge_ps(wiring->clocks[i].millihertz, 2 * RESET_CLOCKS));
    return length_ps;
}

static bool has_free_input(const struct stimulus *stimulus)
{
    for (size_t i = 0; i < stimulus->wiring.design->signal_count; i++)
        if (is_input_port(stimulus->wiring.design, i) && !wiring_is_taken(&stimulus->wiring, i, 0))
            return true;
    return false;
}

bool stimulus_make(struct stimulus *stimulus, const struct sim_request *request,
                   struct lcdsim_error *error)
{
    const struct sim_design *design = stimulus->wiring.design;
    stimulus->wiring.testbench = !request->clocks.count && !has_free_input(stimulus) &&
                                 !(sim_design_has_ports(design) && design->cone.source_count);
    stimulus->wiring.delays = stimulus->wiring.testbench || request->delays;
    bool no_reset = request->resets.count == 1 && strcmp(request->resets.items[0], "none") == 0;
    if (!add_each(stimulus, "--set", &request->sets, add_assignment, error) ||
        (!no_reset && !add_each(stimulus, "--reset", &request->resets, add_named_reset, error)) ||
        !add_each(stimulus, "--clock", &request->clocks, clocks_add, error) ||
        !check_assignments(stimulus, request->time_ps, error) ||
        !clocks_complete(stimulus, request, error))
        return false;
    if (!request->resets.count)
        find_resets(stimulus);
    find_holds(stimulus);
    stimulus->reset_ps = reset_length_ps(&stimulus->wiring);
    events_make(stimulus);
    return true;
}

void stimulus_free(struct stimulus *stimulus)
{
    for (size_t i = 0; i < stimulus->assignment_count; i++)
        free(stimulus->assignments[i].bits);
    free(stimulus->assignments);
    free(stimulus->resets);
    free(stimulus->holds);
    free(stimulus->clocks);
    strings_free(&stimulus->undriven);
    free(stimulus->wiring.clocks);
    free(stimulus->wiring.events);
}
