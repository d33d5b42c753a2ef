#include "solve/reduce/core.h"

#include "graph/components.h"
#include "graph/sets.h"

GArray *
ow_core_edges_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(OwCoreEdge));
}

void
ow_core_edges_add(GArray *edges, guint tail, guint head, guint variable)
{
    OwCoreEdge edge = {tail, head, variable};

    g_array_append_val(edges, edge);
}

OwCore *
ow_core_new(guint n_nodes, const GArray *edges, guint n_variables, const guint8 *may_be_source)
{
    OwCore *core = g_new0(OwCore, 1);
    guint *ends = ow_indices_new(2 * edges->len, 0);

    core->variable = ow_indices_new(edges->len, OW_NONE);
    for (guint e = 0; e < edges->len; e++) {
        const OwCoreEdge *edge = &g_array_index(edges, OwCoreEdge, e);

        ends[ow_edge_arc(e, OW_FORWARD)] = edge->tail;
        ends[ow_edge_arc(e, OW_BACKWARD)] = edge->head;
        core->variable[e] = edge->variable;
    }
    core->graph = ow_graph_new(n_nodes, edges->len, ends);
    core->n_variables = n_variables;
    ow_groups_init(&core->edges, core->variable, edges->len, n_variables);
    core->literal = ow_indices_new(n_variables, 0);
    for (guint x = 0; x < n_variables; x++)
        core->literal[x] = ow_literal(x, FALSE);
    if (may_be_source)
        core->may_be_source = memcpy(ow_bytes_new(n_nodes, 0), may_be_source, n_nodes);
    return core;
}

void
ow_core_free(OwCore *core)
{
    ow_graph_free(core->graph);
    ow_groups_clear(&core->edges);
    g_free(core->variable);
    g_free(core->literal);
    g_free(core->may_be_source);
    g_free(core->guards);
    g_free(core->needs_cycle);
    g_free(core);
}

void
ow_core_add_turns(OwCore *core, gboolean is_cyclic)
{
    core->guards = ow_indices_new(2 * core->graph->n_edges, OW_NONE);
    if (is_cyclic)
        core->needs_cycle = ow_bytes_new(core->graph->n_edges, FALSE);
}

void
ow_core_find_ways(const OwCore *core, const guint8 *values, guint8 *way)
{
    for (guint e = 0; e < core->graph->n_edges; e++) {
        if (core->variable[e] != OW_NONE)
            way[e] = values[core->variable[e]];
        else
            way[e] = ow_core_edge_may_exist(core, e, values) ? OW_FORWARD : OW_CLOSED;
    }
}

gboolean
ow_core_accepts(const OwCore *core, const guint8 *values)
{
    g_return_val_if_fail(!core->may_be_source, FALSE);

    const OwGraph *graph = core->graph;
    g_autofree guint8 *way = ow_bytes_new(graph->n_edges, 0);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);

    ow_core_find_ways(core, values, way);
    ow_find_strong_components(graph, way, component);
    for (guint e = 0; e < graph->n_edges; e++)
        if ((!core->needs_cycle || core->needs_cycle[e]) &&
            component[ow_edge_start(graph, e)] != component[ow_edge_end(graph, e)])
            return FALSE;
    return TRUE;
}

/* Numbers things in the order in which they are first met. */
typedef struct {
    guint *number; /* of each thing; OW_NONE until met */
    guint *thing;  /* of each number */
    guint n;
} Numbering;

static guint
number_of(Numbering *numbering, guint thing)
{
    if (thing == OW_NONE)
        return OW_NONE;
    if (numbering->number[thing] == OW_NONE) {
        numbering->thing[numbering->n] = thing;
        numbering->number[thing] = numbering->n++;
    }
    return numbering->number[thing];
}

static void
extract_turns(const OwCore *core, const guint *chosen, const guint *variable_number, OwCore *part)
{
    for (guint e = 0; e < part->graph->n_edges; e++) {
        const guint *guards = core->guards + 2 * chosen[e];

        if (!ow_core_has_turns(part) && (guards[0] != OW_NONE || guards[1] != OW_NONE ||
                                         (core->needs_cycle && !core->needs_cycle[chosen[e]])))
            ow_core_add_turns(part, core->needs_cycle != NULL);
        for (guint i = 0; i < 2; i++)
            if (guards[i] != OW_NONE)
                part->guards[2 * e + i] =
                    ow_literal(variable_number[ow_literal_variable(guards[i])],
                               ow_literal_is_flipped(guards[i]));
    }
    for (guint e = 0; part->needs_cycle && e < part->graph->n_edges; e++)
        part->needs_cycle[e] = core->needs_cycle[chosen[e]];
}

static OwCore *
extract(const OwCore *core, const guint *chosen, guint n_chosen, Numbering nodes,
        Numbering variables)
{
    g_autoptr(GArray) edges = ow_core_edges_new();

    for (const guint *e = chosen; e < chosen + n_chosen; e++) {
        guint tail = number_of(&nodes, core->graph->tail[ow_edge_arc(*e, OW_FORWARD)]);
        guint head = number_of(&nodes, core->graph->tail[ow_edge_arc(*e, OW_BACKWARD)]);

        ow_core_edges_add(edges, tail, head, number_of(&variables, core->variable[*e]));
    }
    if (variables.n == 0)
        return NULL;

    OwCore *part = ow_core_new(nodes.n, edges, variables.n, core->may_be_source);
    for (guint v = 0; core->may_be_source && v < nodes.n; v++)
        part->may_be_source[v] = core->may_be_source[nodes.thing[v]];
    for (guint x = 0; x < variables.n; x++)
        part->literal[x] = core->literal[variables.thing[x]];
    if (ow_core_has_turns(core))
        extract_turns(core, chosen, variables.number, part);
    return part;
}

static void
join_variable(const OwCore *core, guint *sets, guint edge, guint variable)
{
    guint first_edge = core->edges.items[core->edges.first[variable]];

    ow_sets_join(sets, ow_edge_start(core->graph, edge), ow_edge_start(core->graph, first_edge));
}

static gint
compare_sizes(gconstpointer a, gconstpointer b)
{
    guint one = (*(OwCore *const *)a)->n_variables, other = (*(OwCore *const *)b)->n_variables;

    return (one > other) - (one < other);
}

GPtrArray *
ow_core_split(const OwCore *core)
{
    const OwGraph *graph = core->graph;
    g_autofree guint *sets = ow_sets_new(graph->n_nodes);
    g_autofree guint *key = ow_indices_new(graph->n_edges, 0);
    g_autofree guint *node_numbers = ow_indices_new(2 * graph->n_nodes, OW_NONE);
    g_autofree guint *variable_numbers = ow_indices_new(2 * core->n_variables, OW_NONE);
    GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)ow_core_free);
    g_auto(OwGroups) groups;

    for (guint e = 0; e < graph->n_edges; e++) {
        ow_sets_join(sets, ow_edge_start(graph, e), ow_edge_end(graph, e));
        if (core->variable[e] != OW_NONE)
            join_variable(core, sets, e, core->variable[e]);
        for (guint i = 2 * e; core->guards && i < 2 * e + 2; i++)
            if (core->guards[i] != OW_NONE)
                join_variable(core, sets, e, ow_literal_variable(core->guards[i]));
    }

    guint n_sets = ow_sets_number(sets, graph->n_nodes);
    for (guint e = 0; e < graph->n_edges; e++)
        key[e] = sets[graph->tail[ow_edge_arc(e, OW_FORWARD)]];
    ow_groups_init(&groups, key, graph->n_edges, n_sets);

    /* The parts are disjoint, so they can share the numberings' tables. */
    for (guint s = 0; s < n_sets; s++) {
        if (ow_groups_size(&groups, s) == 0)
            continue;
        OwCore *part =
            extract(core, groups.items + groups.first[s], ow_groups_size(&groups, s),
                    (Numbering){node_numbers, node_numbers + graph->n_nodes, 0},
                    (Numbering){variable_numbers, variable_numbers + core->n_variables, 0});
        if (part)
            g_ptr_array_add(parts, part);
    }
    g_ptr_array_sort(parts, compare_sizes);
    return parts;
}

guint8 *
ow_core_dup_ways(const OwCore *core)
{
    guint8 *way = ow_bytes_new(core->graph->n_edges, OW_OPEN);

    for (guint e = 0; e < core->graph->n_edges; e++)
        if (core->variable[e] == OW_NONE)
            way[e] = OW_FORWARD;
    return way;
}

gboolean
ow_core_has_locks(const OwCore *core)
{
    return core->edges.first[core->n_variables] < core->graph->n_edges;
}

gboolean
ow_core_has_streets(const OwCore *core)
{
    return core->edges.first[core->n_variables] > core->n_variables;
}

gboolean
ow_core_limits_sources(const OwCore *core)
{
    return core->may_be_source && memchr(core->may_be_source, FALSE, core->graph->n_nodes);
}

OwGraph *
ow_separate_blocks(const OwGraph *graph, const guint *block, guint n_blocks, guint **original)
{
    enum { SPARE };
    guint *ends = ow_indices_new(2 * graph->n_edges, SPARE);
    g_autofree guint *copy = ow_indices_new(graph->n_nodes, SPARE);
    guint n_copies = 1;
    g_auto(OwGroups) blocks;

    *original = ow_indices_new(graph->n_nodes + n_blocks + 1, OW_NONE);
    ow_groups_init(&blocks, block, graph->n_edges, n_blocks);
    for (guint b = 0; b < n_blocks; b++) {
        guint first_copy = n_copies;

        for (guint i = blocks.first[b]; i < blocks.first[b + 1]; i++) {
            for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
                guint arc = ow_edge_arc(blocks.items[i], way), node = graph->tail[arc];

                if (copy[node] < first_copy) {
                    (*original)[n_copies] = node;
                    copy[node] = n_copies++;
                }
                ends[arc] = copy[node];
            }
        }
    }
    return ow_graph_new(n_copies, graph->n_edges, ends);
}
