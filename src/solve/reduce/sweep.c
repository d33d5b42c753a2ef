#include "solve/reduce/sweep.h"

#include "graph/beam.h"
#include "graph/order.h"
#include "solve/reduce/mentions.h"

#include <math.h>

/* Sweeps cheaper than the first are quick in any order; those dearer than the second never fit. */
#define EASY_COST 1e8
#define HOPELESS_COST 1e13

/* A search from the far end is quadratic, so it is for cores of up to so many nodes. */
enum { MOST_NODES_SEARCHED = 20000, BEAM_WIDTH = 4 };

/* Turns make even a core of so few variables wide, but its states cannot outnumber their values. */
enum { FEW_VARIABLES = 14 };

/* A narrow order that starts where @narrow ends. */
static guint *
order_from_far_end(const OwGraph *graph, const guint *narrow)
{
    guint n = graph->n_nodes;
    guint *reversed = ow_indices_new(n, 0);
    g_autofree guint *searched =
        n <= MOST_NODES_SEARCHED ? ow_beam_search(graph, narrow[n - 1], BEAM_WIDTH) : NULL;

    for (guint i = 0; i < n; i++)
        reversed[i] = narrow[n - 1 - i];
    if (searched && ow_order_get_cost(graph, searched) < ow_order_get_cost(graph, reversed))
        OW_SWAP(guint *, reversed, searched);
    return reversed;
}

/* A good ordering like @model, or NULL if that would cost more than @most. */
static guint *
order_well(const OwCore *core, const guint *model, double most)
{
    g_autofree guint *good = ow_order_towards_roots(core->graph, model, core->may_be_source);

    return ow_order_get_cost(core->graph, good) <= most ? g_steal_pointer(&good) : NULL;
}

/* The paper's lister needs a good ordering, which ends at a source and can be far wider than the
 * best one. That is given up only where it would cost the diagram, from either end. */
static guint *
order_nodes(const OwCore *core, OwProgress *progress)
{
    if (ow_core_has_turns(core))
        return core->n_variables <= FEW_VARIABLES ? ow_order_roughly(core->graph)
                                                  : ow_order_doggedly(core->graph, progress);

    g_autofree guint *narrow = ow_order_narrowly(core->graph, progress);

    if (!ow_core_limits_sources(core) || ow_core_has_locks(core))
        return g_steal_pointer(&narrow);

    double least = ow_order_get_cost(core->graph, narrow);
    double most = least > HOPELESS_COST ? INFINITY : MAX(2 * least, EASY_COST);
    guint *good = order_well(core, narrow, most);

    if (!good) {
        g_autofree guint *opposite = order_from_far_end(core->graph, narrow);

        good = order_well(core, opposite, most);
    }
    return good ? good : g_steal_pointer(&narrow);
}

/* Sorts the edges by their later node. Among one node's edges, those that finish their earlier
 * node come first, which shrinks the frontier soonest. */
static void
order_edges(const OwGraph *graph, const guint *place, OwGroups *sorted)
{
    g_autofree guint *last = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *key = ow_indices_new(graph->n_edges, 0);

    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        last[place[graph->tail[arc]]] =
            MAX(last[place[graph->tail[arc]]], place[ow_graph_head(graph, arc)]);
    for (guint e = 0; e < graph->n_edges; e++) {
        guint a = place[graph->tail[ow_edge_arc(e, OW_FORWARD)]],
              b = place[graph->tail[ow_edge_arc(e, OW_BACKWARD)]];
        gboolean earlier_stays = last[MIN(a, b)] != MAX(a, b);

        key[e] = 2 * MAX(a, b) + earlier_stays; /* two keys for each later node */
    }
    ow_groups_init(sorted, key, graph->n_edges, 2 * graph->n_nodes);
}

/* Edge i of @swept is @edges[i] of @core, whose variables are @renamed. */
static void
copy_turns(const OwCore *core, const guint *edges, const guint *renamed, OwCore *swept)
{
    ow_core_add_turns(swept, core->needs_cycle != NULL);
    for (guint e = 0; e < core->graph->n_edges; e++) {
        for (guint i = 0; i < OW_N_GUARDS; i++) {
            guint literal = ow_edge_guard(core, edges[e], i);

            if (literal != OW_NONE)
                swept->guards[OW_N_GUARDS * e + i] = ow_literal(
                    renamed[ow_literal_variable(literal)], ow_literal_is_flipped(literal));
        }
        if (core->needs_cycle)
            swept->needs_cycle[e] = core->needs_cycle[edges[e]];
    }
}

OwCore *
ow_core_sweep(const OwCore *core, OwProgress *progress)
{
    g_return_val_if_fail(core, NULL);

    const OwGraph *graph = core->graph;
    g_autofree guint *order = order_nodes(core, progress);
    g_autofree guint *place = ow_order_invert(order, graph->n_nodes);
    g_autofree guint *renamed = ow_indices_new(core->n_variables, OW_NONE);
    g_autofree guint *literal = ow_indices_new(core->n_variables, 0);
    g_autoptr(GArray) edges = ow_core_edges_new();
    guint n_variables = 0;
    g_auto(OwGroups) sorted;

    order_edges(graph, place, &sorted);
    for (guint i = 0; i < graph->n_edges; i++) {
        guint e = sorted.items[i], x = core->variable[e];
        guint tail = place[graph->tail[ow_edge_arc(e, OW_FORWARD)]],
              head = place[graph->tail[ow_edge_arc(e, OW_BACKWARD)]];
        gboolean flip = core->may_be_source && x != OW_NONE && tail > head;

        for (guint k = 0; k < OW_N_MENTIONS; k++) {
            guint y = ow_edge_mention(core, e, k);

            if (y != OW_NONE && renamed[y] == OW_NONE)
                literal[renamed[y] = n_variables++] = ow_literal_flip_if(core->literal[y], flip);
        }
        ow_core_edges_add(edges, flip ? head : tail, flip ? tail : head,
                          x == OW_NONE ? OW_NONE : renamed[x]);
    }

    OwCore *swept = ow_core_new(graph->n_nodes, edges, n_variables, core->may_be_source);
    memcpy(swept->literal, literal, n_variables * sizeof *literal);
    for (guint v = 0; core->may_be_source && v < graph->n_nodes; v++)
        swept->may_be_source[v] = core->may_be_source[order[v]];
    if (ow_core_has_turns(core))
        copy_turns(core, sorted.items, renamed, swept);
    return swept;
}

gboolean
ow_core_is_well_ordered(const OwCore *core)
{
    const OwGraph *graph = core->graph;

    for (guint v = 0; v < graph->n_nodes; v++)
        if (!core->may_be_source[v] && ow_graph_head(graph, ow_graph_last_arc(graph, v)) < v)
            return FALSE;
    return TRUE;
}
