#include "sim/driver.h"

#include "base/escape.h"
#include "base/files.h"
#include "base/interrupt.h"
#include "common/results.h"
#include "sim/advice.h"
#include "sim/attach.h"
#include "sim/doubts.h"
#include "sim/opening.h"
#include "sim/say.h"
#include "sim/sources.h"
#include "sim/trials.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SETTLE_PS MS(250) /* with no `--time`, how long the screen must stand still */
#define LOG_MARK "lcdsim: the simulator's warnings about the design\n"

struct driver {
    struct sim_request *request;
    struct lcdsim_options *options;
    struct project project;
    struct strings notes; /* about the project */
    size_t given_pins;    /* of the request's; any after them are guesses */
    char *dump_path;
    bool is_refused; /* for a reason that another simulator would not change */
    struct opening opening;
    struct stimulus stimulus;
    struct sim_plan plan;
    struct results results;
};

/* The instances whose pins the user drives, as in --clock pll.c0=25MHz. */
static void list_driven_instances(struct strings *names, const struct strings *settings)
{
    for (size_t i = 0; i < settings->count; i++) {
        const char *text = settings->items[i], *dot = memrchr(text, '.', strcspn(text, "=:"));
        const char *before = dot ? memrchr(text, '.', (size_t)(dot - text)) : NULL;
        if (dot && strpbrk(text, "=:"))
            strings_add(names, "%.*s", (int)(dot - (before ? before + 1 : text)),
                        before ? before + 1 : text);
    }
}

static bool read_project(struct driver *driver, struct lcdsim_error *error)
{
    struct sim_request *request = driver->request;

    SCOPED_STRINGS struct strings spared = {0};
    SCOPED char *cells = format("%s/" SIM_CELLS, driver->opening.scratch);
    list_driven_instances(&spared, &request->clocks);
    list_driven_instances(&spared, &request->sets);
    list_driven_instances(&spared, &request->resets);
    if (!project_outline(&driver->project, &request->sources, &driver->notes, error) ||
        !cells_write(&driver->project, &request->sources.folders, &spared, cells, &driver->notes,
                     error))
        return false;
    strings_add(&request->sources.folders, "%s", cells);
    return true;
}

static bool wire(struct driver *driver, struct lcdsim_error *error)
{
    struct opening *opening = &driver->opening;
    struct sim_wiring *wiring = &driver->stimulus.wiring;
    struct pin_map *pins = &driver->plan.pins;
    if (!attach_pins(pins, &opening->design, driver->options, &driver->request->pins, error)) {
        struct phrase others = driver->request->sources.top || driver->given_pins
                                   ? (struct phrase){""}
                                   : opening_inner_tops(opening, &driver->project);
        return *others.text && lcdsim_error_set(error, "%s\nto check the driver alone, give %s",
                                                error->message, others.text);
    }
    wiring->design = &opening->design;
    wiring->chip = lcdsim_options_chip(driver->options);
    wiring->pins = pins;
    wiring->chip_drives = attach_chip_drives(pins, wiring->chip);
    if (opening->backend->find_cone)
        opening->backend->find_cone(opening->simulator, &opening->design, wiring);
    if (!stimulus_make(&driver->stimulus, driver->request, error))
        return driver->request->clocks.count
                   ? false
                   : lcdsim_error_set(error, "%s%s", error->message,
                                      project_clock_advice(&driver->project).text);
    wiring->dump = driver->request->dump && !option_is_on(driver->options, "no-waves");
    /* A max clock needs every interval to be a number of periods of one clock. */
    if (wiring->clock_count != 1)
        return true;
    int64_t millihertz = wiring->clocks[0].millihertz;
    SCOPED char *clock =
        format("%jd.%03jdHz", (intmax_t)millihertz / 1000, (intmax_t)millihertz % 1000);
    return lcdsim_options_set(driver->options, "clock", clock, error);
}

/* Finds options that contradict each other before the time goes into a build. */
static bool check_options(const struct driver *driver, struct lcdsim_error *error)
{
    struct lcdsim_model *model = lcdsim_model_new(driver->options, error);
    lcdsim_model_free(model);
    return model != NULL;
}

static void say_notes(const struct driver *driver, const struct strings *notes)
{
    for (size_t i = 0; i < notes->count; i++)
        say(driver->options, "note: %s\n", notes->items[i]);
}

/* Each value as a shell would need it. */
static void say_each(const struct driver *driver, const char *option, const struct strings *values)
{
    for (size_t i = 0; i < values->count; i++) {
        const char *quote = shell_quote(values->items[i]);
        say(driver->options, " %s %s", option, quote);
        for (const char *c = values->items[i]; *c; c += *c == '\'') {
            int length = (int)strcspn(c, "'");
            say(driver->options, "%.*s%s", length, c, c[length] ? "'\\''" : "");
            c += length;
        }
        say(driver->options, "%s", quote);
    }
}

static void say_options(const struct driver *driver)
{
    SCOPED char *options = advice_options(&driver->stimulus);
    say(driver->options, "repeat %s", options);
    say_each(driver, "--set", &driver->request->sets);
    say_each(driver, "--pin", &driver->request->pins);
    say(driver->options, "\n");
}

static void describe(const struct driver *driver)
{
    const struct sim_design *design = &driver->opening.design;
    const struct strings *pins = &driver->request->pins;
    SCOPED char *text = advice_describe(&driver->stimulus);
    say(driver->options, "%s", text);
    if (pins->count > driver->given_pins)
        say(driver->options, "pin    %s (the only output left that fits)\n",
            pins->items[driver->given_pins]);
    say_options(driver);
    say(driver->options, "%s", driver->plan.pins.notes);
    say_notes(driver, &driver->notes);
    say_notes(driver, &driver->opening.notes);
    say_notes(driver, &design->notes);
    if (design->has_delays && !driver->stimulus.wiring.delays)
        say(driver->options,
            "note: the design's delays are ignored, as in synthesis; --delays obeys them\n");
}

/* The warnings are no part of the verdict, so a log that cannot be written is passed over. */
static void keep_warnings(const struct driver *driver)
{
    const char *out = lcdsim_options_out(driver->options);
    SCOPED char *source = format("%s/" SIM_WARNINGS, driver->opening.scratch);
    SCOPED char *path = format("%s/%s.log", out, driver->opening.backend->name);
    struct lcdsim_error ignored;
    SCOPED_BUFFER struct buffer old = {0}, log = {0};
    if (file_load(&old, path, &ignored) && starts_with(old.text, LOG_MARK))
        unlink(path);
    buffer_print(&log, LOG_MARK);
    if (access(path, F_OK) != 0 && file_load(&log, source, &ignored) &&
        log.length > strlen(LOG_MARK) && file_save(path, log.text, log.length, &ignored))
        say(driver->options, "lint   %s\n", path);
}

static void make_plan(struct driver *driver)
{
    struct sim_plan *plan = &driver->plan;
    const struct stimulus *stimulus = &driver->stimulus;
    const struct opening *opening = &driver->opening;
    plan->options = driver->options;
    plan->setup = &driver->results.setup;
    plan->subject = opening->design.tops.items[0];
    plan->cone = &opening->design.cone;
    plan->wiring = stimulus->wiring.testbench ? NULL : &stimulus->wiring;
    plan->dump_path = stimulus->wiring.dump ? driver->dump_path : "";
    plan->time_ps = driver->request->time_ps;
    for (size_t i = 0; i < stimulus->assignment_count; i++)
        if (stimulus->assignments[i].text)
            plan->last_event_ps = later(plan->last_event_ps, stimulus->assignments[i].time_ps);
    bool ends_itself = stimulus->wiring.testbench && opening->design.finishes;
    plan->settle_ps = ends_itself ? LCDSIM_NEVER : SETTLE_PS;
    plan->reset_ps = stimulus->reset_count ? stimulus->reset_ps : 0;
    plan->bound_ps = opening->backend->bound_ps;
    plan->unknown_level_note = opening->backend->unknown_level_note;
}

static enum sim_outcome run(struct driver *driver, enum sim_purpose purpose, bool tried_others,
                            struct lcdsim_error *error)
{
    struct sim_plan *plan = &driver->plan;
    struct stimulus *stimulus = &driver->stimulus;
    plan->purpose = purpose;
    free(plan->tried);
    free(plan->advice);
    plan->tried = advice_tried(stimulus, tried_others);
    plan->advice = advice_next(stimulus, tried_others);
    doubts_list(plan, stimulus);
    return driver->opening.backend->run(driver->opening.simulator, &stimulus->wiring, plan, error);
}

static bool try_others(void *context)
{
    struct driver *driver = context;
    const struct opening *opening = &driver->opening;
    bool found = trials_run(&driver->stimulus, opening->backend, opening->simulator, &driver->plan);
    say(driver->options,
        "trial  nothing showed, so the other polarity of a reset and inputs at 1 were tried: %s\n",
        found ? "text shows with the options below" : "none showed text");
    return found;
}

/* A back end with no cone is slow, so it gets one more run in place of trials. */
static enum sim_outcome run_with_trials(struct driver *driver, struct lcdsim_error *error)
{
    const struct opening *opening = &driver->opening;
    bool has_trials = opening->design.cone.known;
    enum sim_purpose purpose = !trials_are_possible(&driver->stimulus) ? SIM_FOR_REPORT
                               : has_trials                            ? SIM_UNLESS_BLANK
                                                                       : SIM_UNLESS_SILENT;
    driver->plan.try_others = try_others;
    driver->plan.driver = driver;
    driver->plan.tried_all = advice_tried(&driver->stimulus, true);
    driver->plan.advice_all = advice_next(&driver->stimulus, true);
    enum sim_outcome outcome = run(driver, purpose, false, error);
    if (outcome != SIM_SILENT)
        return outcome;
    if (!has_trials) {
        say(driver->options, "reset  no transfer came, so now the other polarity is tried\n");
        trials_flip_resets(&driver->stimulus);
    }
    say_options(driver);
    return run(driver, SIM_FOR_REPORT, !has_trials, error);
}

static bool prepare(struct driver *driver, struct lcdsim_error *error)
{
    progress_show("reading the design");
    if (!opening_run(&driver->opening, &driver->project, error)) {
        driver->is_refused = driver->opening.backend != &verilator_backend;
        return false;
    }
    if ((driver->is_refused = !wire(driver, error) || !check_options(driver, error)))
        return false;
    make_plan(driver);
    describe(driver);
    progress_show("building the simulation");
    return driver->opening.backend->build(driver->opening.simulator, &driver->stimulus.wiring,
                                          error);
}

/* Unless the user chose the simulator, another takes a design that Verilator cannot get right. */
static bool prepare_on_another(struct driver *driver, struct lcdsim_error *error)
{
    struct opening *opening = &driver->opening;
    struct lcdsim_error first = *error;
    if (driver->is_refused || !(opening->forced = opening_fallback(opening, error)))
        return false;
    say(driver->options, "note: %s\n", error->message);
    opening_close(opening);
    stimulus_free(&driver->stimulus);
    driver->stimulus = (struct stimulus){.wiring.from_zero = true};
    return prepare(driver, error) ||
           lcdsim_error_set(error, "%s\nand then: %s", first.message, error->message);
}

static enum sim_outcome simulate(struct driver *driver, struct lcdsim_error *error)
{
    if (!read_project(driver, error) ||
        (!prepare(driver, error) && !prepare_on_another(driver, error)))
        return SIM_ERROR;
    if (option_is_on(driver->options, "corners"))
        progress_show("running the corners");
    if (!results_begin(&driver->results, driver->request->argv, driver->options, NULL, error))
        return SIM_ERROR;
    keep_warnings(driver);
    progress_clear();
    return run_with_trials(driver, error);
}

enum lcdsim_exit sim_drive(struct sim_request *request, struct lcdsim_options *options,
                           struct lcdsim_error *error)
{
    SCOPED struct driver *driver = allocate(1, sizeof *driver);
    bool found = project_search(&driver->project, &request->sources, error) &&
                 sources_complete(&request->sources, error);
    const struct sim_backend *backend =
        found ? backends_choose(request->simulator, &(struct strings){0}, error) : NULL;
    interrupt_catch();
    SCOPED char *scratch = backend ? scratch_make(temporary_folder(), error) : NULL;
    enum sim_outcome outcome = SIM_ERROR;
    if (scratch) {
        driver->request = request;
        driver->options = options;
        driver->given_pins = request->pins.count;
        driver->dump_path = format("%s/design.vcd", scratch);
        driver->opening = (struct opening){request, options, .scratch = scratch};
        outcome = simulate(driver, error);
        progress_clear();
        if (outcome == SIM_ERROR && interrupted)
            lcdsim_error_set(error, "interrupted, with no report");
        process_end_children();
        results_end(&driver->results, (enum lcdsim_exit)outcome);
        opening_close(&driver->opening);
        remove_tree(scratch);
    }
    free(driver->dump_path);
    free(driver->plan.findings);
    free(driver->plan.tried);
    free(driver->plan.advice);
    free(driver->plan.tried_all);
    free(driver->plan.advice_all);
    stimulus_free(&driver->stimulus);
    strings_free(&driver->notes);
    project_free(&driver->project);
    return (enum lcdsim_exit)outcome;
}
