#include "sim/session.h"

#include "base/files.h"
#include "base/interrupt.h"
#include "base/text.h"
#include "model/command.h"
#include "sim/backend.h"
#include "sim/say.h"
#include "sim/stop_rule.h"

#include <fcntl.h>
#include <lcdsim/report.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Ctrl-C is looked at more often than the screen, which costs more to work out. */
#define CHECK_PS INT64_C(100000000)
#define CHECKS_PER_LOOK 10

/* A trial with no transfer by then is given up. */
#define SILENT_TRIAL_PS MS(1000)

struct sim_session {
    struct sim_plan plan;

    struct lcdsim_model *model;
    struct lcdsim_report *report;
    struct stop_rule rule;
    struct sim_answer answer;
    struct lcdsim_levels levels;
    lcdsim_ps check_ps, look_ps;
    size_t events;          /* of the wiring's, that have come */
    bool text_showed;       /* in a trial */
    struct strings missing; /* memory files */
    int real_output;
};

static void session_free(struct sim_session *session)
{
    lcdsim_report_discard(session->report);
    lcdsim_model_free(session->model);
    strings_free(&session->missing);
    free(session);
}

struct sim_session *sim_session_open(const struct sim_plan *plan, struct lcdsim_error *error)
{
    struct sim_session *session = allocate(1, sizeof *session);
    session->plan = *plan;
    if ((session->model = lcdsim_model_new(plan->options, error))) {
        pin_map_apply(&plan->pins, lcdsim_options_chip(plan->options), session->model);
        model_spare_first_access(session->model, plan->reset_ps);
        if (plan->wiring)
            model_note_input(session->model, 0);
        if (plan->purpose != SIM_FOR_TRIAL)
            session->report = report_open(session->model, plan->subject, plan->setup, error);
    }
    if (!session->model || (!session->report && plan->purpose != SIM_FOR_TRIAL)) {
        session_free(session);
        return NULL;
    }
    fflush(stdout);
    session->real_output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    if (session->real_output >= 0)
        dup2(STDERR_FILENO, STDOUT_FILENO);
    return session;
}

static void check(struct sim_session *session, lcdsim_ps time_ps)
{
    lcdsim_ps limit_ps = stop_rule_limit_ps(&session->rule, &session->plan);
    if (time_ps >= session->look_ps || time_ps >= limit_ps) {
        const struct lcdsim_activity *activity = lcdsim_model_activity(session->model);
        stop_rule_check(&session->rule, &session->plan, time_ps, session->model);
        bool is_trial = session->plan.purpose == SIM_FOR_TRIAL;
        session->text_showed = is_trial && activity->showing && model_shows_text(session->model);
        if (is_trial && !activity->transfers &&
            time_ps - session->plan.last_event_ps >= SILENT_TRIAL_PS)
            session->rule.reason = STOP_BOUND;
        session->look_ps = time_ps + CHECKS_PER_LOOK * CHECK_PS;
        if (!is_trial && progress_is_due())
            progress_show("simulating: %s of at most %s, %ju transfers",
                          lcdsim_time_format(time_ps).text, lcdsim_time_format(limit_ps).text,
                          (uintmax_t)activity->transfers);
    }
    session->check_ps = (time_ps / CHECK_PS + 1) * CHECK_PS;
    if (time_ps < limit_ps && limit_ps < session->check_ps)
        session->check_ps = limit_ps;
}

const struct sim_answer *sim_session_step(struct sim_session *session, lcdsim_ps time_ps,
                                          struct lcdsim_levels levels)
{
    struct sim_answer *answer = &session->answer;
    const struct sim_wiring *wiring = session->plan.wiring;
    for (; wiring && session->events < wiring->event_count &&
           wiring->events[session->events].time_ps <= time_ps;
         session->events++)
        if (wiring->events[session->events].time_ps > session->plan.reset_ps)
            model_note_input(session->model, wiring->events[session->events].time_ps);
    /* The model asks to be woken 1 ps after any levels that it is given. */
    if (time_ps == 0 || memcmp(&levels, &session->levels, sizeof levels) != 0)
        lcdsim_model_set_pins(session->model, time_ps, levels);
    session->levels = levels;
    answer->outputs = *lcdsim_model_advance(session->model, time_ps);
    answer->chip_idle = answer->outputs.wake_ps == LCDSIM_NEVER;
    if (time_ps >= session->check_ps)
        check(session, time_ps);
    if (session->check_ps < answer->outputs.wake_ps)
        answer->outputs.wake_ps = session->check_ps;
    answer->stop = interrupted || session->text_showed || session->rule.reason != STOP_NOT_YET;
    return answer;
}

static void restore_output(struct sim_session *session)
{
    progress_clear();
    fflush(stdout);
    if (session->real_output >= 0) {
        dup2(session->real_output, STDOUT_FILENO);
        close(session->real_output);
    }
}

static char *explain_end(const struct sim_session *session, lcdsim_ps time_ps, enum sim_end end,
                         const char *detail)
{
    if (interrupted)
        return format("interrupted");
    switch (end) {
    case SIM_END_FINISHED:
        return format("the design ended the run%s%s", detail ? " with " : "", detail ? detail : "");
    case SIM_END_FAILED:
        return format("the design reported an error%s%s", detail ? ": " : "", detail ? detail : "");
    case SIM_END_AT_REST:
        return format("the design has come to rest, and its pins will never move again");
    default:
        return stop_rule_explain(&session->rule, &session->plan, time_ps);
    }
}

void sim_session_note_missing(struct sim_session *session, const char *name, size_t length)
{
    strings_add_once(&session->missing, "%.*s", (int)length, name);
}

static void add_missing_file(struct sim_session *session, char *name)
{
    const struct sim_cone *cone = session->plan.cone;
    bool matters = strings_has(&cone->memories, name) ||
                   (cone->has_unnamed_memory && !strings_has(&cone->other_memories, name));
    /* A primitive asks for BASE.BYTES.words. */
    for (int dots = has_extension(name, ".words") ? 2 : 0; dots > 0 && strrchr(name, '.'); dots--)
        *strrchr(name, '.') = '\0';
    model_add_finding_as(session->model, "missing-file", matters ? LCDSIM_ERROR : LCDSIM_WARNING,
                         phrase_of("the memory file %s cannot be read%s", name,
                                   matters ? ", and the LCD depends on it" : "")
                             .text,
                         "put it beside the sources, or name its folder with -I");
}

static void add_places(const struct sim_session *session)
{
    const struct sim_plan *plan = &session->plan;
    FOR_EACH (finding, lcdsim_model_finding_at, session->model) {
        struct phrase places = {""};
        FOR_EACH (pin, lcdsim_chip_pin_at, lcdsim_options_chip(plan->options)) {
            uint32_t bits = model_finding_pins(finding) & lcdsim_pin_mask(pin);
            const char *place = bits ? plan->cone->places[__builtin_ctz(bits)] : NULL;
            if (place)
                phrase_add(&places, ", and ", "%s%s at %s", pin->label,
                           *places.text ? "" : " is driven", place);
        }
        if (*places.text)
            model_extend_finding(session->model, finding->rule->id, places.text);
    }
}

static void add_findings(struct sim_session *session, enum sim_end end, const char *stopped,
                         bool silent)
{
    const struct sim_plan *plan = &session->plan;
    struct lcdsim_model *model = session->model;
    add_places(session);
    interrupt_mark(model);
    if (end == SIM_END_FAILED)
        lcdsim_model_add_finding(model, "incomplete", stopped,
                                 "fix what the design's own check found, and run it again");
    if (end == SIM_END_ASKED && session->rule.reason == STOP_BOUND && session->rule.ever_showed)
        lcdsim_model_add_finding(model, "truncated-trace", stopped,
                                 "say how long to run with --time");
    if (silent) {
        lcdsim_model_add_finding(model, "no-activity", plan->tried, plan->advice);
    } else if (!session->rule.ever_showed) {
        SCOPED char *message =
            format("the glass never showed anything%s; %s",
                   model_was_written(model) ? "" : ", as no character or dot was written to it",
                   plan->tried);
        model_add_finding_as(model, "blank-screen", LCDSIM_ERROR, message, plan->advice);
    }
    if (plan->unknown_level_note)
        model_extend_finding(model, "unknown-level", plan->unknown_level_note);
    for (size_t i = 0; i < session->missing.count; i++)
        add_missing_file(session, session->missing.items[i]);
    for (const struct sim_finding *known = plan->findings;
         known && known < plan->findings + plan->finding_count; known++)
        model_add_finding_as(model, known->id, known->severity, known->message.text,
                             known->hint.text);
}

static enum sim_outcome report(struct sim_session *session, lcdsim_ps time_ps, enum sim_end end,
                               const char *detail, struct lcdsim_error *error)
{
    enum sim_purpose purpose = session->plan.purpose;
    lcdsim_model_finish(session->model, time_ps);
    if (purpose == SIM_FOR_TRIAL)
        return model_shows_text(session->model) ? SIM_PASS : SIM_SILENT;
    const struct lcdsim_activity *activity = lcdsim_model_activity(session->model);
    bool silent = activity->transfers == 0;
    session->rule.ever_showed |= activity->showing;
    bool tries_more = purpose == SIM_UNLESS_BLANK ? !session->rule.ever_showed
                                                  : purpose == SIM_UNLESS_SILENT && silent;
    if (tries_more && !interrupted && end != SIM_END_FAILED) {
        struct sim_plan *plan = &session->plan;
        if (purpose == SIM_UNLESS_SILENT || plan->try_others(plan->driver))
            return SIM_SILENT;
        if (!interrupted) {
            plan->tried = plan->tried_all;
            plan->advice = plan->advice_all;
        }
    }

    SCOPED char *reason = explain_end(session, time_ps, end, detail);
    SCOPED char *stopped = format("stopped at %s: %s", lcdsim_time_format(time_ps).text, reason);
    say(session->plan.options, "%s\n\n", stopped);
    add_findings(session, end, stopped, silent);

    if (*session->plan.dump_path)
        lcdsim_report_attach_vcd(session->report, session->plan.dump_path);
    enum lcdsim_exit status = lcdsim_report_close(session->report, stdout, error);
    session->report = NULL;
    return (enum sim_outcome)status;
}

enum sim_outcome sim_session_close(struct sim_session *session, lcdsim_ps time_ps, enum sim_end end,
                                   const char *detail, struct lcdsim_error *error)
{
    restore_output(session);
    enum sim_outcome outcome = SIM_ERROR;
    if (end == SIM_END_BROKEN)
        lcdsim_error_set(error, "the simulation broke off at %s%s%s",
                         lcdsim_time_format(time_ps).text, detail ? ": " : "",
                         detail ? detail : "");
    else
        outcome = report(session, time_ps, end, detail, error);
    session_free(session);
    return outcome;
}
