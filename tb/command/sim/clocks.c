/* Which inputs the clocks go to, and the clocks that the design's PLLs make of them. */
#include "base/escape.h"
#include "sim/stimulus.h"

#include <math.h>
#include <string.h>

#define MIN_CLOCK_HZ 1.0
#define MAX_CLOCK_HZ 1e10
#define LOCK_PS (US(10) + 1) /* as in lcdsim_lock */

static uint64_t clock_bits(const struct sim_usage *usage)
{
    return usage->clock_bits | usage->reference_bits;
}

/* How much a bit of an input looks like the clock of `hz`; 0 for not at all. With `by_cone`, it
 * must clock the cone, or at least be in it under the name of a clock. */
static int clock_score(const struct stimulus *stimulus, struct input input, double hz, bool by_cone)
{
    const struct sim_design *design = stimulus->wiring.design;
    const struct sim_usage *usage = &design->usages[input.signal];
    const char *name = design->signals[input.signal].name;
    if (!sim_design_is_input(design, input.signal) ||
        stimulus_drives(stimulus, input.signal, input.position))
        return 0;
    bool named = input_is_named_clock(name),
         clocks = by_cone ? clock_bits(usage) >> input.position & 1
                          : usage->edge && (named || usage->reset == SIM_POLARITY_UNKNOWN);
    if (by_cone ? !clocks && !(named && usage->cone_bits >> input.position & 1)
                : design->signals[input.signal].width != 1)
        return 0;

    if (named)
        return 2 * (3 + clocks + 2 * input_is_named_for(name, hz)) + usage->clocks_the_strobe;
    return input_is_named_reset(name) ? 0 : 2 * (1 + clocks) + usage->clocks_the_strobe;
}

/* Returns how many inputs score best. It sets `input` to one, and lists them as options. */
static size_t list_clocks(struct input *input, struct buffer *choices,
                          const struct stimulus *stimulus, const char *frequency, double hz,
                          bool by_cone)
{
    const struct sim_design *design = stimulus->wiring.design;
    size_t count = 0;
    int best = 1;
    for (size_t i = 0; i < design->signal_count; i++) {
        for (unsigned bit = 0; bit < design->signals[i].width && bit < 64; bit++) {
            int score = clock_score(stimulus, (struct input){i, bit, 1}, hz, by_cone);
            if (score < best)
                continue;
            if (score > best)
                count = choices->length = 0;
            best = score;
            *input = (struct input){i, bit, 1};
            SCOPED char *name = input_format(design, *input);
            buffer_print(choices, "%s--clock %s=%s", count++ ? " or " : "", name, frequency);
        }
    }
    return count;
}

/* The inputs and the pins of black boxes that clock the cone, as options. */
static struct phrase list_needed_clocks(const struct sim_design *design)
{
    struct phrase needed = {""};
    for (size_t i = 0; i < design->signal_count; i++) {
        bool is_free = sim_design_is_input(design, i) || design->usages[i].black_box_pin;
        for (unsigned bit = 0; is_free && bit < 64 && bit < design->signals[i].width; bit++) {
            SCOPED char *name = clock_bits(&design->usages[i]) >> bit & 1
                                    ? input_format(design, (struct input){i, bit, 1})
                                    : NULL;
            if (name)
                phrase_add(&needed, " ", "--clock %s%s=FREQ%s", shell_quote(name), name,
                           shell_quote(name));
        }
    }
    return needed;
}

/* Says which clocks the cone needs, and returns false; unless that is not known. */
static bool refuse_unclocked(const struct stimulus *stimulus, struct lcdsim_error *error)
{
    const struct sim_design *design = stimulus->wiring.design;
    struct phrase needed = list_needed_clocks(design);
    SCOPED char *boxes = strings_join(&design->black_boxes, SIZE_MAX);
    if (!design->cone.has_registers || !*needed.text)
        return true;
    return lcdsim_error_set(error, "no clock reaches the logic that drives the LCD; give %s%s%s",
                            needed.text, *boxes ? ", or add the sources of " : "", boxes);
}

/* `frequency` is the user's text for `hz`, or NULL if none was given. */
static bool find_clock(struct input *input, const struct stimulus *stimulus, const char *frequency,
                       double hz, struct lcdsim_error *error)
{
    const struct sim_design *design = stimulus->wiring.design;
    SCOPED_BUFFER struct buffer choices = {0};
    const char *shown = frequency ? frequency : "50MHz";
    size_t count = design->cone.known ? list_clocks(input, &choices, stimulus, shown, hz, true) : 0;
    bool by_cone = count > 0;
    count = by_cone ? count : list_clocks(input, &choices, stimulus, shown, hz, false);
    if (count != 1 && !by_cone && !stimulus->clock_count && !refuse_unclocked(stimulus, error))
        return false;
    if (!count)
        lcdsim_error_set(
            error, "%s has no input for a clock; %s", design->tops.items[0],
            design->black_boxes.count
                ? "if a black box makes it, say --clock INSTANCE.PIN=FREQ"
                : "for a testbench give no --clock, or else name the design with --top");
    else if (!frequency)
        lcdsim_error_set(error, "say how fast the clock is, as in %s", choices.text);
    else if (count > 1)
        lcdsim_error_set(error, "several inputs could be the clock; say %s", choices.text);
    return count == 1 && frequency;
}

bool clocks_add(struct stimulus *stimulus, const char *text, struct lcdsim_error *error)
{
    const char *equals = strchr(text, '=');
    const char *frequency = equals ? equals + 1 : text;
    double hz;
    if (!lcdsim_frequency_parse(frequency, &hz, error))
        return false;
    if (hz < MIN_CLOCK_HZ || hz > MAX_CLOCK_HZ)
        return lcdsim_error_set(error, "a clock must be between 1 Hz and 10 GHz");
    struct input input = {0};
    if (equals ? !stimulus_parse_bit(&input, stimulus, text, (size_t)(equals - text), error)
               : !find_clock(&input, stimulus, frequency, hz, error))
        return false;
    struct sim_clock clock = {input.signal, input.position, llround(hz * 1000)};
    APPEND(stimulus->wiring.clocks, stimulus->wiring.clock_count) = clock;
    APPEND(stimulus->clocks, stimulus->clock_count) = clock;
    return true;
}

static double source_hz(const struct stimulus *stimulus, const struct sim_source *source,
                        size_t depth)
{
    const struct sim_cone *cone = &stimulus->wiring.design->cone;
    double hz = (double)source->stated_hz;
    for (const struct sim_clock *clock = stimulus->clocks;
         clock && clock < stimulus->clocks + stimulus->clock_count; clock++)
        if (clock->signal == source->reference && clock->position == source->position)
            hz = (double)clock->millihertz / 1000;
    for (size_t i = 0; i < cone->source_count && depth < cone->source_count; i++)
        if (cone->sources[i].signal == source->reference)
            hz = source_hz(stimulus, &cone->sources[i], depth + 1);
    return source->divide > 0 ? hz * (double)source->multiply / (double)source->divide : 0;
}

static void add_source(struct stimulus *stimulus, const struct sim_source *source)
{
    struct sim_wiring *wiring = &stimulus->wiring;
    double hz = source_hz(stimulus, source, 0);
    if (source->is_lock) {
        struct assignment lock = {{source->signal, 0, 1}, LOCK_PS, allocate(1, 1), NULL};
        *lock.bits = 1;
        APPEND(stimulus->assignments, stimulus->assignment_count) = lock;
    } else if (hz < MIN_CLOCK_HZ || hz > MAX_CLOCK_HZ) {
        strings_add(&stimulus->undriven, "%s", wiring->design->signals[source->signal].scope);
    } else if (wiring->design->usages[source->signal].cone_bits) {
        APPEND(wiring->clocks, wiring->clock_count) =
            (struct sim_clock){source->signal, 0, llround(hz * 1000)};
    }
}

bool clocks_complete(struct stimulus *stimulus, const struct sim_request *request,
                     struct lcdsim_error *error)
{
    struct sim_wiring *wiring = &stimulus->wiring;
    const struct sim_design *design = wiring->design;
    bool is_clocked = wiring->delays;
    for (size_t i = 0; i < design->cone.source_count; i++)
        is_clocked |= design->cone.sources[i].is_oscillator;
    struct input unused;
    if (!request->clocks.count && !is_clocked)
        return find_clock(&unused, stimulus, NULL, 0, error);

    size_t kept = 0;
    for (size_t i = 0; i < wiring->clock_count; i++) {
        const struct sim_usage *usage = &design->usages[wiring->clocks[i].signal];
        is_clocked |= usage->cone_bits || usage->reference_bits;
        if (usage->cone_bits || !usage->reference_bits || request->dump)
            wiring->clocks[kept++] = wiring->clocks[i];
    }
    wiring->clock_count = kept;
    for (size_t i = 0; i < stimulus->assignment_count; i++)
        is_clocked |= design->usages[stimulus->assignments[i].input.signal].clock_bits != 0;
    for (size_t i = 0; i < design->cone.source_count; i++)
        add_source(stimulus, &design->cone.sources[i]);
    return is_clocked || refuse_unclocked(stimulus, error);
}
