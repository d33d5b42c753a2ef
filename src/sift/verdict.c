#include "sift/verdict.h"

#include "sift/nearest-limit.h"
#include "sift/set-trial.h"

#include <math.h>

/* Drops each condition without which the others still clash, the dearest to check first. */
static void
find_clash(const OwLayoutSet *set, const OwConditionChecker *checker, OwVerdict *verdict,
           OwProgress *progress)
{
    g_autoptr(OwNetwork) network = ow_network_copy(set->network);

    verdict->is_minimal = TRUE;
    for (guint i = checker->n_in_force; i-- > 0;) {
        OwProgress trying = ow_progress_share(progress, 1.0 / (i + 2));
        g_autoptr(OwLayout) layout = NULL;

        ow_network_switch_condition(network, checker->in_force[i], FALSE);

        OwVerdictKind kind = ow_network_has_conditions(network)
                                 ? ow_layout_set_try(set, network, NULL, &layout, &trying)
                                 : OW_VERDICT_MET;
        verdict->is_minimal &= kind != OW_VERDICT_UNKNOWN;
        ow_network_switch_condition(network, checker->in_force[i], kind != OW_VERDICT_CLASH);
    }
    verdict->clash = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < network->properties.n_conditions; i++)
        if (ow_condition_is_in_force(&network->properties.conditions[i], network))
            g_array_append_val(verdict->clash, i);
}

static void
find_nearest_limits(const OwLayoutSet *set, const OwLayout *near, OwVerdict *verdict,
                    OwProgress *progress)
{
    verdict->nearest = g_array_new(FALSE, FALSE, sizeof(OwNearestLimit));
    for (guint i = 0; i < verdict->clash->len; i++) {
        OwProgress seeking = ow_progress_share(progress, 1.0 / (verdict->clash->len - i));
        OwNearestLimit nearest = ow_layout_set_find_nearest_limit(
            set, g_array_index(verdict->clash, guint, i), near, &seeking);

        if (isfinite(nearest.limit))
            g_array_append_val(verdict->nearest, nearest);
    }
}

OwVerdict
ow_layout_set_judge(const OwLayoutSet *set, const OwLayout *near, OwProgress *progress)
{
    OwVerdict verdict = {0};

    verdict.kind = ow_layout_set_find_one(set, near, &verdict.layout, progress);
    if (verdict.kind != OW_VERDICT_CLASH)
        return verdict;

    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(set->network);

    find_clash(set, checker, &verdict, progress);
    find_nearest_limits(set, near, &verdict, progress);
    return verdict;
}

/* For a limit that even the @lowest layout, with this @value, breaks. */
static OwVerdict
blame_limit(const OwLayoutSet *set, guint index, const OwLayout *lowest, double value,
            OwProgress *progress)
{
    OwVerdict verdict = {.kind = OW_VERDICT_CLASH,
                         .clash = g_array_new(FALSE, FALSE, sizeof(guint)),
                         .is_minimal = TRUE};
    g_autoptr(OwNetwork) others = ow_network_copy(set->network);

    g_array_append_val(verdict.clash, index);
    ow_network_switch_condition(others, index, FALSE);

    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(others);
    if (ow_condition_checker_accepts(checker, lowest, progress) &&
        !ow_progress_is_cancelled(progress)) {
        verdict.nearest = g_array_new(FALSE, FALSE, sizeof(OwNearestLimit));
        g_array_append_vals(verdict.nearest, &(OwNearestLimit){index, value, TRUE}, 1);
    } else {
        find_nearest_limits(set, lowest, &verdict, progress);
    }
    return verdict;
}

OwVerdict
ow_layout_set_judge_knowing(const OwLayoutSet *set, OwMeasure measure, const OwLayout *lowest,
                            gboolean is_proven, OwProgress *progress)
{
    for (guint i = 0; is_proven && i < set->network->properties.n_conditions; i++) {
        const OwCondition *condition = &set->network->properties.conditions[i];

        if (condition->kind != OW_CONDITION_LIMIT ||
            ow_condition_get_measure(condition) != measure ||
            !ow_condition_is_in_force(condition, set->network))
            continue;

        double value = ow_condition_checker_measure(set->checker, condition, lowest, progress);
        if (!ow_is_within(value, condition->limit) && !ow_progress_is_cancelled(progress))
            return blame_limit(set, i, lowest, value, progress);
    }
    return ow_layout_set_judge(set, lowest, progress);
}

void
ow_verdict_clear(OwVerdict *verdict)
{
    g_clear_pointer(&verdict->layout, ow_layout_unref);
    g_clear_pointer(&verdict->clash, g_array_unref);
    g_clear_pointer(&verdict->nearest, g_array_unref);
}
