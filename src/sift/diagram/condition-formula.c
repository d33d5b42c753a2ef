#include "sift/diagram/condition-formula.h"

#include "measure/trip-search.h"

typedef struct {
    const OwCondition *condition;
    const OwScorer *scorer;
    const OwBranch *branch;
    OwFormulas *formulas;
} Context;

/* Whether the road of @arc is one-way in that direction or, if not @is_so, whether it is not. */
static OwFormula
runs_along(const Context *self, guint arc, gboolean is_so)
{
    guint road = ow_arc_edge(arc), literal = self->branch->literal[road];

    if (literal == OW_NONE)
        return (self->branch->reduction->settled->way[road] == ow_arc_direction(arc)) == is_so;
    return ow_formula_is(self->formulas, ow_literal_variable(literal),
                         ow_arc_direction(arc) ^ ow_literal_is_flipped(literal) ^ !is_so);
}

static OwFormula
run_together(const Context *self, const guint arcs[2])
{
    OwFormula cases[2];

    for (gboolean is_so = FALSE; is_so <= TRUE; is_so++)
        cases[is_so] = ow_formula_and(self->formulas, runs_along(self, arcs[0], is_so),
                                      runs_along(self, arcs[1], is_so));
    return ow_formula_or(self->formulas, cases[FALSE], cases[TRUE]);
}

static OwFormula
run_either(const Context *self)
{
    OwFormula any = OW_NEVER;

    for (guint i = 0; i < self->condition->n_arcs; i++)
        any = ow_formula_or(self->formulas, any, runs_along(self, self->condition->arcs[i], TRUE));
    return any;
}

static OwFormula
limit_inflow(const Context *self, guint node)
{
    const OwGraph *graph = self->scorer->graph;
    guint n = 0;

    while (n <= ow_groups_size(&graph->out, node) && ow_is_within(n, self->condition->limit))
        n++;

    /* For each k up to n: whether fewer than k of the roads so far run in. */
    g_autofree OwFormula *fewer = ow_indices_new(n + 1, OW_ALWAYS);

    fewer[0] = OW_NEVER;
    OW_FOR_ARCS (graph, node, arc) {
        OwFormula stays_out = runs_along(self, ow_arc_reverse(arc), FALSE);

        for (guint k = n;
             k > 0 && ow_graph_head(graph, arc) != node && ow_formulas_take_step(self->formulas);
             k--)
            fewer[k] = ow_formula_or(self->formulas, fewer[k - 1],
                                     ow_formula_and(self->formulas, stays_out, fewer[k]));
    }
    return fewer[n];
}

/* They are combined in pairs, so that few of the steps are on large formulas. */
static OwFormula
limit_every_inflow(const Context *self)
{
    guint n = self->scorer->graph->n_nodes;
    g_autofree OwFormula *each = ow_indices_new(n, ow_is_within(0, self->condition->limit));

    for (guint v = 0; v < n; v++)
        each[v] = limit_inflow(self, v);
    for (guint stride = 1; stride < n; stride *= 2)
        for (guint v = 0; v + stride < n; v += 2 * stride)
            each[v] = ow_formula_and(self->formulas, each[v], each[v + stride]);
    return each[0];
}

/* For each arc of the routing graph, when the trip may take it. The caller frees them. */
static OwFormula *
find_passes(const Context *self, const guint8 *ways)
{
    const OwRouting *routing = self->scorer->routing;
    OwFormula *passes = ow_indices_new((gsize)2 * routing->graph->n_edges, OW_NEVER);
    g_autofree guint8 *is_avoided = ow_bytes_new(self->scorer->graph->n_nodes, FALSE);

    for (guint i = OW_TRIP_AVOIDED; i < self->condition->n_nodes; i++)
        is_avoided[self->condition->nodes[i]] = TRUE;
    for (guint arc = 0; arc < 2 * routing->graph->n_edges; arc++) {
        guint road_arc = routing->road_arc[ow_arc_edge(arc)];

        passes[arc] = ow_arc_is_usable(ways, arc);
        if (passes[arc] == OW_NEVER || road_arc == OW_NONE)
            continue;
        road_arc = ow_arc_reverse_if(road_arc, ow_arc_direction(arc) == OW_BACKWARD);
        passes[arc] = is_avoided[ow_graph_head(self->scorer->graph, road_arc)]
                          ? OW_NEVER
                          : runs_along(self, ow_arc_reverse(road_arc), FALSE);
    }
    return passes;
}

/* Spreads backwards from the end, until no node gains a way to reach it. */
static OwFormula
reach_at_all(const Context *self, const OwFormula *passes, guint start, guint end)
{
    const OwGraph *graph = self->scorer->routing->graph;
    g_autofree OwFormula *reaches = ow_indices_new(graph->n_nodes, OW_NEVER);
    g_autofree guint8 *is_queued = ow_bytes_new(graph->n_nodes, FALSE);
    g_autoptr(GArray) queue = g_array_new(FALSE, FALSE, sizeof(guint));

    reaches[end] = OW_ALWAYS;
    g_array_append_val(queue, end);
    for (guint i = 0;
         i < queue->len && reaches[start] != OW_ALWAYS && ow_formulas_take_step(self->formulas);
         i++) {
        guint node = g_array_index(queue, guint, i);

        is_queued[node] = FALSE;
        OW_FOR_ARCS (graph, node, arc) {
            guint before = ow_graph_head(graph, arc);
            OwFormula wider = ow_formula_or(
                self->formulas, reaches[before],
                ow_formula_and(self->formulas, passes[ow_arc_reverse(arc)], reaches[node]));

            if (wider != reaches[before] && !is_queued[before] && before != start) {
                is_queued[before] = TRUE;
                g_array_append_val(queue, before);
            }
            reaches[before] = wider;
        }
    }
    return reaches[start];
}

/* A node on the route in hand. */
typedef struct {
    guint node, n_tried; /* of its arcs */
    double length;       /* from the start */
    OwFormula pass;      /* that led here */
    OwFormula onward;    /* when one of the routes tried from here is open */
} Stop;

/* Goes depth first through the routes that can still end within the limit, as told by the least
 * distance that @remains from each node. Lengths add up in the order that a search adds them. */
static OwFormula
reach_within(const Context *self, const OwFormula *passes, const double *remains, guint start,
             guint end)
{
    const OwRouting *routing = self->scorer->routing;
    const OwGraph *graph = routing->graph;
    g_autofree Stop *route = g_new(Stop, graph->n_nodes);
    g_autofree guint8 *is_on_route = ow_bytes_new(graph->n_nodes, FALSE);
    Stop *stop = route;

    *stop = (Stop){.node = start};
    is_on_route[start] = TRUE;
    while (ow_formulas_take_step(self->formulas)) {
        if (stop->onward == OW_ALWAYS || stop->n_tried == ow_groups_size(&graph->out, stop->node)) {
            if (stop == route)
                break;
            is_on_route[stop->node] = FALSE;
            stop--;
            stop->onward =
                ow_formula_or(self->formulas, stop->onward,
                              ow_formula_and(self->formulas, stop[1].pass, stop[1].onward));
            continue;
        }

        guint arc = graph->out.items[graph->out.first[stop->node] + stop->n_tried++];
        guint next = ow_graph_head(graph, arc);
        double length = stop->length + routing->length[ow_arc_edge(arc)];
        double least = next == end ? length : (length + remains[next]) * (1 - 1e-10);

        if (passes[arc] != OW_NEVER && !is_on_route[next] &&
            ow_is_within(least, self->condition->limit)) {
            *++stop = (Stop){next, 0, length, passes[arc], next == end ? OW_ALWAYS : OW_NEVER};
            is_on_route[next] = TRUE;
        }
    }
    return route->onward;
}

static OwFormula
make_trip(const Context *self)
{
    const OwRouting *routing = self->scorer->routing;
    guint from = self->condition->nodes[OW_TRIP_FROM], to = self->condition->nodes[OW_TRIP_TO];
    double longest = 0;

    if (from == to)
        return ow_is_within(0, self->condition->limit);

    g_autoptr(OwLayout) open = ow_layout_copy(self->branch->reduction->settled);
    g_auto(OwTripSearch) search;

    for (guint r = 0; r < open->n_roads; r++) {
        if (self->branch->literal[r] != OW_NONE)
            open->way[r] = OW_OPEN;
        longest += (routing->has_bans ? 2 : 1) * self->scorer->length[r];
    }
    ow_trip_search_init(&search, routing, open);
    ow_routing_close_outside(routing, search.ways);

    g_autofree OwFormula *passes = find_passes(self, search.ways);
    if (longest <= self->condition->limit)
        return reach_at_all(self, passes, from, routing->arrival[to]);
    ow_trip_search_run(&search, to, TRUE);
    return reach_within(self, passes, search.paths.distance, from, routing->arrival[to]);
}

OwFormula
ow_condition_to_formula(const OwCondition *condition, const OwScorer *scorer,
                        const OwBranch *branch, OwFormulas *formulas)
{
    Context context = {condition, scorer, branch, formulas};

    switch (condition->kind) {
    case OW_CONDITION_TOGETHER:
        return run_together(&context, condition->arcs);
    case OW_CONDITION_EITHER:
        return run_either(&context);
    case OW_CONDITION_INFLOW:
        return condition->n_nodes > 0 ? limit_inflow(&context, *condition->nodes)
                                      : limit_every_inflow(&context);
    case OW_CONDITION_TRIP:
        return make_trip(&context);
    default:
        g_return_val_if_reached(OW_NEVER);
    }
}
