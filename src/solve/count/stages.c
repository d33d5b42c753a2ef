#include "solve/count/stages-private.h"

#include "graph/components.h"
#include "graph/sets.h"
#include "solve/reduce/mixed.h"

static gpointer
copy_array(gconstpointer items, gsize n, gsize size)
{
    return memcpy(g_malloc0_n(n + 1, size), items, n * size);
}

static OwStage *
add_copy(OwStages *self, const OwStage *model, OwStageKind kind)
{
    OwStage *stage = &self->stages[self->n_stages++];
    guint n_roads = model->settled->n_roads;

    *stage = *model;
    stage->kind = kind;
    stage->knots = copy_array(model->knots, model->n_knots, sizeof(OwKnot));
    stage->knot = copy_array(model->knot, n_roads, 2 * sizeof(guint));
    stage->settled = ow_layout_copy(model->settled);
    stage->is_left = copy_array(model->is_left, n_roads, 1);
    stage->is_marked = ow_bytes_new(n_roads, FALSE);
    stage->is_idle = FALSE;
    return stage;
}

OwStage *
ow_stages_add(OwStages *self, OwStageKind kind)
{
    return add_copy(self, &self->stages[self->n_stages - 1], kind);
}

void
ow_stage_settle(OwStage *stage, const OwLayout *settled)
{
    for (guint r = 0; r < settled->n_roads; r++) {
        stage->is_marked[r] |= stage->settled->way[r] != settled->way[r];
        stage->settled->way[r] = settled->way[r];
    }
}

void
ow_stage_sum_up(OwStage *stage, const guint *literal)
{
    g_autofree guint8 *is_counted = ow_bytes_new(stage->settled->n_roads, FALSE);

    stage->n_roads = stage->n_choices = 0;
    stage->is_idle = stage->kind != OW_STAGE_NETWORK;
    for (guint r = 0; r < stage->settled->n_roads; r++) {
        stage->n_roads += stage->is_left[r];
        stage->is_idle &= !stage->is_marked[r];
        if (stage->settled->way[r] == OW_OPEN && !is_counted[ow_literal_variable(literal[r])]) {
            is_counted[ow_literal_variable(literal[r])] = TRUE;
            stage->n_choices++;
        }
    }
}

OwGraph *
ow_stage_to_graph(const OwStage *stage, guint8 **way)
{
    guint n_roads = stage->settled->n_roads;

    *way = ow_bytes_new(n_roads, OW_CLOSED);
    for (guint r = 0; r < n_roads; r++)
        if (stage->is_left[r])
            (*way)[r] = stage->settled->way[r];
    return ow_graph_new(stage->n_knots, n_roads,
                        copy_array(stage->knot, n_roads, 2 * sizeof(guint)));
}

guint *
ow_find_street_literals(const OwNetwork *network)
{
    gboolean has_streets = network->properties.goal.kind != OW_GOAL_ACYCLIC;
    g_autofree guint *ties =
        has_streets ? ow_tie_streets(network) : ow_sets_new(2 * network->n_roads);
    guint *literal = ow_indices_new(network->n_roads, 0);

    for (guint r = 0; r < network->n_roads; r++)
        literal[r] = ow_sets_find(ties, ow_literal(r, FALSE));
    return literal;
}

static void
add_network(OwStages *self)
{
    const OwNetwork *network = self->problem->network;
    g_autofree guint *literal = ow_find_street_literals(network);
    OwStage *stage = &self->stages[self->n_stages++];

    *stage = (OwStage){.kind = OW_STAGE_NETWORK,
                       .knots = g_new0(OwKnot, network->n_nodes + 1),
                       .n_knots = network->n_nodes,
                       .knot = ow_indices_new(2 * network->n_roads, 0),
                       .settled = ow_layout_new(network),
                       .is_left = ow_bytes_new(network->n_roads, FALSE),
                       .is_marked = ow_bytes_new(network->n_roads, FALSE)};
    for (guint v = 0; v < network->n_nodes; v++)
        stage->knots[v] = (OwKnot){network->nodes[v].at, 1};
    for (guint r = 0; r < network->n_roads; r++) {
        stage->knot[ow_edge_arc(r, OW_FORWARD)] = network->roads[r].from;
        stage->knot[ow_edge_arc(r, OW_BACKWARD)] = network->roads[r].to;
        stage->is_left[r] = stage->settled->way[r] != OW_CLOSED;
    }
    ow_stage_sum_up(stage, literal);
}

/* An obstacle is told in terms of the network, so this goes back to the first stage. */
static void
add_stuck(OwStages *self)
{
    const GArray *roads = self->problem->obstacle->roads;
    OwStage *stage = add_copy(self, &self->stages[0], OW_STAGE_STUCK);

    for (guint i = 0; i < roads->len; i++)
        stage->is_marked[g_array_index(roads, guint, i)] = TRUE;
}

/* Measures the cores, and returns the one that each variable is in. */
static guint *
number_cores(OwStages *self)
{
    const OwReduction *reduction = self->problem->first;
    guint *core = ow_indices_new(reduction->n_variables, OW_NONE);

    self->n_cores = reduction->parts->len;
    self->cores = g_new0(OwCoreSize, self->n_cores + 1);
    for (guint c = 0; c < self->n_cores; c++) {
        const OwCore *part = reduction->parts->pdata[self->n_cores - 1 - c];

        self->cores[c].n_choices = part->n_variables;
        for (guint x = 0; x < part->n_variables; x++)
            core[ow_literal_variable(part->literal[x])] = c;
    }
    return core;
}

/* A settled road goes with the open ones that it hangs together with, if there are any. */
static void
add_cores(OwStages *self)
{
    const guint *literal = self->problem->first->literal;
    OwStage *stage = ow_stages_add(self, OW_STAGE_CORES);
    g_autofree guint *core_of_variable = number_cores(self);
    g_autofree guint8 *way = NULL;
    g_autoptr(OwGraph) graph = ow_stage_to_graph(stage, &way);
    g_autofree guint *piece = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *core_of_piece = ow_indices_new(ow_find_pieces(graph, way, piece), OW_NONE);

    self->core = ow_indices_new(graph->n_edges, OW_NONE);
    for (guint r = 0; r < graph->n_edges; r++)
        if (way[r] == OW_OPEN)
            self->core[r] = core_of_piece[piece[ow_edge_start(graph, r)]] =
                core_of_variable[ow_literal_variable(literal[r])];
    for (guint r = 0; r < graph->n_edges; r++) {
        if (ow_way_is_directed(way[r]))
            self->core[r] = core_of_piece[piece[ow_edge_start(graph, r)]];
        stage->is_left[r] = self->core[r] != OW_NONE;
        if (stage->is_left[r])
            self->cores[self->core[r]].n_roads++;
    }
    ow_stage_sum_up(stage, literal);
    stage->is_idle = self->n_cores <= 1;
}

OwStages *
ow_stages_new(const OwNetwork *network, OwProgress *progress)
{
    g_return_val_if_fail(network, NULL);

    OwProblem *problem = ow_problem_new(network, progress);

    if (!problem)
        return NULL;

    g_autoptr(OwStages) self = g_atomic_rc_box_new0(OwStages);

    self->problem = problem;
    self->source = problem->sources ? g_array_index(problem->sources, guint, 0) : OW_NONE;
    self->n_sources = problem->sources ? problem->sources->len : 0;
    add_network(self);
    if (network->properties.goal.kind == OW_GOAL_ACYCLIC)
        ow_stages_add_acyclic(self);
    else
        ow_stages_add_strong(self, progress);
    if (ow_progress_is_cancelled(progress))
        return NULL;
    if (problem->obstacle)
        add_stuck(self);
    else
        add_cores(self);
    return g_steal_pointer(&self);
}

static void
stages_clear(gpointer data)
{
    OwStages *self = data;

    for (OwStage *stage = self->stages; stage < self->stages + self->n_stages; stage++) {
        g_free(stage->knots);
        g_free(stage->knot);
        g_free(stage->is_left);
        g_free(stage->is_marked);
        ow_layout_unref(stage->settled);
    }
    g_free(self->cores);
    g_free(self->core);
    ow_problem_unref(self->problem);
}

OW_DEFINE_SHARED(OwStages, stages, stages_clear)
