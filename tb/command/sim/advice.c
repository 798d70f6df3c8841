#include "sim/advice.h"
#include "base/escape.h"

#include <limits.h>
#include <string.h>

#define MAX_LISTED 12

/* Prints the list between two texts unless it is empty, and frees it. */
static void print_list(struct buffer *text, const char *before, struct strings list,
                       const char *after)
{
    SCOPED char *joined = strings_join(&list, MAX_LISTED);
    if (list.count)
        buffer_print(text, "%s%s%s", before, joined, after);
    strings_free(&list);
}

static struct strings list_clocks(const struct stimulus *stimulus)
{
    const struct sim_wiring *wiring = &stimulus->wiring;
    struct strings list = {0};
    for (size_t i = 0; i < stimulus->clock_count + wiring->clock_count; i++) {
        bool is_users = i < stimulus->clock_count;
        const struct sim_clock *clock =
            is_users ? &stimulus->clocks[i] : &wiring->clocks[i - stimulus->clock_count];
        SCOPED char *name =
            input_format(wiring->design, (struct input){clock->signal, clock->position, 1});
        int length = (int)(strlen(name) - (is_users ? 0 : strlen(".clock")));
        if (is_users || wiring->design->usages[clock->signal].source)
            strings_add(&list, "%.*s at %s", length, name,
                        lcdsim_frequency_format((double)clock->millihertz / 1000).text);
    }
    return list;
}

static struct strings list_resets(const struct stimulus *stimulus, bool both_polarities)
{
    static const char *const bases[] = {
        [RESET_GIVEN] = "",
        [RESET_BY_USE] = " (as the design uses it)",
        [RESET_BY_NAME] = " (by its name)",
        [RESET_GUESSED] = " (a guess)",
    };
    struct strings list = {0};
    for (size_t i = 0; i < stimulus->reset_count; i++) {
        const struct reset *reset = &stimulus->resets[i];
        SCOPED char *name = input_format(stimulus->wiring.design, reset->input);
        if (both_polarities && reset->may_flip)
            strings_add(&list, "%s both active high and active low", name);
        else
            strings_add(&list, "%s active %s%s", name, reset_is_active_low(reset) ? "low" : "high",
                        reset->flipped ? " (by trial)" : bases[reset->basis]);
    }
    return list;
}

static struct strings list_assignments(const struct stimulus *stimulus)
{
    struct strings list = {0};
    for (size_t i = 0; i < stimulus->assignment_count; i++)
        if (stimulus->assignments[i].text)
            strings_add(&list, "%s", stimulus->assignments[i].text);
    return list;
}

/* The input ports in the cone that nothing drives, in part or at all. */
static struct strings list_idle_inputs(const struct stimulus *stimulus)
{
    const struct sim_design *design = stimulus->wiring.design;
    struct strings list = {0};
    for (size_t i = 0; i < design->signal_count; i++) {
        if (!sim_design_is_input(design, i))
            continue;
        for (unsigned start = 0, end; start < design->signals[i].width; start = end + 1) {
            for (end = start; end < design->signals[i].width &&
                              !stimulus_drives(stimulus, i, end) &&
                              stimulus_matters(stimulus, i, end);)
                end++;
            SCOPED char *name = input_format(design, (struct input){i, start, end - start});
            if (end > start)
                strings_add(&list, "%s", name);
        }
    }
    return list;
}

char *advice_describe(const struct stimulus *stimulus)
{
    struct buffer text = {0};
    buffer_print(&text, "top    %s%s\n", stimulus->wiring.design->tops.items[0],
                 stimulus->wiring.testbench ? ", run as a testbench" : "");
    print_list(&text, "clock  ", list_clocks(stimulus), "\n");
    SCOPED char *length = format(", for %s\n", lcdsim_time_format(stimulus->reset_ps).text);
    print_list(&text, "reset  ", list_resets(stimulus, false), length);
    print_list(&text, "set    ", list_assignments(stimulus), "\n");
    print_list(&text, "idle   ", list_idle_inputs(stimulus), ", held at 0\n");
    return text.text;
}

char *advice_tried(const struct stimulus *stimulus, bool both_polarities)
{
    if (stimulus->wiring.testbench)
        return format("%s was run as a testbench", stimulus->wiring.design->tops.items[0]);
    struct buffer text = {0};
    buffer_print(&text, "tried %s", stimulus->reset_count ? "" : "no reset");
    print_list(&text, "reset ", list_resets(stimulus, both_polarities), "");
    print_list(&text, "; clock ", list_clocks(stimulus), "");
    print_list(&text, "; set ", list_assignments(stimulus), "");
    print_list(&text, "; inputs left at 0: ", list_idle_inputs(stimulus), "");
    return text.text;
}

static void suggest_black_boxes(struct strings *steps, const struct stimulus *stimulus)
{
    const struct sim_design *design = stimulus->wiring.design;
    SCOPED_STRINGS struct strings pins = {0};
    for (size_t i = 0; i < design->signal_count; i++) {
        if (!design->usages[i].black_box_pin || stimulus_drives(stimulus, i, 0) ||
            (design->cone.known && !design->usages[i].cone_bits))
            continue;
        SCOPED char *name = input_format(design, (struct input){i, 0, 1});
        strings_add(&pins, "%s", name);
    }
    SCOPED char *list = strings_join(&pins, MAX_LISTED);
    if (pins.count)
        strings_add(steps,
                    "if a black box makes the clock or a lock signal, drive its pin with --clock "
                    "PIN=FREQ or --set PIN=1 (%s)",
                    list);
}

static void suggest_inputs(struct strings *steps, const struct stimulus *stimulus)
{
    SCOPED_STRINGS struct strings idle = list_idle_inputs(stimulus);
    size_t best = 0;
    while (best + 1 < idle.count && input_is_named_clock(idle.items[best]))
        best++;
    if (idle.count) {
        const char *name = idle.items[best], *quote = shell_quote(name);
        strings_add(steps,
                    "if an input starts the design, set it, as in --set %s%s=1%s, or press it with "
                    "--set %s%s=1@50ms%s --set %s%s=0@100ms%s",
                    quote, name, quote, quote, name, quote, quote, name, quote);
    }
    if (idle.count && !stimulus->reset_count)
        strings_add(steps, "if one is a reset, say --reset PORT:low or --reset PORT:high");
}

char *advice_next(const struct stimulus *stimulus, bool both_polarities)
{
    SCOPED_STRINGS struct strings steps = {0};
    const struct sim_design *design = stimulus->wiring.design;
    bool takes_data = false;
    for (size_t i = 0; i < design->signal_count; i++)
        takes_data |= sim_design_is_input(design, i) &&
                      __builtin_popcountll(design->usages[i].cone_bits) >= CHAR_BIT - 1 &&
                      !stimulus_drives(stimulus, i, 0) &&
                      !input_is_named_button(design->signals[i].name);
    if (stimulus_is_for_a_slave(stimulus))
        return copy("this is a slave on a bus, and does nothing until it is written to; write a "
                    "testbench with no ports that does so, and give it to sim with no --clock");
    if (takes_data)
        strings_add(&steps, "the design takes data from its inputs, so give it the module that "
                            "feeds it, or a testbench with no ports and no --clock");
    suggest_inputs(&steps, stimulus);
    for (size_t i = 0; i < stimulus->reset_count; i++) {
        const struct reset *reset = &stimulus->resets[i];
        SCOPED char *name = input_format(stimulus->wiring.design, reset->input);
        if (!both_polarities || !reset->may_flip)
            strings_add(&steps, "try --reset %s%s:%s%s", shell_quote(name), name,
                        reset_is_active_low(reset) ? "high" : "low", shell_quote(name));
    }
    suggest_black_boxes(&steps, stimulus);
    if (stimulus->wiring.design->has_delays && !stimulus->wiring.delays)
        strings_add(&steps, "if it relies on its delays, give --delays");
    struct buffer text = {0};
    for (size_t i = 0; i < steps.count; i++)
        buffer_print(&text, "%s; ", steps.items[i]);
    buffer_print(&text, "check the pin mapping and that each counter is wide enough for its limit, "
                        "and give a slow design more --time");
    return text.text;
}

struct phrase advice_hold(const struct stimulus *stimulus, const struct hold *hold)
{
    const struct signal *signal = &stimulus->wiring.design->signals[hold->signal];
    const char *quote = shell_quote(signal->name);
    return phrase_of("--set %s%s=%s%jX%s", quote, signal->name, signal->width > 1 ? "0x" : "",
                     ((uintmax_t)1 << signal->width) - 1, quote);
}

char *advice_options(const struct stimulus *stimulus)
{
    const struct sim_design *design = stimulus->wiring.design;
    struct buffer text = {0};
    buffer_print(&text, "--top %s", design->tops.items[0]);
    for (const struct sim_clock *clock = stimulus->clocks;
         clock && clock < stimulus->clocks + stimulus->clock_count; clock++) {
        SCOPED char *name = input_format(design, (struct input){clock->signal, clock->position, 1});
        double hz = (double)clock->millihertz / 1000;
        buffer_print(&text, " --clock %s%s=%.13g%s%s", shell_quote(name), name,
                     hz >= 1e6 ? hz / 1e6 : hz, hz >= 1e6 ? "MHz" : "Hz", shell_quote(name));
    }
    for (const struct reset *reset = stimulus->resets;
         reset && reset < stimulus->resets + stimulus->reset_count; reset++) {
        SCOPED char *name = input_format(design, reset->input);
        buffer_print(&text, " --reset %s%s:%s%s", shell_quote(name), name,
                     reset_is_active_low(reset) ? "low" : "high", shell_quote(name));
    }
    for (size_t i = 0; i < stimulus->hold_count; i++)
        if (stimulus->holds[i].high)
            buffer_print(&text, " %s", advice_hold(stimulus, &stimulus->holds[i]).text);
    return text.text;
}
