/* Every interval of a clocked design is a number of clocks, so it shrinks as the clock rises. */
#include "core/findings.h"
#include "model/model.h"

#include <math.h>

static bool limits_the_clock(const struct lcdsim_model *model, const struct rule *rule)
{
    bool of_the_design =
        rule->info.kind == LCDSIM_RULE_TIMING || (rule->row && rule->row->flags & OF_THE_DESIGN);
    return of_the_design && rule_can_fail(&model->core, rule);
}

double lcdsim_model_max_clock_hz(const struct lcdsim_model *model, const struct lcdsim_rule **rule)
{
    const struct rules *rules = &model->core.rules;
    const struct lcdsim_rule *tightest = NULL;
    double least = INFINITY;
    for (size_t index = 0; model->core.options->clock_hz > 0 && index < rules->count; index++) {
        const struct rule *candidate = &rules->all[index];
        /* A violation that is not a short interval stays at any clock. */
        bool incurable = candidate->finding.count > 0 && isinf(candidate->headroom);
        double headroom = incurable ? 0 : candidate->headroom;
        /* A host that reads wrong data may never reach the other rule of a tie. */
        bool wins_tie = tightest && headroom == least && candidate == rules->protocol[EARLY_READ];
        if (limits_the_clock(model, candidate) && (headroom < least || wins_tie)) {
            least = headroom;
            tightest = &candidate->info;
        }
    }
    if (rule)
        *rule = tightest;
    return tightest ? floor(model->core.options->clock_hz * least + 1e-6) : 0;
}
