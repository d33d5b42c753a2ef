#include "solve/list/subcore.h"

#include "solve/reduce/mentions.h"

typedef struct {
    guint nodes[OW_MAX_SUBCORE_NODES];
    guint n;
} Ends;

/* The node's number among the ends, to which it is added if new. OW_NONE if they are full. */
static guint
number_end(Ends *ends, guint node)
{
    for (guint i = 0; i < ends->n; i++)
        if (ends->nodes[i] == node)
            return i;
    if (ends->n == OW_MAX_SUBCORE_NODES)
        return OW_NONE;
    ends->nodes[ends->n] = node;
    return ends->n++;
}

/* Lends the edges that mention each variable. They may be put in @room, which the caller clears. */
static const OwGroups *
find_mentions(const OwCore *core, OwGroups *room)
{
    if (!ow_core_has_turns(core))
        return &core->edges;
    ow_core_group_mentions(core, room);
    return room;
}

static gboolean
add_ends(Ends *ends, const OwCore *core, const OwGroups *mentions, guint variable)
{
    for (guint i = mentions->first[variable]; i < mentions->first[variable + 1]; i++) {
        guint arc = ow_edge_arc(mentions->items[i], OW_FORWARD);

        if (number_end(ends, core->graph->tail[arc]) == OW_NONE ||
            number_end(ends, ow_graph_head(core->graph, arc)) == OW_NONE)
            return FALSE;
    }
    return TRUE;
}

guint
ow_tail_find_start(const OwCore *core)
{
    if (core->needs_cycle)
        return core->n_variables;

    g_auto(OwGroups) room = {0};
    const OwGroups *mentions = find_mentions(core, &room);
    guint start = core->n_variables;
    Ends ends = {0};

    while (start > 0 && core->n_variables - start < OW_MAX_SUBCORE_VARIABLES &&
           add_ends(&ends, core, mentions, start - 1))
        start--;
    return start;
}

static guint
find_any_mention(const OwCore *core, guint edge)
{
    guint x = OW_NONE;

    for (guint i = 0; i < OW_N_MENTIONS; i++)
        x = MIN(x, ow_edge_mention(core, edge, i));
    return x;
}

guint
ow_subcore_find_variables_near(const OwCore *core, guint node, guint *variables)
{
    g_return_val_if_fail(node < core->graph->n_nodes, 0);

    if (core->needs_cycle)
        return 0;

    g_auto(OwGroups) room = {0};
    const OwGroups *mentions = find_mentions(core, &room);
    Ends ends = {{node}, 1};
    guint n = 0;

    /* The ends are their own queue. A street too long to fit is passed over. */
    for (guint i = 0; i < ends.n; i++) {
        OW_FOR_ARCS (core->graph, ends.nodes[i], arc) {
            guint x = find_any_mention(core, ow_arc_edge(arc)), place = 0;
            Ends more = ends;

            while (place < n && variables[place] < x)
                place++;
            if (x == OW_NONE || n == OW_MAX_SUBCORE_VARIABLES ||
                (place < n && variables[place] == x) || !add_ends(&more, core, mentions, x))
                continue;
            memmove(variables + place + 1, variables + place, (n++ - place) * sizeof *variables);
            variables[place] = x;
            ends = more;
        }
    }
    return n;
}

/* For each node, the ends that reach it, as bits. A node's bits only grow, so it is passed on at
 * most once for each end. */
static guint32 *
find_reach(const OwGraph *graph, const guint8 *way, const Ends *ends)
{
    guint32 *reached_by = g_new0(guint32, graph->n_nodes);
    g_autofree guint *stack = ow_indices_new(graph->n_nodes, 0);

    for (guint i = 0; i < ends->n; i++) {
        guint depth = 0;

        reached_by[stack[depth++] = ends->nodes[i]] |= 1U << i;
        while (depth > 0) {
            guint node = stack[--depth];

            OW_FOR_ARCS (graph, node, arc)
                if (way[ow_arc_edge(arc)] == ow_arc_direction(arc) &&
                    !(reached_by[ow_graph_head(graph, arc)] >> i & 1))
                    reached_by[stack[depth++] = ow_graph_head(graph, arc)] |= 1U << i;
        }
    }
    return reached_by;
}

/* Closes each turn that the @values rule out, and opens each that hangs on a @renamed variable. */
static void
settle_turns(const OwCore *core, const guint *renamed, const guint8 *values, guint8 *way)
{
    for (guint e = 0; e < core->graph->n_edges; e++) {
        for (guint i = 0; i < OW_N_GUARDS && way[e] != OW_CLOSED; i++) {
            guint literal = ow_edge_guard(core, e, i);

            if (literal == OW_NONE)
                continue;
            if (renamed[ow_literal_variable(literal)] != OW_NONE)
                way[e] = OW_OPEN;
            else if (ow_literal_value(literal, values) == OW_BACKWARD)
                way[e] = OW_CLOSED;
        }
    }
}

/* The last edges of @subcore are the open ones of @core. Gives them the guards still open. */
static void
keep_guards(const OwCore *core, const guint *renamed, const guint8 *way, OwCore *subcore)
{
    guint kept = subcore->graph->n_edges;

    for (guint e = core->graph->n_edges; e-- > 0;) {
        if (way[e] != OW_OPEN)
            continue;
        kept--;
        for (guint i = 0; i < OW_N_GUARDS; i++) {
            guint x = ow_edge_mention(core, e, i);

            if (x == OW_NONE || renamed[x] == OW_NONE)
                continue;
            subcore->guards[OW_N_GUARDS * kept + i] =
                ow_literal(renamed[x], ow_literal_is_flipped(ow_edge_guard(core, e, i)));
        }
    }
}

OwCore *
ow_subcore_new(const OwCore *core, const guint *variables, guint n_variables, const guint8 *values)
{
    g_return_val_if_fail(n_variables <= OW_MAX_SUBCORE_VARIABLES, NULL);
    g_return_val_if_fail(!core->needs_cycle || n_variables == 0, NULL);

    g_auto(OwGroups) room = {0};
    const OwGroups *mentions = find_mentions(core, &room);
    g_autofree guint *renamed = ow_indices_new(core->n_variables, OW_NONE);
    const OwGraph *graph = core->graph;
    g_autofree guint8 *way = ow_core_dup_ways(core);
    g_autoptr(GArray) edges = ow_core_edges_new();
    guint8 may_be_source[OW_MAX_SUBCORE_NODES];
    Ends ends = {0};

    for (guint i = 0; i < n_variables; i++) {
        renamed[variables[i]] = i;
        add_ends(&ends, core, mentions, variables[i]);
    }
    for (guint e = 0; e < graph->n_edges; e++)
        if (core->variable[e] != OW_NONE && renamed[core->variable[e]] == OW_NONE)
            way[e] = values[core->variable[e]];
    if (ow_core_has_turns(core))
        settle_turns(core, renamed, values, way);

    g_autofree guint32 *reached_by = find_reach(graph, way, &ends);
    for (guint to = 0; to < ends.n; to++) {
        for (guint from = 0; from < ends.n; from++)
            if (from != to && reached_by[ends.nodes[to]] >> from & 1)
                ow_core_edges_add(edges, from, to, OW_NONE);

        may_be_source[to] = core->may_be_source && core->may_be_source[ends.nodes[to]];
        OW_FOR_ARCS (graph, ends.nodes[to], arc)
            may_be_source[to] |=
                way[ow_arc_edge(arc)] == ow_direction_reverse(ow_arc_direction(arc));
    }
    for (guint e = 0; e < graph->n_edges; e++)
        if (way[e] == OW_OPEN)
            ow_core_edges_add(edges, number_end(&ends, graph->tail[ow_edge_arc(e, OW_FORWARD)]),
                              number_end(&ends, graph->tail[ow_edge_arc(e, OW_BACKWARD)]),
                              core->variable[e] == OW_NONE ? OW_NONE : renamed[core->variable[e]]);

    OwCore *subcore =
        ow_core_new(ends.n, edges, n_variables, core->may_be_source ? may_be_source : NULL);
    if (ow_core_has_turns(core)) {
        ow_core_add_turns(subcore, FALSE);
        keep_guards(core, renamed, way, subcore);
    }
    return subcore;
}

OwCore *
ow_tail_new(const OwCore *core, guint start, const guint8 *values)
{
    g_return_val_if_fail(start <= core->n_variables, NULL);
    g_return_val_if_fail(core->n_variables - start <= OW_MAX_SUBCORE_VARIABLES, NULL);

    guint variables[OW_MAX_SUBCORE_VARIABLES] = {0};

    for (guint x = start; x < core->n_variables; x++)
        variables[x - start] = x;
    return ow_subcore_new(core, variables, core->n_variables - start, values);
}
