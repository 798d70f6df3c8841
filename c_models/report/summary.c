#include "report/summary.h"

#include "base/names.h"
#include "core/board.h"
#include "core/findings.h"
#include "core/intervals.h"
#include "core/protocol.h"

#include <inttypes.h>
#include <math.h>

struct summary summary_of(struct lcdsim_model *model, const char *subject,
                          const struct corners *corners)
{
    struct summary summary = {
        .model = model,
        .options = inspect_options(model),
        .chip = lcdsim_options_chip(inspect_options(model)),
        .subject = subject,
        .corners = corners,
        .passed = lcdsim_model_errors(model) == 0,
    };
    summary.max_clock_hz = lcdsim_model_max_clock_hz(model, &summary.max_clock_rule);
    return summary;
}

static void describe_connection(const struct summary *summary, const struct lcdsim_pin *pin,
                                struct connection *connection)
{
    uint32_t wired = inspect_wired_pins(summary->model) & lcdsim_pin_mask(pin);
    *connection = (struct connection){.pin = pin, .wired = wired};
    phrase_add(&connection->name, "", "%s", pin->name);
    if (!wired) {
        bool open = (pin->flags & LCDSIM_PIN_OUTPUT) || pin->role == LCDSIM_ROLE_OSCILLATOR;
        connection->shown = open ? "(not connected)" : "(tied off)";
        return;
    }
    uint32_t bits = wired >> pin->offset;
    if (pin->width > 1)
        phrase_add(
            &connection->name, "", "%s",
            slice_format((struct range){31 - __builtin_clz(bits), __builtin_ctz(bits)}).text);
    connection->signal = inspect_pin_signal(summary->model, pin);
    connection->shown = connection->signal ? connection->signal : pin->label;
}

bool summary_connection_at(const struct summary *summary, size_t index,
                           struct connection *connection)
{
    FOR_EACH (pin, lcdsim_chip_pin_at, summary->chip) {
        if ((pin->buses >> summary->options->bus & 1) && index-- == 0) {
            describe_connection(summary, pin, connection);
            return true;
        }
    }
    return false;
}

const struct lcdsim_rule *summary_row_at(const struct summary *summary, size_t index)
{
    static const enum lcdsim_rule_kind order[] = {LCDSIM_RULE_TIMING, LCDSIM_RULE_PROTOCOL,
                                                  LCDSIM_RULE_BOARD, LCDSIM_RULE_OUTPUT};
    for (size_t kind = 0; kind < COUNT(order); kind++) {
        FOR_EACH (rule, lcdsim_model_rule_at, summary->model)
            if (rule->kind == order[kind] && rule_has_figures(rule) && index-- == 0)
                return rule;
    }
    return NULL;
}

bool summary_has_inferred_rows(const struct summary *summary)
{
    FOR_EACH (rule, summary_row_at, summary)
        if (rule->inferred)
            return true;
    return false;
}

const char *summary_verdict(const struct summary *summary)
{
    return summary->passed ? "PASS" : "FAIL";
}

const char *summary_bus(const struct summary *summary)
{
    return lcdsim_chip_bus_at(summary->chip, summary->options->bus)->name;
}

struct phrase summary_conditions(const struct summary *summary)
{
    const struct lcdsim_options *options = summary->options;
    struct phrase phrase =
        phrase_of("%s, %s bus, %g V, oscillator %s", summary->chip->title, summary_bus(summary),
                  options->vdd, lcdsim_frequency_format(lcdsim_model_fosc_hz(summary->model)).text);
    if (options->clock_hz > 0)
        phrase_add(&phrase, ", ", "clock %s", lcdsim_frequency_format(options->clock_hz).text);
    if (options->skew_ps)
        phrase_add(&phrase, ", ", "skew %s", lcdsim_time_format(options->skew_ps).text);
    if (options->resolution_ps)
        phrase_add(&phrase, ", ", "resolution %s", lcdsim_time_format(options->resolution_ps).text);
    struct phrase ignored = inspect_ignored_options(summary->model);
    if (*ignored.text)
        phrase_add(&phrase, "; ", "ignored by this chip: %s", ignored.text);
    return phrase;
}

static uint64_t count_unproven(const struct summary *summary)
{
    uint64_t count = 0;
    FOR_EACH (rule, lcdsim_model_rule_at, summary->model)
        count += rule->status == LCDSIM_UNPROVEN;
    return count;
}

struct phrase summary_tally(const struct summary *summary)
{
    uint64_t by_severity[LCDSIM_ERROR + 1] = {0};
    uint64_t waived = 0;
    uint64_t expected = 0;
    FOR_EACH (finding, lcdsim_model_finding_at, summary->model) {
        if (finding->waived)
            waived++;
        else if (finding->expected)
            expected++;
        else
            by_severity[finding->severity]++;
    }

    struct phrase phrase = {""};
    for (int severity = LCDSIM_ERROR; severity >= LCDSIM_NOTE; severity--)
        if (by_severity[severity])
            phrase_add(&phrase, ", ", "%" PRIu64 " %s%s", by_severity[severity],
                       lcdsim_severity_name((enum lcdsim_severity)severity),
                       plural(by_severity[severity]));
    if (waived)
        phrase_add(&phrase, ", ", "%" PRIu64 " waived", waived);
    if (expected)
        phrase_add(&phrase, ", ", "%" PRIu64 " expected", expected);
    if (!*phrase.text)
        phrase_add(&phrase, "", "no findings");
    uint64_t unproven = count_unproven(summary);
    if (unproven)
        phrase_add(&phrase, ", ", "%" PRIu64 " rule%s unproven", unproven, plural(unproven));
    uint64_t transfers = inspect_history(summary->model)->transfer_count;
    phrase_add(
        &phrase, "; ", "%" PRIu64 " transfer%s in %s", transfers, plural(transfers),
        lcdsim_time_format(inspect_now_ps(summary->model) - inspect_start_ps(summary->model)).text);
    return phrase;
}

struct phrase summary_unproven(const struct summary *summary)
{
    struct phrase ids = {""};
    double rate_hz = 0;
    FOR_EACH (rule, lcdsim_model_rule_at, summary->model) {
        if (rule->status == LCDSIM_UNPROVEN) {
            phrase_add(&ids, ", ", "%s", rule->id);
            rate_hz = fmax(rate_hz, rule->deciding_rate_hz);
        }
    }
    if (!*ids.text)
        return ids;
    struct phrase phrase =
        phrase_of("samples %s apart cannot decide %s",
                  lcdsim_time_format(summary->options->resolution_ps).text, ids.text);
    if (rate_hz > 0)
        phrase_add(&phrase, "; ", "capture at %s or faster", lcdsim_frequency_format(rate_hz).text);
    return phrase;
}

/* Rounded down to the digits that are shown, so that the figure as printed is safe to use. */
static struct lcdsim_quantity format_max_clock(double hz)
{
    double step = hz >= 1e9 ? 1e6 : hz >= 1e6 ? 1e3 : hz >= 1e3 ? 1 : 1e-3;
    return lcdsim_frequency_format(floor(hz / step + 1e-9) * step);
}

struct phrase summary_max_clock(const struct summary *summary)
{
    const struct lcdsim_rule *rule = summary->max_clock_rule;
    if (rule && summary->max_clock_hz > 0)
        return phrase_of("%s, set by %s", format_max_clock(summary->max_clock_hz).text, rule->id);
    if (!rule || !lcdsim_model_activity(summary->model)->transfers)
        return (struct phrase){""};
    return phrase_of("none, as %s fails at any clock", rule->id);
}

struct phrase drive_description(const struct lcdsim_drive *drive)
{
    struct phrase phrase = {""};
    if (drive)
        phrase_add(&phrase, "",
                   "1/%u duty, 1/%u bias, VLCD %.3g V, %.1f Hz; on %.3f V, off %.3f V RMS, "
                   "DC %.3f V",
                   drive->duty, drive->bias, drive->vlcd, drive->frame_hz, drive->v_on_rms,
                   drive->v_off_rms, fabs(drive->v_dc));
    return phrase;
}

bool rule_has_figures(const struct lcdsim_rule *rule)
{
    return rule->kind != LCDSIM_RULE_PROTOCOL || rule->measured;
}

bool rule_is_worth_listing(const struct lcdsim_rule *rule)
{
    const struct protocol_row *row = inspect_protocol_row(rule);
    return !row || !(row->flags & SELDOM_LISTED) || rule->violations;
}

struct phrase rule_measures(const struct lcdsim_rule *rule)
{
    const struct protocol_row *row = inspect_protocol_row(rule);
    return phrase_of("%s%s", row && row->measures ? row->measures : rule->description,
                     rule->inferred ? " " INFERRED_MARK : "");
}

lcdsim_ps rule_margin_ps(const struct lcdsim_rule *rule)
{
    return rule->maximum ? rule->limit_ps - rule->worst_ps : rule->worst_ps - rule->limit_ps;
}

double rule_margin_v(const struct lcdsim_rule *rule)
{
    double margin_v = rule->maximum ? rule->limit_v - rule->worst_v : rule->worst_v - rule->limit_v;
    return to_microvolt(margin_v) + 0.0; /* the sum turns -0 into 0 */
}

static void add_figure(struct phrase *phrase, const struct lcdsim_rule *rule, lcdsim_ps time_ps,
                       double volts)
{
    if (rule->in_volts)
        phrase_add(phrase, "", "%.4g V", volts);
    else
        phrase_add(phrase, "", "%s", lcdsim_time_format(time_ps).text);
}

struct rule_figures rule_figures(const struct lcdsim_rule *rule)
{
    struct rule_figures figures = {{""}, {""}, {""}};
    if (!rule_has_figures(rule))
        return figures;
    phrase_add(&figures.limit, "", "%s ", rule->maximum ? "≤" : "≥");
    add_figure(&figures.limit, rule, rule->limit_ps, rule->limit_v);
    if (rule->measured) {
        add_figure(&figures.worst, rule, rule->worst_ps, rule->worst_v);
        if (rule->in_volts ? rule_margin_v(rule) > 0 : rule_margin_ps(rule) > 0)
            phrase_add(&figures.margin, "", "+");
        add_figure(&figures.margin, rule, rule_margin_ps(rule), rule_margin_v(rule));
    }
    return figures;
}

struct corner_figures corner_figures(const struct corner_result *result)
{
    struct corner_figures figures = {{""}, {""}, {""}, {""}, {""}};
    if (result->made)
        phrase_add(&figures.oscillator, "", "%s", lcdsim_frequency_format(result->fosc_hz).text);
    if (*result->tightest)
        phrase_add(&figures.tightest, "", "%s %s%s", result->tightest,
                   result->margin_ps > 0 ? "+" : "", lcdsim_time_format(result->margin_ps).text);
    if (result->waits)
        phrase_add(&figures.busy, "", "%s%s", result->busy_margin_ps > 0 ? "+" : "",
                   lcdsim_time_format(result->busy_margin_ps).text);
    if (result->max_clock_hz > 0)
        phrase_add(&figures.max_clock, "", "%s", format_max_clock(result->max_clock_hz).text);
    phrase_add(&figures.outcome, "", "%s", corner_verdict(result));
    if (*result->failing.text)
        phrase_add(&figures.outcome, " ", "(%s)", result->failing.text);
    return figures;
}

struct phrase rule_outcome(const struct summary *summary, const struct lcdsim_rule *rule)
{
    struct phrase phrase = phrase_of("%s", lcdsim_status_name(rule->status));
    const struct lcdsim_finding *finding = lcdsim_model_finding(summary->model, rule->id);
    if (finding && !finding->fails) {
        const char *remark = finding_remark(finding);
        phrase_add(&phrase, " ", "(%s)", remark ? remark : lcdsim_severity_name(finding->severity));
    } else if (rule->status == LCDSIM_NOT_CHECKED) {
        const char *option = interval_traits(rule->interval).option;
        phrase_add(&phrase, " ", "(--%s)", option ? option : "vio");
    }
    return phrase;
}

enum style rule_style(const struct summary *summary, const struct lcdsim_rule *rule)
{
    const struct lcdsim_finding *finding = lcdsim_model_finding(summary->model, rule->id);
    if (finding)
        return finding_style(finding);
    if (rule->status == LCDSIM_UNPROVEN)
        return STYLE_CAUTION;
    return rule->status == LCDSIM_PASS ? STYLE_GOOD : STYLE_QUIET;
}

enum style finding_style(const struct lcdsim_finding *finding)
{
    if (finding->fails)
        return STYLE_BAD;
    return finding->severity == LCDSIM_NOTE || finding->expected ? STYLE_NOTE : STYLE_CAUTION;
}

bool finding_has_moment(const struct lcdsim_finding *finding)
{
    const struct protocol_row *row = inspect_protocol_row(finding->rule);
    return row ? !(row->flags & UNTIMED) : finding->rule->kind != LCDSIM_RULE_BOARD;
}

struct phrase finding_occurrence(const struct lcdsim_finding *finding)
{
    struct phrase phrase = {""};
    if (finding->count > 1)
        phrase_add(&phrase, "", " ×%" PRIu64, finding->count);
    if (!finding_has_moment(finding))
        return phrase;
    phrase_add(&phrase, finding->worst_at_ps == finding->first_ps ? ", first" : ", worst", " at %s",
               lcdsim_time_format(finding->worst_at_ps).text);
    if (*finding_worst_context(finding))
        phrase_add(&phrase, " ", "(%s)", finding_worst_context(finding));
    return phrase;
}

const char *finding_remark(const struct lcdsim_finding *finding)
{
    if (finding->waived)
        return "waived";
    if (finding->expected)
        return "expected";
    return finding->fails && finding->severity != LCDSIM_ERROR ? "fails under --werror" : NULL;
}
