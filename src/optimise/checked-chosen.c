#include "optimise/checked-chosen.h"

#include "model/plan/changes.h"
#include "model/plan/plan.h"
#include "words/condition-words.h"
#include "words/obstacle-words.h"

static OwObstacle *
copy_obstacle(const OwObstacle *obstacle)
{
    OwObstacle *copy = ow_obstacle_new(obstacle->kind);

    g_array_append_vals(copy->roads, obstacle->roads->data, obstacle->roads->len);
    g_array_append_vals(copy->nodes, obstacle->nodes->data, obstacle->nodes->len);
    return copy;
}

/* The obstacle was found by locking the chosen directions, so its own words would speak of locks
 * that the user never set. */
static char *
describe_flaw(const OwObstacle *obstacle, const OwNetwork *network)
{
    gboolean exits = network->properties.goal.sinks;
    g_autofree char *node =
        obstacle->nodes->len > 0
            ? ow_describe_node(network, g_array_index(obstacle->nodes, guint, 0))
            : NULL;

    switch (obstacle->kind) {
    case OW_OBSTACLE_ONE_WAY_CUT:
        return g_strdup_printf(obstacle->inwards ? _("Traffic can reach %s but never leave.")
                                                 : _("Traffic can leave %s but never return."),
                               node);
    case OW_OBSTACLE_LOCKED_CYCLE:
        return g_strdup(_("The marked roads lead round in a circle."));
    case OW_OBSTACLE_LOCKED_TERMINAL:
        return g_strdup_printf(exits ? _("The marked road leads away from the exit at %s.")
                                     : _("The marked road leads into the starting point at %s."),
                               node);
    case OW_OBSTACLE_UNREACHABLE:
        return g_strdup_printf(exits ? _("Traffic from %s cannot flow to an exit.")
                                     : _("Traffic cannot flow from a starting point to %s."),
                               node);
    default:
        return ow_obstacle_describe(obstacle, network);
    }
}

static void
blame_locks(OwCheckedChosen *checked, const OwNetwork *network)
{
    checked->culprits = ow_obstacle_new(OW_OBSTACLE_ONE_WAY_CUT);

    GArray *roads = checked->culprits->roads;

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r) &&
            network->roads[r].lock == ow_direction_reverse(checked->layout->way[r]))
            g_array_append_val(roads, r);

    g_autofree char *road =
        roads->len == 1 ? ow_describe_road(network, g_array_index(roads, guint, 0)) : NULL;

    checked->reason =
        road
            ? g_strdup_printf(_("It runs against the lock on %s."), road)
            : g_strdup_printf(ngettext("It runs against the lock on %u marked road.",
                                       "It runs against the locks on %u marked roads.", roads->len),
                              roads->len);
}

/* @is_own says that the problem is of a network that was changed for this chosen layout. */
static OwCheckedChosen
judge(const OwProblem *problem, gboolean is_own, guint index, OwProgress *progress)
{
    const OwNetwork *network = ow_problem_get_network(problem);
    const OwObstacle *obstacle = ow_problem_get_obstacle(problem);
    const char *name = network->properties.chosen[index].name;
    g_autoptr(OwLayout) wanted = ow_network_dup_chosen(network, index);
    OwLayout *completed = obstacle ? NULL : ow_layout_complete(wanted, network, progress);
    OwCheckedChosen checked = {
        .name = name ? name : _("Untitled"),
        .network = ow_network_ref(network),
        .layout = completed ? completed : ow_layout_fill_as_drawn(wanted, network),
        .is_feasible = completed != NULL,
        .is_plan = network->properties.chosen[index].is_plan,
        .is_hopeless = obstacle != NULL,
    };
    g_autoptr(OwProblem) kept =
        completed || obstacle ? NULL : ow_problem_new_keeping(network, wanted, progress);

    checked.n_changes = ow_count_changes(network, checked.layout);
    if (completed || ow_progress_is_cancelled(progress))
        return checked;
    if (obstacle) {
        checked.culprits = copy_obstacle(obstacle);
        checked.reason =
            is_own ? describe_flaw(obstacle, network) : ow_obstacle_describe(obstacle, network);
    } else if (kept) {
        checked.culprits = copy_obstacle(ow_problem_get_obstacle(kept));
        checked.reason = describe_flaw(ow_problem_get_obstacle(kept), network);
    } else {
        blame_locks(&checked, network);
    }
    return checked;
}

OwCheckedChosen
ow_check_chosen(const OwProblem *problem, guint index, OwProgress *progress)
{
    const OwNetwork *network = ow_problem_get_network(problem);
    g_autoptr(OwNetwork) own =
        network->properties.chosen[index].is_plan ? ow_network_copy(network) : NULL;
    g_autoptr(OwProblem) own_problem =
        own && ow_network_take_up_chosen(own, index) ? ow_problem_new(own, progress) : NULL;
    OwCheckedChosen checked =
        judge(own_problem ? own_problem : problem, own_problem != NULL, index, progress);

    checked.is_network_to_blame = checked.is_hopeless && ow_problem_get_obstacle(problem);
    if (checked.is_feasible)
        checked.unmet = ow_describe_unmet(network, checked.layout, progress);
    return checked;
}

void
ow_checked_chosen_clear(gpointer data)
{
    OwCheckedChosen *checked = data;

    g_clear_pointer(&checked->network, ow_network_unref);
    g_clear_pointer(&checked->layout, ow_layout_unref);
    g_clear_pointer(&checked->culprits, ow_obstacle_free);
    g_clear_pointer(&checked->reason, g_free);
    g_clear_pointer(&checked->unmet, g_free);
}

char *
ow_checked_chosen_describe(const OwCheckedChosen *checked)
{
    if (checked->unmet)
        return g_strdup_printf(_("%s (breaks a condition)"), checked->name);
    return g_strdup_printf(checked->is_feasible ? "%s" : _("%s (no longer works)"), checked->name);
}
