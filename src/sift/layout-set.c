#include "model/bans.h"
#include "sift/set-search.h"
#include "solve/list/cursor.h"

static gboolean
mirrors_alike(const OwCondition *condition)
{
    return condition->kind == OW_CONDITION_TOGETHER ||
           (condition->kind == OW_CONDITION_LIMIT &&
            ow_measure_get_row(ow_condition_get_measure(condition))->mirrors_alike);
}

gboolean
ow_network_has_mirror_images(const OwNetwork *network)
{
    const OwProperties *properties = &network->properties;
    gboolean is_evacuation = properties->goal.kind == OW_GOAL_ACYCLIC;

    if (ow_network_has_bans(network) || (is_evacuation && properties->goal.rule == OW_RULE_ONE))
        return FALSE;
    for (guint v = 0; is_evacuation && v < network->n_nodes; v++)
        if (network->nodes[v].terminal)
            return FALSE;
    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r) && network->roads[r].lock != OW_OPEN)
            return FALSE;
    for (guint i = 0; i < properties->n_conditions; i++)
        if (ow_condition_is_in_force(&properties->conditions[i], network) &&
            !mirrors_alike(&properties->conditions[i]))
            return FALSE;
    return ow_network_count_open(network) > 0;
}

/* Of two mirror images, the one whose first digit is 0 stays. */
static OwNetwork *
dup_asked_network(const OwNetwork *network, const OwSiftOptions *options)
{
    if (!options->hides_mirrors || !ow_network_has_mirror_images(network))
        return ow_network_ref(network);

    OwNetwork *asked = ow_network_copy(network);
    guint road = 0;

    while (!ow_network_directs(network, road))
        road++;
    ow_network_add_condition(asked, &(OwCondition){.kind = OW_CONDITION_EITHER,
                                                   .arcs = (guint[]){ow_edge_arc(road, OW_FORWARD)},
                                                   .n_arcs = 1});
    return asked;
}

static gboolean
has_complete_index(const OwLayoutSet *self)
{
    return self->index && ow_index_is_complete(self->index);
}

/* Directs each road of an "either" or a "together" that cannot run the other way as far as the
 * conditions and the directions so far tell. Returns whether there was one. */
static gboolean
direct_forced_roads(const OwConditionChecker *checker, OwLayout *layout)
{
    gboolean has_directed = FALSE;

    for (guint i = 0; i < checker->n_in_force; i++) {
        const OwCondition *condition =
            &checker->network->properties.conditions[checker->in_force[i]];

        for (guint a = 0; a < condition->n_arcs; a++) {
            guint8 *way = &layout->way[ow_arc_edge(condition->arcs[a])];

            for (OwWay tried = OW_FORWARD; *way == OW_OPEN && tried <= OW_BACKWARD; tried++) {
                *way = tried;
                *way = ow_condition_checker_measure(checker, condition, layout, NULL) > 0
                           ? ow_direction_reverse(tried)
                           : OW_OPEN;
                has_directed |= *way != OW_OPEN;
            }
        }
    }
    return has_directed;
}

static OwLayoutSet *
set_new_unbuilt(const OwNetwork *network, const OwLayoutOrder *order, const OwIndex *index,
                const OwSiftOptions *options)
{
    OwLayoutSet *self = g_atomic_rc_box_new0(OwLayoutSet);
    g_autoptr(OwNetwork) asked = dup_asked_network(network, options);

    self->network = ow_network_ref(network);
    self->order = ow_layout_order_ref(order);
    self->index = index ? ow_index_ref(index) : NULL;
    self->options = *options;
    if (ow_network_has_conditions(asked)) {
        self->checker = ow_condition_checker_new(asked);
        self->rest = ow_condition_checker_new(asked);
    }
    return self;
}

void
ow_layout_set_take_diagrams(OwLayoutSet *self, GPtrArray *diagrams)
{
    g_clear_pointer(&self->diagrams, g_ptr_array_unref);
    g_clear_pointer(&self->before, g_array_unref);
    self->diagrams = diagrams;

    self->before = ow_integers_new(self->diagrams->len + 1);
    for (guint d = 0; d < self->diagrams->len; d++) {
        const OwLayoutDiagram *held = self->diagrams->pdata[d];
        OwInteger *before = &g_array_index(self->before, OwInteger, d);
        mpz_t view;

        mpz_add(before[1].z, before[0].z, ow_diagram_count(held->diagram, view));
    }
}

/* Locks may split or narrow a network so far that it gets an index after all. */
static void
lock_forced_roads(OwLayoutSet *self, OwSiftEffort effort, OwProgress *progress)
{
    const OwNetwork *asked = self->checker->network;
    g_autoptr(OwLayout) forced = ow_layout_new(asked);

    if (!direct_forced_roads(self->checker, forced))
        return;
    while (direct_forced_roads(self->checker, forced))
        continue;

    g_autoptr(OwProblem) problem = ow_problem_new_keeping(asked, forced, progress);
    if (!problem)
        return;
    if (ow_problem_get_obstacle(problem)) {
        ow_layout_set_take_diagrams(self, ow_layout_diagrams_new());
        g_clear_pointer(&self->rest, ow_condition_checker_free);
        return;
    }

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, progress);
    if (!order)
        return;

    OwProgress indexing = ow_progress_share(progress, 0.5);
    g_autoptr(OwIndex) index = ow_index_new(order, self->options.budget, &indexing);
    self->locked = set_new_unbuilt(asked, order, index, &self->options);
    ow_layout_set_build_in(self->locked, effort, progress);
}

OwLayoutSet *
ow_layout_set_new_with_effort(const OwNetwork *network, const OwLayoutOrder *order,
                              const OwIndex *index, const OwSiftOptions *options,
                              OwSiftEffort effort, OwProgress *progress)
{
    g_return_val_if_fail(network && order && options, NULL);

    g_autoptr(OwLayoutSet) self = set_new_unbuilt(network, order, index, options);
    OwProgress building = ow_progress_within(progress, options->seconds);

    ow_layout_set_build_in(self, effort, &building);
    if (self->checker && !self->diagrams)
        lock_forced_roads(self, effort, &building);
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&self);
}

OwLayoutSet *
ow_layout_set_new(const OwNetwork *network, const OwLayoutOrder *order, const OwIndex *index,
                  const OwSiftOptions *options, OwProgress *progress)
{
    return ow_layout_set_new_with_effort(network, order, index, options, OW_SIFT_FULLY, progress);
}

static void
set_clear(gpointer data)
{
    OwLayoutSet *self = data;

    ow_network_unref(self->network);
    ow_layout_order_unref(self->order);
    g_clear_pointer(&self->index, ow_index_unref);
    g_clear_pointer(&self->checker, ow_condition_checker_free);
    g_clear_pointer(&self->rest, ow_condition_checker_free);
    g_clear_pointer(&self->diagrams, g_ptr_array_unref);
    g_clear_pointer(&self->before, g_array_unref);
    g_clear_pointer(&self->locked, ow_layout_set_unref);
}

OW_DEFINE_SHARED(OwLayoutSet, layout_set, set_clear)

const OwNetwork *
ow_layout_set_get_network(const OwLayoutSet *set)
{
    return set->network;
}

const OwLayoutOrder *
ow_layout_set_get_order(const OwLayoutSet *set)
{
    return set->order;
}

gsize
ow_layout_set_get_budget(const OwLayoutSet *set)
{
    return set->options.budget;
}

static mpz_srcptr
count_before(const OwLayoutSet *self, guint diagram)
{
    return g_array_index(self->before, OwInteger, diagram).z;
}

mpz_srcptr
ow_layout_set_count_candidates(const OwLayoutSet *set)
{
    if (set->diagrams)
        return count_before(set, set->diagrams->len);
    return has_complete_index(set) ? ow_index_get_count(set->index) : NULL;
}

gboolean
ow_layout_set_is_numbered(const OwLayoutSet *set)
{
    return !set->rest && ow_layout_set_count_candidates(set);
}

gboolean
ow_layout_set_has(const OwLayoutSet *set, const OwLayout *layout, OwProgress *progress)
{
    return !set->checker || ow_condition_checker_accepts(set->checker, layout, progress);
}

OwLayout *
ow_layout_set_dup_layout(const OwLayoutSet *set, mpz_srcptr number)
{
    if (!set->diagrams)
        return ow_index_dup_layout(set->index, number);
    g_return_val_if_fail(
        mpz_sgn(number) >= 0 && mpz_cmp(number, ow_layout_set_count_candidates(set)) < 0, NULL);

    guint d = 0;
    while (mpz_cmp(number, count_before(set, d + 1)) >= 0)
        d++;

    const OwLayoutDiagram *held = set->diagrams->pdata[d];
    g_autofree guint8 *values = ow_bytes_new(held->branch->n_variables, 0);
    g_auto(OwInteger) within = ow_integer(0);

    mpz_sub(within.z, number, count_before(set, d));
    ow_diagram_unrank(held->diagram, within.z, values);
    return ow_branch_expand(held->branch, values);
}

void
ow_layout_set_find_number(const OwLayoutSet *set, const OwLayout *layout, mpz_ptr number)
{
    if (!set->diagrams) {
        ow_index_find_layout(set->index, layout, number);
        return;
    }

    g_autofree guint8 *values = NULL;
    g_autoptr(OwBranch) branch = ow_layout_order_locate(set->order, layout, &values);

    for (guint d = 0; d < set->diagrams->len; d++) {
        const OwLayoutDiagram *held = set->diagrams->pdata[d];

        if (held->branch->number == branch->number) {
            ow_diagram_rank(held->diagram, values, number);
            mpz_add(number, number, count_before(set, d));
            return;
        }
    }
    g_return_if_reached();
}

static OwLayout *
step_by_cursor(const OwLayoutOrder *order, const OwLayout *from, OwHeading heading,
               OwProgress *progress)
{
    g_autoptr(OwCursor) cursor = ow_cursor_new(order, progress);

    if (from)
        ow_cursor_seek(cursor, from);
    else
        ow_cursor_start(cursor, heading);
    if ((from && !ow_cursor_step(cursor, heading)) || ow_progress_is_cancelled(progress))
        return NULL;
    return ow_cursor_dup_layout(cursor);
}

OwLayout *
ow_layout_set_step(const OwLayoutSet *set, const OwLayout *from, OwHeading heading,
                   OwProgress *progress)
{
    gboolean is_over;

    if (!set->checker)
        return step_by_cursor(set->order, from, heading, progress);
    return ow_layout_set_search_first(set, (OwSetSearch){.heading = heading, .after = from},
                                      &is_over, progress);
}

GPtrArray *
ow_layout_set_dup_diagrams(const OwLayoutSet *set, OwProgress *progress)
{
    if (set->diagrams)
        return g_ptr_array_ref(set->diagrams);
    if (!has_complete_index(set))
        return NULL;

    g_autoptr(GPtrArray) diagrams = ow_layout_diagrams_new();

    for (guint b = 0; b < set->order->n_branches; b++) {
        OwLayoutDiagram *joined = ow_layout_diagram_new_joined(set->index, b, progress);

        if (!joined)
            return NULL;
        g_ptr_array_add(diagrams, joined);
    }
    return g_steal_pointer(&diagrams);
}

guint64
ow_count_checks_within(const OwConditionChecker *checker, double seconds)
{
    const OwNetwork *network = checker->network;
    double pass = 4e-8 * (network->n_nodes + network->n_roads + 10), each = pass;

    for (guint i = 0; i < checker->n_in_force; i++) {
        const OwCondition *condition = &network->properties.conditions[checker->in_force[i]];
        const OwMeasureRow *row = condition->kind == OW_CONDITION_LIMIT
                                      ? ow_measure_get_row(ow_condition_get_measure(condition))
                                      : NULL;

        if (row && !row->road_cost)
            each += pass * network->n_nodes * (row->is_of_traffic ? 20 : 0.3);
    }
    return (guint64)CLAMP(seconds / each, 1, 1e18);
}
