#include "optimise/fix.h"

#include "model/edit.h"
#include "model/street.h"

typedef enum { MAKE_TWO_WAY, ADD_ROAD, SPLIT_STREET, UNLOCK, UNMARK } Edit;

struct OwFix {
    Edit edit;
    GArray *targets; /* roads, or nodes where the edit is about nodes */
    char *label;
};

static OwFix *
fix_new(Edit edit, const guint *targets, guint n_targets, char *label)
{
    OwFix *fix = g_new(OwFix, 1);

    fix->edit = edit;
    fix->targets =
        g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(guint)), targets, n_targets);
    fix->label = label;
    return fix;
}

void
ow_fix_free(OwFix *fix)
{
    g_array_unref(fix->targets);
    g_free(fix->label);
    g_free(fix);
}

static OwFix *
make_two_way(const OwNetwork *network, const guint *roads, guint n)
{
    g_autofree char *name = ow_describe_road(network, roads[0]);

    return fix_new(
        MAKE_TWO_WAY, roads, n,
        n == 1 ? g_strdup_printf(_("Make %s two-way"), name)
               : g_strdup_printf(
                     ngettext("Make this %u road two-way", "Make these %u roads two-way", n), n));
}

static OwFix *
unlock(const OwNetwork *network, const guint *roads, guint n)
{
    g_autofree char *name = ow_describe_road(network, roads[0]);

    return fix_new(
        UNLOCK, roads, n,
        n == 1 ? g_strdup_printf(_("Unlock %s"), name)
               : g_strdup_printf(ngettext("Unlock this %u road", "Unlock these %u roads", n), n));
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

        if ((is_inside[from] && is_outside[to]) || (is_inside[to] && is_outside[from])) {
            g_autofree char *name = ow_describe_road(network, r);
            return fix_new(MAKE_TWO_WAY, &r, 1, g_strdup_printf(_("Reopen %s"), name));
        }
    }

    guint ends[2];
    ends[0] =
        nearest(network, is_outside, nearest(network, is_inside, g_array_index(outside, guint, 0)));
    ends[1] = nearest(network, is_inside, ends[0]);

    g_autofree char *name = ow_describe_node(network, ends[0]);
    return fix_new(ADD_ROAD, ends, 2, g_strdup_printf(_("Add a two-way road to %s"), name));
}

OwFix *
ow_fix_new(const OwObstacle *obstacle, const OwNetwork *network)
{
    g_return_val_if_fail(obstacle && network, NULL);

    const guint *roads = (const guint *)obstacle->roads->data;
    g_autofree char *name = NULL;

    switch (obstacle->kind) {
    case OW_OBSTACLE_DISCONNECTED:
        return link_up(network, obstacle->nodes);
    case OW_OBSTACLE_BRIDGE:
        return make_two_way(network, roads, obstacle->roads->len);
    case OW_OBSTACLE_ONE_WAY_CUT:
        return make_two_way(network, roads, 1);
    case OW_OBSTACLE_STREETS:
        name = ow_describe_street(network, roads[0]);
        return fix_new(SPLIT_STREET, roads, obstacle->roads->len,
                       g_strdup_printf(_("Split %s into single roads"), name));
    case OW_OBSTACLE_LOCKED_CYCLE:
    case OW_OBSTACLE_LOCKED_TERMINAL:
        return unlock(network, roads, 1);
    case OW_OBSTACLE_ADJACENT_TERMINALS:
        name = ow_describe_node(network, g_array_index(obstacle->nodes, guint, 1));
        return fix_new(UNMARK, &g_array_index(obstacle->nodes, guint, 1), 1,
                       g_strdup_printf(_("Remove the mark from %s"), name));
    case OW_OBSTACLE_UNREACHABLE:
        return obstacle->roads->len > 0 ? unlock(network, roads, obstacle->roads->len)
                                        : link_up(network, obstacle->nodes);
    }
    g_return_val_if_reached(NULL);
}

const char *
ow_fix_get_label(const OwFix *fix)
{
    return fix->label;
}

void
ow_fix_apply(const OwFix *fix, OwNetwork *network)
{
    g_return_if_fail(fix && network);

    const guint *targets = (const guint *)fix->targets->data;

    for (guint i = 0; i < fix->targets->len; i++) {
        switch (fix->edit) {
        case MAKE_TWO_WAY:
            ow_road_set_kind(&network->roads[targets[i]], OW_ROAD_TWO_WAY);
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
        }
    }
    ow_network_mend_streets(network);
}
