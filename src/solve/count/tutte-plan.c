#include "solve/count/tutte-plan.h"

#include "graph/components.h"
#include "graph/landmarks.h"
#include "graph/order.h"
#include "solve/diagram/frontier.h"

#include <math.h>

#define BITS_PER_NODE 2.0
#define BITS_PER_DROP 0.415 /* log2(4 / 3) */
#define WORTH_A_SEARCH 1e4  /* the model's states for each node */

/* The root is joined to each node that may be a source, if some may not. */
enum { ROOT_SLOT = OW_TUTTE_SLOTS - 1, N_LANDMARKS = 8 };

typedef struct {
    OwTuttePlan *plan;
    const OwCore *core;
    gboolean has_root;
    guint *n_left, *slot; /* of each node: its arcs to come, and its slot once it has entered */
    guint *piece, *n_staying;
    guint8 *is_done; /* of each edge */
    guint taken, dangling;
    guint n_between[OW_TUTTE_SLOTS][OW_TUTTE_SLOTS]; /* edges to come, between two slots */
    guint n_pairs;                                   /* of slots with such an edge */
    guint n_edges;                                   /* in the stage so far */
} Planner;

static void
add_move(Planner *self, OwTutteStepKind kind, guint slot, guint other, int closing)
{
    OwTutteStep move = {kind, slot, other, (gint8)closing, self->dangling};

    g_array_append_val(self->plan->moves, move);
    self->n_edges += kind == OW_TUTTE_JOIN || kind == OW_TUTTE_HAND_OVER;
}

static void
end_stage(Planner *self)
{
    guint width = __builtin_popcount(self->taken);
    guint n_drops = self->core->may_be_source ? MIN(self->n_pairs, width)
                                              : (guint)__builtin_popcount(self->dangling);
    OwTutteStage stage = {self->plan->moves->len, self->n_edges,
                          BITS_PER_NODE * width - BITS_PER_DROP * n_drops};

    g_array_append_val(self->plan->stages, stage);
    self->plan->cost += exp2(stage.bits);
    self->n_edges = 0;
}

/* Moves a node out, by a move of this @kind. Its factor is x - 1, but the last block of a piece is
 * not one that the missing edges have split off. */
static void
leave(Planner *self, guint node, OwTutteStepKind kind)
{
    const guint8 *may_be_source = self->core->may_be_source;
    gboolean is_last = --self->n_staying[self->piece[node]] == 0;
    guint slot = self->slot[node];

    if (self->has_root && may_be_source[node])
        add_move(self, OW_TUTTE_JOIN, slot, ROOT_SLOT, 0);
    add_move(self, kind, slot, slot, may_be_source ? !self->has_root : is_last ? 1 : -1);
    self->taken &= ~(1U << slot);
}

static void
change_edges_between(Planner *self, guint one, guint other, int change)
{
    self->n_pairs -= self->n_between[one][other] > 0;
    self->n_between[other][one] = self->n_between[one][other] += change;
    self->n_pairs += self->n_between[one][other] > 0;
}

static void
enter(Planner *self, guint node, guint slot)
{
    const OwGraph *graph = self->core->graph;

    OW_FOR_ARCS (graph, node, arc) {
        guint other = self->slot[ow_graph_head(graph, arc)];

        if (other != OW_NONE && !self->is_done[ow_arc_edge(arc)])
            change_edges_between(self, slot, other, 1);
    }
    self->slot[node] = slot;
    self->taken |= 1U << slot;
}

/* Drops what the last edge has made dead at one of its ends, which stays in the frontier. */
static void
drop_dead(Planner *self, guint node)
{
    guint slot = self->slot[node];

    if (self->core->may_be_source) {
        for (guint other = 0; other < OW_TUTTE_SLOTS; other++)
            if (self->n_between[slot][other] > 0)
                add_move(self, OW_TUTTE_DROP_LOOP, slot, other, 0);
    } else if (self->n_left[node] == 1) {
        add_move(self, OW_TUTTE_DROP_BRIDGE, slot, slot, 0);
        self->dangling |= 1U << slot;
    }
}

/* Returns FALSE if the slots run out. */
static gboolean
add_edge(Planner *self, guint edge)
{
    const OwGraph *graph = self->core->graph;
    guint ends[] = {graph->tail[ow_edge_arc(edge, 0)], graph->tail[ow_edge_arc(edge, 1)]};

    if (self->slot[ends[0]] == OW_NONE)
        OW_SWAP(guint, ends[0], ends[1]);

    gboolean enters[] = {self->slot[ends[0]] == OW_NONE, self->slot[ends[1]] == OW_NONE};
    self->is_done[edge] = TRUE;
    if (!enters[1] && ends[0] != ends[1])
        change_edges_between(self, self->slot[ends[0]], self->slot[ends[1]], -1);
    for (guint i = 0; i < 2; i++) {
        self->n_left[ends[i]]--;
        if (!enters[i])
            self->dangling &= ~(1U << self->slot[ends[i]]);
    }

    gboolean hands_over = !enters[0] && enters[1] && self->n_left[ends[0]] == 0;
    if (hands_over) {
        leave(self, ends[0], OW_TUTTE_HAND_OVER);
        enter(self, ends[1], self->slot[ends[0]]);
    } else {
        for (guint i = 0; i < 2; i++) {
            if (self->slot[ends[i]] != OW_NONE)
                continue;
            if (__builtin_ctz(~self->taken) == OW_TUTTE_SLOTS)
                return FALSE;
            enter(self, ends[i], __builtin_ctz(~self->taken));
        }
        add_move(self, OW_TUTTE_JOIN, self->slot[ends[0]], self->slot[ends[1]], 0);
    }

    for (guint i = hands_over || ends[0] == ends[1]; i < 2; i++)
        if (self->n_left[ends[i]] == 0)
            leave(self, ends[i], OW_TUTTE_LEAVE);
        else
            drop_dead(self, ends[i]);
    return TRUE;
}

/* Lists each edge with the later of its ends, which goes to @owner. An edge that is the last of its
 * earlier end comes first, so that the one node can hand its slot to the other. */
static guint *
order_edges(const OwGraph *graph, const guint *order, guint *owner)
{
    g_autofree guint *place = ow_order_invert(order, graph->n_nodes);
    g_autofree guint *last = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *key = ow_indices_new(graph->n_edges, 0);
    g_auto(OwGroups) groups;

    for (guint arc = 0; arc < 2 * graph->n_edges; arc++)
        last[graph->tail[arc]] = MAX(last[graph->tail[arc]], place[ow_graph_head(graph, arc)]);
    for (guint e = 0; e < graph->n_edges; e++) {
        guint a = place[graph->tail[ow_edge_arc(e, 0)]], b = place[graph->tail[ow_edge_arc(e, 1)]];

        owner[e] = MAX(a, b);
        key[e] = 2 * owner[e] + (last[order[MIN(a, b)]] != owner[e]);
    }
    ow_groups_init(&groups, key, graph->n_edges, 2 * graph->n_nodes);
    return g_steal_pointer(&groups.items);
}

/* Strong orientations take each edge early, which leaves nodes dangling. Acyclic ones run through
 * the same edges backwards, which keeps those within the frontier for later. A stage is two edges
 * of one node, which skips the wider level between them. */
static OwTuttePlan *
plan_in_order(const OwCore *core, const guint *order)
{
    const OwGraph *graph = core->graph;
    guint m = graph->n_edges;
    g_autoptr(OwTuttePlan) plan = g_new0(OwTuttePlan, 1);
    g_autofree guint *owner = ow_indices_new(m, 0), *edges = order_edges(graph, order, owner);
    g_autofree guint *n_left = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *slot = ow_indices_new(graph->n_nodes, OW_NONE);
    g_autofree guint *piece = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *n_staying = ow_indices_new(ow_find_pieces(graph, NULL, piece), 0);
    g_autofree guint8 *is_done = ow_bytes_new(m, FALSE);
    gboolean has_root = ow_core_limits_sources(core);
    Planner planner = {
        .plan = plan,
        .core = core,
        .has_root = has_root,
        .n_left = n_left,
        .slot = slot,
        .piece = piece,
        .n_staying = n_staying,
        .is_done = is_done,
        .taken = (guint)has_root << ROOT_SLOT,
    };

    plan->moves = g_array_new(FALSE, FALSE, sizeof(OwTutteStep));
    plan->stages = g_array_new(FALSE, FALSE, sizeof(OwTutteStage));
    plan->cycling = core->may_be_source ? -1 : 1;
    for (guint v = 0; v < graph->n_nodes; v++) {
        n_left[v] = ow_groups_size(&graph->out, v);
        n_staying[piece[v]]++;
    }
    for (guint i = 0; core->may_be_source && i < m / 2; i++)
        OW_SWAP(guint, edges[i], edges[m - 1 - i]);
    for (guint i = 0, n_in_stage = 0; i < m; i++) {
        if (!add_edge(&planner, edges[i]))
            return NULL;
        if (++n_in_stage == 2 || i + 1 == m || owner[edges[i + 1]] != owner[edges[i]]) {
            end_stage(&planner);
            n_in_stage = 0;
        }
    }
    return g_steal_pointer(&plan);
}

/* The nodes as the core's own sweep meets them. */
static guint *
order_as_swept(const OwGraph *graph)
{
    g_autofree guint *first_arc = ow_indices_new(graph->n_nodes, 2 * graph->n_edges);
    g_auto(OwGroups) groups;

    for (guint arc = 2 * graph->n_edges; arc-- > 0;)
        first_arc[graph->tail[arc]] = arc;
    ow_groups_init(&groups, first_arc, graph->n_nodes, 2 * graph->n_edges + 1);
    return g_steal_pointer(&groups.items);
}

/* Another order may save a few slots, but not a third of them. */
static gboolean
is_far_too_wide(const OwCore *core)
{
    g_autoptr(OwFrontier) frontier = ow_frontier_new(core);

    return !frontier || frontier->n_slots > OW_TUTTE_SLOTS * 3 / 2;
}

OwTuttePlan *
ow_tutte_plan_new(const OwCore *core, OwProgress *progress)
{
    const OwGraph *graph = core->graph;
    g_autofree guint *swept = order_as_swept(graph);
    OwTuttePlan *best = plan_in_order(core, swept);

    if (best ? best->cost <= WORTH_A_SEARCH * graph->n_nodes : is_far_too_wide(core))
        return best;

    g_autoptr(GPtrArray) landmarks = ow_find_landmarks(graph, N_LANDMARKS);
    for (guint from = 0; from < landmarks->len; from++)
        for (guint to = 0; to < landmarks->len && !ow_progress_is_cancelled(progress); to++) {
            if (from == to)
                continue;

            g_autofree guint *order =
                ow_order_between(landmarks->pdata[from], landmarks->pdata[to], graph->n_nodes);
            g_autoptr(OwTuttePlan) plan = plan_in_order(core, order);

            if (plan && (!best || plan->cost < best->cost))
                OW_SWAP(OwTuttePlan *, best, plan);
        }
    return best;
}

void
ow_tutte_plan_free(OwTuttePlan *plan)
{
    g_array_unref(plan->moves);
    g_array_unref(plan->stages);
    g_free(plan);
}
