/* Counting violations, and describing the worst one of each rule. */
#ifndef CORE_FINDINGS_H
#define CORE_FINDINGS_H

#include "core/pins.h"
#include "core/rules.h"

/* A finding is rare, and `cold` keeps the code that leads to it out of the way of the checks. */
#define FORMATS_FINDING(index) __attribute__((cold, format(printf, (index), (index) + 1)))

/* An interval that was measured, and the least that it may be. */
struct span {
    struct edge from, to;
    lcdsim_ps limit_ps;
};

/* Whether a violation of the rule fails the run, unless it is expected. */
bool rule_can_fail(const struct core *core, const struct rule *rule);

/* Counts a violation. Returns true if it is the worst so far, whose message the caller then sets.
 */
bool finding_count(struct core *core, struct rule *rule, struct span span);
void finding_set_message(struct rule *rule, const char *format, ...) FORMATS_FINDING(2);
void finding_set_hint(struct rule *rule, const char *format, ...) FORMATS_FINDING(2);

/* Counts a violation that is about this moment. Returns its rule if it needs a new message. */
struct rule *finding_now(struct core *core, enum protocol id);

/* The same for a rule whose worse violations are errors. The finding has the highest severity. */
struct rule *finding_now_as(struct core *core, enum protocol id, enum lcdsim_severity severity);

void finding_escalate(struct core *core, struct rule *rule, enum lcdsim_severity severity);

/* Like finding_now(), with its message, for a hint that needs no figures. */
void finding_raise(struct core *core, enum protocol id, const char *hint, const char *format, ...)
    FORMATS_FINDING(4);

/* Counts a violation that only the model's caller can see. */
void finding_add(struct core *core, struct rule *rule, lcdsim_ps time_ps, const char *message,
                 const char *hint);

/* Whether findings_end_step() has anything left to do. */
static inline bool findings_are_open(const struct rules *rules)
{
    return rules->excerpts_open || rules->contexts_are_due ||
           rules->announced_count < rules->finding_count;
}

/* Ends a timestep: fills the excerpts, and tells the listener of new findings once the transfer
 * that they belong to is known. */
void findings_end_step(struct core *core, bool mid_byte);

/* Ends the run. */
void findings_finish(struct core *core);

/* The transfer of the violation that the message is about, or "". */
static inline const char *finding_worst_context(const struct lcdsim_finding *finding)
{
    return ((const struct rule *)finding->rule)->worst_context;
}

/* Gives a hint that names the cause to each of these PROTOCOL()s that has a finding. */
void finding_diagnose(struct core *core, uint64_t ids, const char *hint);
/* Adds a sentence to the hint. */
void finding_extend_hint(struct rule *rule, const char *format, ...) FORMATS_FINDING(2);
/* Adds a clause to the message. */
void finding_append(struct rule *rule, const char *message);

#endif
