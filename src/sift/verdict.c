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

OwVerdict
ow_layout_set_judge(const OwLayoutSet *set, const OwLayout *near, OwProgress *progress)
{
    OwVerdict verdict = {0};

    verdict.kind = ow_layout_set_find_one(set, near, &verdict.layout, progress);
    if (verdict.kind != OW_VERDICT_CLASH)
        return verdict;

    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(set->network);

    find_clash(set, checker, &verdict, progress);
    verdict.nearest = g_array_new(FALSE, FALSE, sizeof(OwNearestLimit));
    for (guint i = 0; i < verdict.clash->len; i++) {
        OwProgress seeking = ow_progress_share(progress, 1.0 / (verdict.clash->len - i));
        OwNearestLimit nearest =
            ow_layout_set_find_nearest_limit(set, g_array_index(verdict.clash, guint, i), &seeking);

        if (isfinite(nearest.limit))
            g_array_append_val(verdict.nearest, nearest);
    }
    return verdict;
}

void
ow_verdict_clear(OwVerdict *verdict)
{
    g_clear_pointer(&verdict->layout, ow_layout_unref);
    g_clear_pointer(&verdict->clash, g_array_unref);
    g_clear_pointer(&verdict->nearest, g_array_unref);
}
