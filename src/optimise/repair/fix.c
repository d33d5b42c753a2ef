#include "optimise/repair/fix.h"

#include "model/plan/changes.h"
#include "model/street.h"
#include "optimise/repair/unlock.h"
#include "words/describe.h"

typedef enum { MAKE_TWO_WAY, REOPEN, SPLIT_STREET, UNLOCK, ADD_ROAD, UNMARK, LIFT_BANS } Edit;

struct OwFix {
    Edit edit;
    GArray *targets;    /* roads, or nodes where the edit is about nodes */
    GArray *marked;     /* the roads of the obstacle */
    GArray *bans;       /* OwTurn, if the edit lifts some; else NULL */
    OwFix *alternative; /* which has none of its own */
};

static OwFix *
fix_new(Edit edit, const guint *targets, guint n_targets)
{
    OwFix *fix = g_new0(OwFix, 1);

    fix->edit = edit;
    fix->targets =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(guint)), targets, n_targets);
    return fix;
}

void
ow_fix_free(OwFix *fix)
{
    for (OwFix *next; fix; fix = next) {
        next = fix->alternative;
        g_array_unref(fix->targets);
        g_array_unref(fix->marked);
        g_clear_pointer(&fix->bans, g_array_unref);
        g_free(fix);
    }
}

/* The node in @among that is nearest to @node. */
static guint
nearest(const OwNetwork *network, const guint8 *among, guint node)
{
    double least = INFINITY;
    guint best = OW_NONE;

    for (guint v = 0; v < network->n_nodes; v++) {
        double distance = ow_point_distance(network->nodes[v].at, network->nodes[node].at);

        if (among[v] && distance < least) {
            least = distance;
            best = v;
        }
    }
    return best;
}

/* Links the @outside nodes to the other places: by a closed road if one lies there, or else by a
 * short new one. */
static OwFix *
link_up(const OwNetwork *network, const GArray *outside)
{
    g_autofree guint8 *is_inside = ow_network_find_places(network);
    g_autofree guint8 *is_outside = ow_bytes_new(network->n_nodes, FALSE);

    for (guint i = 0; i < outside->len; i++) {
        is_outside[g_array_index(outside, guint, i)] = TRUE;
        is_inside[g_array_index(outside, guint, i)] = FALSE;
    }
    for (guint r = 0; r < network->n_roads; r++) {
        guint from = network->roads[r].from, to = network->roads[r].to;

        if ((is_inside[from] && is_outside[to]) || (is_inside[to] && is_outside[from]))
            return fix_new(REOPEN, &r, 1);
    }

    guint ends[2];
    ends[0] =
        nearest(network, is_outside, nearest(network, is_inside, g_array_index(outside, guint, 0)));
    ends[1] = nearest(network, is_inside, ends[0]);
    return fix_new(ADD_ROAD, ends, 2);
}

static OwFix *
lift_bans(const OwObstacle *obstacle)
{
    OwFix *fix = fix_new(LIFT_BANS, (const guint *)obstacle->nodes->data, obstacle->nodes->len);

    fix->bans = g_array_copy(obstacle->bans);
    return fix;
}

/* The fix that needs no search. */
static OwFix *
plain_fix_new(const OwObstacle *obstacle, const OwNetwork *network)
{
    const guint *roads = (const guint *)obstacle->roads->data;

    switch (obstacle->kind) {
    case OW_OBSTACLE_DISCONNECTED:
        return link_up(network, obstacle->nodes);
    case OW_OBSTACLE_BRIDGE:
        return fix_new(MAKE_TWO_WAY, roads, obstacle->roads->len);
    case OW_OBSTACLE_ONE_WAY_CUT:
        return fix_new(MAKE_TWO_WAY, roads, 1);
    case OW_OBSTACLE_STREETS:
        return fix_new(SPLIT_STREET, roads, obstacle->roads->len);
    case OW_OBSTACLE_LOCKED_CYCLE:
    case OW_OBSTACLE_LOCKED_TERMINAL:
        return fix_new(UNLOCK, roads, 1);
    case OW_OBSTACLE_ADJACENT_TERMINALS:
        return fix_new(UNMARK, &g_array_index(obstacle->nodes, guint, 1), 1);
    case OW_OBSTACLE_UNREACHABLE:
        return obstacle->roads->len > 0 ? fix_new(UNLOCK, roads, obstacle->roads->len)
                                        : link_up(network, obstacle->nodes);
    case OW_OBSTACLE_BANS:
        return lift_bans(obstacle);
    }
    g_assert_not_reached();
}

OwFix *
ow_fix_new(const OwObstacle *obstacle, const OwNetwork *network)
{
    g_return_val_if_fail(obstacle && network, NULL);

    g_autoptr(GArray) locks = ow_find_unlocking(obstacle, network);
    g_autoptr(OwFix) plain = plain_fix_new(obstacle, network);

    plain->marked = g_array_copy(obstacle->roads);
    if (!locks)
        return g_steal_pointer(&plain);

    OwFix *fix = fix_new(UNLOCK, (const guint *)locks->data, locks->len);
    fix->marked = g_array_ref(plain->marked);
    if (plain->edit != UNLOCK)
        fix->alternative = g_steal_pointer(&plain);
    return fix;
}

const OwFix *
ow_fix_get_alternative(const OwFix *fix)
{
    return fix->alternative;
}

const GArray *
ow_fix_get_nodes(const OwFix *fix)
{
    return fix->edit == ADD_ROAD || fix->edit == UNMARK || fix->edit == LIFT_BANS ? fix->targets
                                                                                  : NULL;
}

const GArray *
ow_fix_get_roads(const OwFix *fix)
{
    return ow_fix_get_nodes(fix) ? NULL : fix->targets;
}

static gboolean
are_targets_marked(const OwFix *fix, const OwNetwork *network)
{
    g_autofree guint8 *is_marked = ow_bytes_new(network->n_roads, FALSE);

    for (guint i = 0; i < fix->marked->len; i++)
        is_marked[g_array_index(fix->marked, guint, i)] = TRUE;
    for (guint i = 0; i < fix->targets->len; i++)
        if (!is_marked[g_array_index(fix->targets, guint, i)])
            return FALSE;
    return TRUE;
}

/* "The marked roads" would mislead unless the fix touches just those that the obstacle marks. */
static char *
name_roads(const OwFix *fix, const OwDescriber *describer)
{
    guint n = fix->targets->len, first = g_array_index(fix->targets, guint, 0);
    gboolean are_marked = are_targets_marked(fix, describer->network);

    if (ow_road_get_name(&describer->network->roads[first]) ||
        (are_marked && n == fix->marked->len))
        return ow_describer_list_roads(describer, fix->targets);
    if (are_marked)
        return n == 1 ? g_strdup(_("one of the marked roads"))
                      : g_strdup_printf(
                            ngettext("%u of the marked roads", "%u of the marked roads", n), n);
    return n == 1
               ? g_strdup(_("a road at the marked place"))
               : g_strdup_printf(
                     ngettext("%u road at the marked place", "%u roads at the marked place", n), n);
}

static char *
describe_lifting(const GArray *bans, const OwNetwork *network)
{
    OwTurn turn = g_array_index(bans, OwTurn, 0);
    const char *from = ow_road_get_name(&network->roads[turn.from]);
    const char *to = ow_road_get_name(&network->roads[turn.to]);

    if (bans->len > 1)
        return g_strdup_printf(
            ngettext("Allow the %u marked turn", "Allow the %u marked turns", bans->len),
            bans->len);
    if (from && turn.from == turn.to)
        return g_strdup_printf(_("Allow turning round on %s"), from);
    if (from && to && !g_str_equal(from, to))
        return g_strdup_printf(_("Allow the turn from %s into %s"), from, to);
    return g_strdup(_("Allow the marked turn"));
}

char *
ow_fix_describe(const OwFix *fix, const OwDescriber *describer)
{
    guint first = g_array_index(fix->targets, guint, 0);
    g_autofree char *name = ow_fix_get_nodes(fix)       ? ow_describer_name_node(describer, first)
                            : fix->edit == SPLIT_STREET ? ow_describer_name_street(describer, first)
                                                        : name_roads(fix, describer);

    switch (fix->edit) {
    case MAKE_TWO_WAY:
        return g_strdup_printf(_("Make %s two-way"), name);
    case REOPEN:
        return g_strdup_printf(_("Reopen %s"), name);
    case SPLIT_STREET:
        return g_strdup_printf(_("Split %s into single roads"), name);
    case UNLOCK:
        return g_strdup_printf(_("Unlock %s"), name);
    case ADD_ROAD:
        return g_strdup_printf(_("Add a two-way road to %s"), name);
    case UNMARK:
        return g_strdup_printf(_("Remove the mark from %s"), name);
    case LIFT_BANS:
        return describe_lifting(fix->bans, describer->network);
    }
    g_return_val_if_reached(NULL);
}

void
ow_fix_apply(const OwFix *fix, OwNetwork *network)
{
    g_return_if_fail(fix && network);

    const guint *targets = (const guint *)fix->targets->data;

    for (guint i = 0; i < fix->targets->len; i++) {
        switch (fix->edit) {
        case MAKE_TWO_WAY:
        case REOPEN:
            ow_road_propose_kind(&network->roads[targets[i]], OW_ROAD_TWO_WAY);
            break;
        case ADD_ROAD:
            if (i > 0)
                ow_network_add_road(network, NULL, targets[i - 1], targets[i], OW_ROAD_TWO_WAY);
            break;
        case SPLIT_STREET:
            ow_road_set_street(&network->roads[targets[i]], NULL, 0, OW_FORWARD);
            break;
        case UNLOCK:
            network->roads[targets[i]].lock = OW_OPEN;
            break;
        case UNMARK:
            network->nodes[targets[i]].terminal = FALSE;
            break;
        case LIFT_BANS:
            for (guint b = 0; b < fix->bans->len; b++)
                if (g_array_index(fix->bans, OwTurn, b).at == targets[i])
                    ow_network_set_banned(network, g_array_index(fix->bans, OwTurn, b), FALSE);
            break;
        }
    }
    ow_network_mend_streets(network);
}
