#include "sim/doubts.h"

#include "sim/advice.h"

#include <stdlib.h>

static void add(struct sim_plan *plan, const char *id, enum lcdsim_severity severity,
                struct phrase message, struct phrase hint)
{
    APPEND(plan->findings, plan->finding_count) = (struct sim_finding){id, severity, message, hint};
}

/* Of two black boxes on one net, either may be the one that drives it. */
static bool is_driven(const struct stimulus *stimulus, size_t signal)
{
    const struct sim_design *design = stimulus->wiring.design;
    for (size_t i = 0; signal != NO_SIGNAL && i < design->signal_count; i++)
        for (unsigned bit = 0; design->usages[i].black_box_pin &&
                               design->signals[i].net == design->signals[signal].net &&
                               bit < design->signals[i].width;
             bit++)
            if (stimulus_drives(stimulus, i, bit))
                return true;
    return false;
}

static void add_black_boxes(struct sim_plan *plan, const struct stimulus *stimulus)
{
    const struct sim_design *design = stimulus->wiring.design;
    SCOPED_STRINGS struct strings inside = {0}, outside = {0}, pins = {0};
    for (const struct sim_box_pin *pin = design->cone.box_pins;
         pin && pin < design->cone.box_pins + design->cone.box_pin_count; pin++) {
        if (is_driven(stimulus, pin->signal))
            continue;
        SCOPED char *name = pin->signal == NO_SIGNAL
                                ? NULL
                                : input_format(design, (struct input){pin->signal, 0, 1});
        if (name)
            strings_add(&pins, "%s", name);
        strings_add_once(&inside, "%s", pin->module);
    }
    for (size_t i = 0; i < design->black_boxes.count; i++)
        if (!strings_has(&inside, design->black_boxes.items[i]))
            strings_add(&outside, "%s", design->black_boxes.items[i]);
    SCOPED char *needed = strings_join(&inside, SIZE_MAX),
                *others = strings_join(&outside, SIZE_MAX), *names = strings_join(&pins, 8),
                *plls = strings_join(&stimulus->undriven, 4);
    struct phrase hint =
        phrase_of("%sadd its file, or drive its pins with --clock INSTANCE.PIN=FREQ and --set "
                  "INSTANCE.PIN=VALUE%s%s",
                  inside.count ? "" : "if the LCD depends on one, ", pins.count ? ": " : "", names);
    if (inside.count)
        add(plan, "black-box", LCDSIM_ERROR,
            phrase_of("the LCD depends on modules that have no source: %s", needed), hint);
    if (*plls)
        add(plan, "black-box", LCDSIM_ERROR,
            phrase_of("the frequency of the clock %s cannot be worked out", plls),
            phrase_of("give its PLL's pin with --clock INSTANCE.PIN=FREQ"));
    if (outside.count)
        add(plan, "black-box", LCDSIM_WARNING,
            phrase_of("these modules have no source, and drive nothing: %s", others), hint);
}

static void add_assumptions(struct sim_plan *plan, const struct stimulus *stimulus)
{
    const struct sim_design *design = stimulus->wiring.design;
    struct phrase hint = phrase_of(
        "check that the board does the same, and then give the options on the line 'repeat'");
    for (const struct reset *reset = stimulus->resets;
         reset && reset < stimulus->resets + stimulus->reset_count; reset++) {
        const char *name = design->signals[reset->input.signal].name;
        if (reset->basis != RESET_GIVEN && !reset_is_active_low(reset) &&
            input_is_named_active_low(name) &&
            stimulus_matters(stimulus, reset->input.signal, reset->input.position))
            add(plan, "assumed-input", LCDSIM_WARNING,
                phrase_of("%s is named as active low, but the design runs only while it is low",
                          name),
                hint);
    }
    for (size_t i = 0; i < stimulus->hold_count; i++)
        if (stimulus->holds[i].high)
            add(plan, "assumed-input", LCDSIM_WARNING,
                phrase_of("text shows only with %s",
                          advice_hold(stimulus, &stimulus->holds[i]).text),
                hint);
}

void doubts_list(struct sim_plan *plan, const struct stimulus *stimulus)
{
    const struct strings *glitches = &stimulus->wiring.design->cone.glitches;
    free(plan->findings);
    plan->findings = NULL;
    plan->finding_count = 0;
    add_black_boxes(plan, stimulus);
    add_assumptions(plan, stimulus);
    for (size_t i = 0; i < glitches->count && !stimulus->wiring.testbench; i++)
        add(plan, "glitch", LCDSIM_WARNING,
            phrase_of(
                "%s, comes from logic of several changing signals, which can pulse as they change",
                glitches->items[i]),
            phrase_of("drive it from a register, and delay the other pins to match"));
}
