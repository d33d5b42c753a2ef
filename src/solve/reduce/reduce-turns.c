/* The reduction under banned turns. Every layout is one of the network without them too, so what is
 * settled or tied there is so here.
 *
 * 1. Spell out the bans that matter as ports and links, shrink those, and split them into parts.
 * 2. Settle the strong bridges of the parts, taking every turn that is still possible to be there.
 *    That may void more bans, so go back to step 1 until there are none.
 * 3. Search each part for an orientation.
 */
#include "graph/dominators.h"
#include "solve/reduce/ports.h"
#include "solve/reduce/turn-search.h"

/* Drops the links that can lie on no cycle. Returns FALSE if that rules out every layout. */
static gboolean
keep_cycles(OwPorts *ports, gboolean is_cyclic)
{
    g_autofree guint *component = ow_ports_find_components(ports, OW_POSSIBLE_LINKS);
    guint n_kept = 0;

    for (guint e = 0; e < ports->links->len; e++) {
        OwPortLink link = *ow_ports_get_link(ports, e);

        if (!is_cyclic && component[link.tail] != component[ow_ports_get_link(ports, 0)->tail])
            return FALSE;
        if (component[link.tail] == component[link.head])
            *ow_ports_get_link(ports, n_kept++) = link;
        else if (link.needs_cycle)
            return FALSE;
    }
    g_array_set_size(ports->links, n_kept);
    return TRUE;
}

/* The parts of the variables that have no @values yet. */
static GPtrArray *
make_parts(const OwPorts *ports, const guint8 *values, guint n_variables, gboolean is_cyclic)
{
    g_autoptr(GArray) edges = ow_core_edges_new();
    g_autofree guint8 *has_edge = ow_bytes_new(n_variables, FALSE);
    guint n_nodes = ports->n_nodes;

    for (guint e = 0; e < ports->links->len; e++) {
        const OwPortLink *link = ow_ports_get_link(ports, e);

        ow_core_edges_add(edges, link->tail, link->head, link->variable);
        if (link->variable != OW_NONE)
            has_edge[link->variable] = TRUE;
    }
    for (guint x = 0; x < n_variables; x++) {
        if (values[x] == OW_OPEN && !has_edge[x]) {
            ow_core_edges_add(edges, n_nodes, n_nodes, x);
            n_nodes++;
        }
    }

    g_autoptr(OwCore) whole = ow_core_new(n_nodes, edges, n_variables, NULL);
    ow_core_add_turns(whole, is_cyclic);
    for (guint e = 0; e < ports->links->len; e++)
        memcpy(whole->guards + 2 * e, ow_ports_get_link(ports, e)->guards, 2 * sizeof(guint));
    for (guint e = 0; is_cyclic && e < edges->len; e++)
        whole->needs_cycle[e] = e >= ports->links->len || ow_ports_get_link(ports, e)->needs_cycle;
    return ow_core_split(whole);
}

/* Makes the @literal of @part hold, and returns whether there is one. A clash comes to light in the
 * next round. */
static gboolean
force(const OwCore *part, guint literal, guint8 *values)
{
    if (literal == OW_NONE)
        return FALSE;
    ow_literal_assign(ow_literal_rename(literal, part->literal), values, OW_FORWARD);
    return TRUE;
}

/* Gives @values to the variables that a strong bridge needs. Returns whether there were any. */
static gboolean
force_strong_bridges(const OwCore *part, guint8 *values)
{
    if (part->needs_cycle)
        return FALSE;

    g_autoptr(OwDominators) dominators = ow_dominators_new(part->graph);
    g_autofree guint8 *way = ow_core_dup_ways(part);
    guint n_arcs;
    const guint *arcs = ow_dominators_find_strong_bridges(dominators, way, &n_arcs);
    gboolean any = FALSE;

    for (const guint *arc = arcs; arc < arcs + n_arcs; arc++) {
        guint e = ow_arc_edge(*arc), x = part->variable[e];

        if (x != OW_NONE)
            any |= force(part, ow_literal(x, ow_arc_direction(*arc) == OW_BACKWARD), values);
        for (guint i = 2 * e; ow_core_has_turns(part) && i < 2 * e + 2; i++)
            any |= force(part, part->guards[i], values);
    }
    return any;
}

static void
settle_roads(OwReduction *reduction, const guint8 *values)
{
    for (guint r = 0; r < reduction->settled->n_roads; r++) {
        guint literal = reduction->literal[r];

        if (literal != OW_NONE && values[ow_literal_variable(literal)] != OW_OPEN) {
            reduction->settled->way[r] = ow_literal_value(literal, values);
            reduction->literal[r] = OW_NONE;
        }
    }
}

/* Closes the gaps that the variables with @values have left. */
static void
renumber_variables(OwReduction *reduction, const guint8 *values)
{
    g_autofree guint *renamed = ow_indices_new(reduction->n_variables, OW_NONE);
    guint n = 0;

    for (guint x = 0; x < reduction->n_variables; x++)
        if (values[x] == OW_OPEN)
            renamed[x] = ow_literal(n++, FALSE);
    reduction->n_variables = n;
    for (guint r = 0; r < reduction->settled->n_roads; r++)
        if (reduction->literal[r] != OW_NONE)
            reduction->literal[r] = ow_literal_rename(reduction->literal[r], renamed);
    for (guint p = 0; p < reduction->parts->len; p++) {
        OwCore *part = reduction->parts->pdata[p];

        for (guint x = 0; x < part->n_variables; x++)
            part->literal[x] = ow_literal_rename(part->literal[x], renamed);

        /* A street that has passed a ban need not be a trail here, as the papers assume. */
        if (ow_core_has_streets(part) && !ow_core_has_turns(part))
            ow_core_add_turns(part, FALSE);
    }
}

static gboolean
orient_part(const OwCore *part, guint8 *values, OwProgress *progress)
{
    g_autoptr(OwTurnSearch) search = ow_turn_search_new(part, progress);
    g_autofree guint8 *fixed = ow_bytes_new(part->n_variables, OW_OPEN);
    g_autofree guint8 *own = ow_bytes_new(part->n_variables, OW_FORWARD);

    for (guint x = 0; x < part->n_variables; x++)
        own[x] = ow_literal_value(part->literal[x], values);
    if (!ow_turn_search_complete(search, fixed, own))
        return FALSE;
    for (guint x = 0; x < part->n_variables; x++)
        ow_literal_assign(part->literal[x], values, own[x]);
    return TRUE;
}

/* The search starts from @hint, or if that is NULL from the roads as drawn. */
static OwLayout *
find_witness(const OwReduction *reduction, const OwLayout *hint, OwProgress *progress)
{
    g_autofree guint8 *values = ow_bytes_new(reduction->n_variables, OW_FORWARD);

    for (guint r = 0; r < reduction->settled->n_roads; r++)
        if (reduction->literal[r] != OW_NONE)
            ow_literal_assign(reduction->literal[r], values, hint ? hint->way[r] : OW_FORWARD);
    for (guint p = 0; p < reduction->parts->len; p++)
        if (!orient_part(reduction->parts->pdata[p], values, progress))
            return NULL;
    return ow_reduction_expand(reduction, reduction->literal, values);
}

OwReduction *
ow_reduce_turns(const OwNetwork *network, const OwReduction *plain, const GArray *bans,
                OwProgress *progress)
{
    g_return_val_if_fail(network && plain && bans, NULL);

    gboolean is_cyclic = network->properties.goal.kind == OW_GOAL_CYCLIC;
    g_autoptr(OwReduction) reduction = ow_reduction_new(network);
    g_autofree guint8 *values = ow_bytes_new(plain->n_variables, OW_OPEN);

    reduction->n_variables = plain->n_variables;
    for (guint r = 0; r < network->n_roads; r++) {
        reduction->literal[r] = plain->literal[r];
        reduction->settled->way[r] = plain->settled->way[r];
    }

    gboolean has_forced = TRUE;
    while (has_forced) {
        g_auto(OwPorts) ports;

        ow_ports_init(&ports, network, bans, reduction);
        if (ports.n_bans == 0 && !reduction->parts)
            return ow_reduction_ref(plain);
        if (ow_progress_is_cancelled(progress) || !keep_cycles(&ports, is_cyclic))
            return NULL;
        ow_ports_shrink(&ports);
        g_clear_pointer(&reduction->parts, g_ptr_array_unref);
        reduction->parts = make_parts(&ports, values, plain->n_variables, is_cyclic);
        has_forced = FALSE;
        for (guint p = 0; p < reduction->parts->len; p++)
            has_forced |= force_strong_bridges(reduction->parts->pdata[p], values);
        settle_roads(reduction, values);
    }
    renumber_variables(reduction, values);
    reduction->witness = find_witness(reduction, plain->witness, progress);
    return reduction->witness ? g_steal_pointer(&reduction) : NULL;
}
