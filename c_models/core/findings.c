#include "core/findings.h"

#include "core/core.h"
#include "core/pardons.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool rule_can_fail(const struct core *core, const struct rule *rule)
{
    enum lcdsim_severity least = core->options->werror ? LCDSIM_WARNING : LCDSIM_ERROR;
    return rule->info.severity >= least && !rule->waived;
}

static void open_finding(struct core *core, struct rule *rule)
{
    rule->context[0] = rule->hint[0] = '\0';
    rule->finding = (struct lcdsim_finding){
        .rule = &rule->info,
        .severity = rule->info.severity,
        .first_ps = core->step_ps,
        .context = rule->context,
        .message = rule->message,
        .hint = rule->hint,
        .waived = rule->waived,
        .expected = rule->expected,
        .fails = rule_can_fail(core, rule) && !rule->expected,
    };
    core->rules.findings[core->rules.finding_count++] = rule;
}

static void keep_excerpt(struct core *core, struct rule *rule, struct span span)
{
    struct excerpt *excerpt = &rule->excerpt;
    history_excerpt(&core->history, excerpt);
    excerpt->from_ps = span.from.time_ps;
    excerpt->to_ps = span.to.time_ps;
    excerpt->limit_ps = span.limit_ps;
    excerpt->from_pins = span.from.pins;
    excerpt->to_pins = span.to.pins;
    core->rules.excerpts_open = true;
}

bool finding_count(struct core *core, struct rule *rule, struct span span)
{
    struct rules *rules = &core->rules;
    if (core->step_ps < core->judge_from_ps)
        return false;
    pardons_keep(rules, rule);
    bool first = rule->finding.count == 0;
    if (first) {
        open_finding(core, rule);
        rule->finding.first_ps = span.to.time_ps;
    }
    rule->finding.count++;
    rule->info.violations++;
    rule->info.status = LCDSIM_FAIL;
    rules->errors += rule->finding.fails;
    if (!rules->most_severe || rule->info.severity > rules->most_severe->info.severity)
        rules->most_severe = rule;

    lcdsim_ps shortfall_ps = span.limit_ps - (span.to.time_ps - span.from.time_ps);
    if (!first && shortfall_ps <= rule->shortfall_ps)
        return false;
    rule->shortfall_ps = shortfall_ps;
    rule->finding.worst_at_ps = span.to.time_ps;
    rule->context_is_due = rules->contexts_are_due = true;
    keep_excerpt(core, rule, span);
    return true;
}

void finding_set_message(struct rule *rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rule->message, sizeof rule->message, format, arguments);
    va_end(arguments);
}

void finding_set_hint(struct rule *rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rule->hint, sizeof rule->hint, format, arguments);
    va_end(arguments);
}

void finding_extend_hint(struct rule *rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    SCOPED char *more = format_list(format, arguments);
    va_end(arguments);
    size_t length = strlen(rule->hint);
    snprintf(rule->hint + length, sizeof rule->hint - length, "%s%s", length ? ". " : "", more);
}

static struct span this_moment(const struct core *core)
{
    struct edge now = {.time_ps = core->step_ps};
    return (struct span){now, now, 0};
}

struct rule *finding_now(struct core *core, enum protocol id)
{
    struct rule *rule = core->rules.protocol[id];
    /* What a garbled byte seems to mean is no second fault. */
    if (!rule || core->access.has_unknown_bits ||
        (core->access.out_of_step && rule->row->flags & OF_THE_BYTES))
        return NULL;
    return finding_count(core, rule, this_moment(core)) ? rule : NULL;
}

void finding_escalate(struct core *core, struct rule *rule, enum lcdsim_severity severity)
{
    struct lcdsim_finding *finding = &rule->finding;
    if (severity <= rule->info.severity)
        return;
    core->rules.errors -= finding->fails ? finding->count : 0;
    rule->escalated = true;
    rule->info.severity = finding->severity = severity;
    finding->fails = rule_can_fail(core, rule) && !rule->expected;
    core->rules.errors += finding->fails ? finding->count : 0;
    rule->shortfall_ps = -1; /* so that the next violation sets the message */
}

struct rule *finding_now_as(struct core *core, enum protocol id, enum lcdsim_severity severity)
{
    if (core->rules.protocol[id] && !core->access.has_unknown_bits)
        finding_escalate(core, core->rules.protocol[id], severity);
    return finding_now(core, id);
}

void finding_raise(struct core *core, enum protocol id, const char *hint, const char *format, ...)
{
    struct rule *rule = finding_now(core, id);
    if (!rule)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(rule->message, sizeof rule->message, format, arguments);
    va_end(arguments);
    finding_set_hint(rule, "%s", hint);
}

static void extend_excerpts(struct core *core)
{
    struct rules *rules = &core->rules;
    rules->excerpts_open = false;
    for (size_t index = 0; index < rules->finding_count; index++) {
        struct excerpt *excerpt = &rules->findings[index]->excerpt;
        if (excerpt->count == excerpt->wanted)
            continue;
        if (excerpt->count == 0 || excerpt->steps[excerpt->count - 1].time_ps < core->step_ps)
            excerpt->steps[excerpt->count++] = (struct step){core->step_ps, core->pins.now};
        rules->excerpts_open = true;
    }
}

static bool follows_its_transfer(const struct core *core, const struct rule *rule)
{
    return interval_traits(rule->info.interval).flags & INTERVAL_HOLD ||
           rule == core->rules.protocol[CONTENTION];
}

static void describe_context(const struct core *core, struct rule *rule)
{
    char label[LABEL_SIZE];
    transfer_label(core->chip, &core->history.latest, label);
    snprintf(rule->worst_context, sizeof rule->worst_context, "%s%s",
             label[0] == '\'' ? "data " : "", label);
}

static void announce(struct core *core, bool in_run)
{
    struct rules *rules = &core->rules;
    for (size_t index = 0; index < rules->finding_count && rules->contexts_are_due; index++) {
        struct rule *rule = rules->findings[index];
        if (!rule->context_is_due)
            continue;
        rule->context_is_due = false;
        rule->worst_context[0] = '\0';
        if (in_run && core->history.transfer_count > 0 &&
            (core->access.completed || follows_its_transfer(core, rule)))
            describe_context(core, rule);
        if (index >= rules->announced_count)
            memcpy(rule->context, rule->worst_context, sizeof rule->context);
    }
    rules->contexts_are_due = false;
    while (rules->announced_count < rules->finding_count) {
        const struct rule *rule = rules->findings[rules->announced_count++];
        if (rules->listener)
            rules->listener(rules->listener_context, &rule->finding);
    }
}

void findings_end_step(struct core *core, bool mid_byte)
{
    const struct rules *rules = &core->rules;
    if (rules->excerpts_open)
        extend_excerpts(core);
    if ((rules->contexts_are_due || rules->announced_count < rules->finding_count) &&
        (core->access.completed || !mid_byte))
        announce(core, true);
}

static void note_unused_waivers(struct core *core)
{
    char id[RULE_ID_SIZE];
    struct phrase unused = {""};
    for (size_t index = 0; options_waiver_at(core->options, index, id, sizeof id); index++) {
        const struct rule *rule = rules_find(&core->rules, id);
        /* The corners are gathered after the run has finished. */
        bool may_yet = rule == core->rules.protocol[CORNER] && core->options->corners;
        if (!may_yet && !(rule && rule->finding.count > 0))
            phrase_add(&unused, ", ", "%s%s", id, rule ? "" : " (no such rule)");
    }
    if (*unused.text)
        finding_raise(core, UNUSED_WAIVER, "remove the waiver, or check its spelling",
                      "no finding matched the waiver of %s%s", unused.text,
                      core->options->corners ? " in the main run, though a corner may need it"
                                             : "");
}

void findings_finish(struct core *core)
{
    note_unused_waivers(core);
    announce(core, false);
    struct rules *rules = &core->rules;
    for (enum protocol id = 0; id < PROTOCOL_COUNT; id++) {
        struct rule *rule = rules->protocol[id];
        if (rule && rule->info.status == LCDSIM_NOT_EXERCISED &&
            protocol_rows[id].flags & ALWAYS_WATCHED && core->access.judged > 0)
            rule->info.status = LCDSIM_PASS;
    }
}

void finding_append(struct rule *rule, const char *message)
{
    static const char more[] = "; ...";
    size_t length = strlen(rule->message);
    size_t room = sizeof rule->message - length;
    if (strlen(message) + 2 + sizeof more <= room)
        snprintf(rule->message + length, room, "; %s", message);
    else if (sizeof more <= room && !strstr(rule->message, more))
        memcpy(rule->message + length, more, sizeof more);
}

void finding_add(struct core *core, struct rule *rule, lcdsim_ps time_ps, const char *message,
                 const char *hint)
{
    /* Merge into the model's own finding. The caller knows better what to try next. */
    bool is_blank = rule == core->rules.protocol[BLANK_SCREEN];
    if ((is_blank || rule == core->rules.protocol[NO_ACTIVITY]) && rule->finding.count > 0) {
        finding_append(rule, message);
        if (!is_blank && !rule->is_diagnosed)
            finding_set_hint(rule, "%s", hint);
        return;
    }
    /* It counts even where the pins are not being judged. */
    lcdsim_ps judge_from_ps = core->judge_from_ps;
    core->judge_from_ps = UNSEEN;
    struct edge now = {.time_ps = time_ps};
    finding_count(core, rule, (struct span){now, now, 0});
    core->judge_from_ps = judge_from_ps;
    core->rules.most_severe = NULL;
    if (rule->finding.count > 1) {
        finding_append(rule, message);
        return;
    }
    finding_set_message(rule, "%s", message);
    finding_set_hint(rule, "%s", hint);
    if (core->rules.announced_count + 1 == core->rules.finding_count)
        announce(core, false);
}

void finding_diagnose(struct core *core, uint64_t ids, const char *hint)
{
    for (enum protocol id = 0; id < PROTOCOL_COUNT; id++) {
        struct rule *rule = core->rules.protocol[id];
        if (ids & PROTOCOL(id) && rule && rule->finding.count) {
            finding_set_hint(rule, "%s", hint);
            rule->is_diagnosed = true;
        }
    }
}
