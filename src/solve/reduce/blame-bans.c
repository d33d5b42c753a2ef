/* Which bans to lift, where they alone stand in the way. All start lifted, and ever smaller groups
 * come back for as long as a layout remains. */
#include "solve/reduce/ports.h"
#include "solve/reduce/witness.h"

/* The verdict waits for the trials, so a large network gets fewer. */
enum { FEWEST_TRIALS = 24, ROADS_IN_ALL_TRIALS = 400000 };

typedef struct {
    guint first, n;
} Range;

static GArray *
turns_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(OwTurn));
}

/* Adds to @lifted the bans that cannot come back, or that there were no trials left for. Returns
 * the reduction with all the others, which the caller unrefs. */
static OwReduction *
lift_few(const OwNetwork *network, const OwReduction *plain, const GArray *bans, GArray *lifted,
         OwProgress *progress)
{
    g_autoptr(GArray) kept = turns_new();
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(Range));
    OwReduction *reduction = ow_reduction_ref(plain);
    guint n_trials = MAX(ROADS_IN_ALL_TRIALS / network->n_roads, FEWEST_TRIALS);

    g_array_append_vals(queue, &(Range){0, bans->len}, 1);
    for (guint i = 0; i < queue->len && !ow_progress_is_cancelled(progress); i++) {
        Range range = g_array_index(queue, Range, i);
        const OwTurn *group = &g_array_index(bans, OwTurn, range.first);
        Range halves[] = {{range.first, range.n / 2},
                          {range.first + range.n / 2, range.n - range.n / 2}};

        g_array_append_vals(kept, group, range.n);

        /* The first group is all of them, which is known to fail. */
        OwReduction *tighter =
            i > 0 && i <= n_trials ? ow_reduce_turns(network, plain, kept, progress) : NULL;
        if (tighter) {
            ow_reduction_unref(reduction);
            reduction = tighter;
            continue;
        }
        g_array_set_size(kept, kept->len - range.n);
        if (range.n > 1 && i < n_trials)
            g_array_append_vals(queue, halves, 2);
        else
            g_array_append_vals(lifted, group, range.n);
    }
    return reduction;
}

/* The strong component with the most roads in it, or OW_NONE if no road lies on a cycle. */
static guint
find_main_component(const OwPorts *ports, const guint *component)
{
    g_autofree guint *size = ow_indices_new(ports->n_nodes, 0);
    guint largest = OW_NONE;

    for (guint e = 0; e < ports->links->len; e++) {
        const OwPortLink *link = ow_ports_get_link(ports, e);
        guint c = component[link->tail];

        if (link->road == OW_NONE || c != component[link->head])
            continue;
        size[c]++;
        if (largest == OW_NONE || size[c] > size[largest])
            largest = c;
    }
    return largest;
}

/* A road that @bans strand in @layout, which they must spoil; if possible, one of the @suspect. */
static guint
find_stranded(const OwNetwork *network, const GArray *bans, const OwLayout *layout, OwTurn suspect)
{
    g_autoptr(OwReduction) settled = ow_reduction_new(network);
    guint stranded = OW_NONE;
    g_auto(OwPorts) ports;

    memcpy(settled->settled->way, layout->way, layout->n_roads);
    ow_ports_init(&ports, network, bans, settled);

    g_autofree guint *component = ow_ports_find_components(&ports, OW_CERTAIN_LINKS);
    guint largest = find_main_component(&ports, component);

    for (guint e = 0; e < ports.links->len; e++) {
        const OwPortLink *link = ow_ports_get_link(&ports, e);
        guint home =
            network->properties.goal.kind == OW_GOAL_CYCLIC ? component[link->tail] : largest;

        if (link->road != OW_NONE && link->needs_cycle &&
            (component[link->tail] != home || component[link->head] != home) &&
            (stranded == OW_NONE || link->road == suspect.from || link->road == suspect.to))
            stranded = link->road;
    }
    return stranded;
}

OwObstacle *
ow_blame_bans(const OwNetwork *network, const OwReduction *plain, const GArray *bans,
              OwProgress *progress)
{
    g_autoptr(OwObstacle) obstacle = ow_obstacle_new(OW_OBSTACLE_BANS);
    g_autoptr(OwReduction) eased = lift_few(network, plain, bans, obstacle->bans, progress);
    g_autoptr(OwLayout) layout =
        eased->witness ? ow_layout_ref(eased->witness) : ow_direct_in_turn(eased, NULL, progress);
    g_autofree guint8 *is_listed = ow_bytes_new(network->n_nodes, FALSE);

    if (ow_progress_is_cancelled(progress))
        return NULL;

    const OwTurn *lifted = (const OwTurn *)obstacle->bans->data;
    guint stranded = find_stranded(network, bans, layout, lifted[0]);

    obstacle->is_example = plain->n_variables > 0;
    g_array_append_val(obstacle->roads, stranded);
    for (guint i = 0; i < obstacle->bans->len; i++) {
        if (!is_listed[lifted[i].at])
            g_array_append_val(obstacle->nodes, lifted[i].at);
        is_listed[lifted[i].at] = TRUE;
    }
    return g_steal_pointer(&obstacle);
}
