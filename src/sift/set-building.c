/* Builds the conditions of a set into its diagrams, the cheapest first. Work is limited by steps,
 * which the seconds allow by a rule of thumb, so that the clock seldom decides the outcome. */
#include "sift/diagram/condition-formula.h"
#include "sift/diagram/sum-limit.h"
#include "sift/set-trial.h"
#include "sift/set-walk.h"

#define NODES_A_SECOND 3e6
#define MOST_FORMULA_STEPS 1e7
enum { BYTES_A_NODE = 64 };

/* Bounds may cut so much that a walk is tried for a share of the time even if the layouts would
 * take so many times too long. */
#define HOPEFUL_SHARE 0.5
#define MOST_HOPE 1e3
enum { PILOT_DRAWS = 500 };

typedef struct {
    const OwLayoutSet *set;
    const OwCondition *condition; /* NULL for all the rest */
    gint64 room, effort;
    OwProgress progress;
} Narrowing;

static OwDiagram *
sift_by_formula(Narrowing *self, const OwLayoutDiagram *held)
{
    const OwConditionChecker *checker = self->set->checker;
    g_auto(OwFormulas) formulas;

    ow_formulas_init(&formulas, self->effort, &self->progress);

    OwFormula formula =
        ow_condition_to_formula(self->condition, checker->scorer, held->branch, &formulas);
    self->effort = formulas.steps_left;
    return ow_formulas_are_spent(&formulas)
               ? NULL
               : ow_diagram_sift_by_formula(held->diagram, &formulas, formula, &self->room,
                                            &self->progress);
}

static OwDiagram *
sift(Narrowing *self, const OwLayoutDiagram *held)
{
    if (!self->condition)
        return ow_diagram_sift_by_walking(held, self->set->rest, &self->effort, &self->room,
                                          &self->progress);
    if (self->condition->kind != OW_CONDITION_LIMIT)
        return sift_by_formula(self, held);

    OwRoadCostFunc road_cost = ow_condition_get_road_cost(self->condition);
    return road_cost ? ow_diagram_sift_by_sum(held, self->set->network, road_cost,
                                              self->condition->limit, &self->room, &self->progress)
                     : NULL;
}

/* Narrows all the diagrams or, returning FALSE, none. */
static gboolean
narrow(OwLayoutSet *set, Narrowing *narrowing)
{
    g_autoptr(GPtrArray) narrowed = ow_layout_diagrams_new();

    for (guint d = 0; d < set->diagrams->len; d++) {
        const OwLayoutDiagram *held = set->diagrams->pdata[d];
        g_autoptr(OwDiagram) diagram = sift(narrowing, held);

        if (!diagram)
            return FALSE;
        if (!ow_diagram_is_empty(diagram))
            g_ptr_array_add(narrowed,
                            ow_layout_diagram_new(held->branch, g_steal_pointer(&diagram)));
    }
    ow_layout_set_take_diagrams(set, g_steal_pointer(&narrowed));
    return TRUE;
}

static gint64
count_room(const OwLayoutSet *set)
{
    return (gint64)MIN((double)set->options.budget / BYTES_A_NODE,
                       set->options.seconds * NODES_A_SECOND);
}

/* Leaves the conditions that do not fit as the rest. */
static void
build_each_in(OwLayoutSet *set, OwProgress *progress)
{
    const OwConditionChecker *checker = set->checker;
    g_autoptr(OwNetwork) rest = ow_network_copy(checker->network);

    for (guint i = 0; i < checker->n_in_force; i++) {
        Narrowing narrowing = {set, &checker->network->properties.conditions[checker->in_force[i]],
                               count_room(set),
                               (gint64)MIN((double)count_room(set), MOST_FORMULA_STEPS),
                               ow_progress_unwatched(progress)};

        if (narrow(set, &narrowing))
            ow_network_switch_condition(rest, checker->in_force[i], FALSE);
    }
    ow_condition_checker_free(set->rest);
    set->rest = set->diagrams->len > 0 && ow_network_has_conditions(rest)
                    ? ow_condition_checker_new(rest)
                    : NULL;
}

/* Whether a small sample leaves room for hope that only @share of the candidates meet the rest. */
static gboolean
may_be_rare(const OwLayoutSet *set, double share, OwProgress *progress)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(0);
    guint64 n_draws =
        MIN(PILOT_DRAWS, ow_count_checks_within(set->rest, HOPEFUL_SHARE * set->options.seconds));
    guint n_hits = 0;

    for (guint i = 0; i < n_draws; i++) {
        g_autoptr(OwLayout) layout = ow_layout_set_draw_candidate(set, rand, progress);

        n_hits += ow_condition_checker_accepts(set->rest, layout, progress);
        if (n_hits > 1 + share * (double)n_draws || ow_progress_is_cancelled(progress))
            return FALSE;
    }
    return TRUE;
}

static void
walk_through_rest(OwLayoutSet *set, OwProgress *progress)
{
    double n_affordable = ow_guess_sifting_rate(set->rest) * MIN(set->options.seconds, 1e6);
    double n = (double)ow_integer_saturate(ow_layout_set_count_candidates(set));
    Narrowing narrowing = {set, NULL, count_room(set), G_MAXINT64, ow_progress_share(progress, 1)};

    if (n > n_affordable) {
        narrowing.effort = (gint64)(HOPEFUL_SHARE * n_affordable);
        if (n > MOST_HOPE * n_affordable ||
            !may_be_rare(set, (double)narrowing.effort / n, progress))
            return;
    }
    if (narrow(set, &narrowing))
        g_clear_pointer(&set->rest, ow_condition_checker_free);
}

static gsize
weigh_index(const OwIndex *index)
{
    gsize n_bytes = 0;

    for (guint b = 0; b < index->order->n_branches; b++)
        for (guint p = 0; p < index->branches[b]->n_parts; p++)
            n_bytes += ow_index_get_diagram(index, b, p)->n_bytes;
    return n_bytes;
}

void
ow_layout_set_build_in(OwLayoutSet *set, OwSiftEffort effort, OwProgress *progress)
{
    if (!set->checker || !set->index || !ow_index_is_complete(set->index) ||
        weigh_index(set->index) > set->options.budget)
        return;

    GPtrArray *diagrams = ow_layout_set_dup_diagrams(set, progress);
    if (!diagrams)
        return;
    ow_layout_set_take_diagrams(set, diagrams);
    build_each_in(set, progress);
    if (set->rest && effort == OW_SIFT_FULLY)
        walk_through_rest(set, progress);
}
