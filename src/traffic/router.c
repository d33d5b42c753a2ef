#include "traffic/router.h"

/* Traffic that is being taken off, and has got as far as a node. */
typedef struct {
    guint node;
    gboolean goes_onward; /* or else back towards the origin */
    double amount;
} Withdrawal;

void
ow_router_init(OwRouter *self, OwAssignment *assignment)
{
    const OwTrafficGraph *graph = assignment->graph;

    *self = (OwRouter){.assignment = assignment,
                       .added = g_new0(double, graph->n_links + 1),
                       .found = g_array_new(FALSE, FALSE, sizeof(guint)),
                       .amount = g_new0(double, graph->n_nodes + 1),
                       .strays = g_new(guint, graph->n_links + 1),
                       .trail = g_new(guint, graph->n_nodes + 1),
                       .mark = g_new0(guint64, graph->n_nodes + 1)};
    ow_route_tree_init(&self->tree, graph);
}

void
ow_router_clear(OwRouter *self)
{
    g_free(self->added);
    g_array_unref(self->found);
    ow_route_tree_clear(&self->tree);
    g_free(self->amount);
    g_free(self->strays);
    g_free(self->trail);
    g_free(self->mark);
}

guint
ow_router_grow_tree(OwRouter *self, guint origin)
{
    const OwAssignment *assignment = self->assignment;
    float *distances = ow_assignment_get_distances(assignment, origin);
    guint n_reached =
        ow_route_tree_grow(&self->tree, assignment->graph->origins[origin].node, assignment->cost,
                           ow_assignment_get_order(assignment, origin));

    for (guint v = 0; v < assignment->graph->n_nodes; v++)
        distances[v] = (float)self->tree.distance[v];
    return n_reached;
}

/* Takes what it can of a withdrawal off a @link, which carries that much of it to the far end. */
static void
withdraw_along(OwRouter *self, double *flows, guint link, Withdrawal *from, GArray *stack)
{
    const OwTrafficGraph *graph = self->assignment->graph;
    Withdrawal next = {from->goes_onward ? graph->head[link] : graph->tail[link], from->goes_onward,
                       MIN(from->amount, flows[link])};

    if (next.amount > 0) {
        ow_router_add_flow(self, flows, link, -next.amount);
        from->amount -= next.amount;
        g_array_append_val(stack, next);
    }
}

/* Follows each withdrawal to the origin or to destinations, where the router's amounts are the
 * trips that arrive. What a node cannot pass on is matched by a withdrawal going the other way.
 * Fails if it takes long, as it does when a little is taken off much that goes round in a circle.
 */
static gboolean
withdraw(OwRouter *self, guint origin, GArray *stack)
{
    const OwTrafficGraph *graph = self->assignment->graph;
    double *flows = ow_assignment_get_flows(self->assignment, origin);

    for (gsize steps_left = 8 * (gsize)graph->n_links; stack->len > 0; steps_left--) {
        Withdrawal next = g_array_index(stack, Withdrawal, stack->len - 1);
        guint node = next.node;

        if (steps_left == 0)
            return FALSE;
        g_array_set_size(stack, stack->len - 1);
        if (next.goes_onward) {
            double arriving = MIN(next.amount, self->amount[node]);

            self->amount[node] -= arriving;
            next.amount -= arriving;
            for (guint link = graph->first_out[node]; link < graph->first_out[node + 1]; link++)
                withdraw_along(self, flows, link, &next, stack);
        } else {
            for (guint i = graph->in.first[node]; i < graph->in.first[node + 1]; i++)
                withdraw_along(self, flows, graph->in.items[i], &next, stack);
        }
    }
    return TRUE;
}

static void
unload(OwRouter *self, guint origin, const GArray *closed)
{
    const OwTrafficGraph *graph = self->assignment->graph;
    const OwOrigin *record = &graph->origins[origin];
    double *flows = ow_assignment_get_flows(self->assignment, origin);
    double *waiting = self->assignment->waiting;
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Withdrawal));

    for (guint i = 0; i < closed->len; i++) {
        guint link = g_array_index(closed, guint, i);
        Withdrawal both[] = {{graph->tail[link], FALSE, flows[link]},
                             {graph->head[link], TRUE, flows[link]}};

        if (flows[link] > 0) {
            g_array_append_vals(stack, both, G_N_ELEMENTS(both));
            ow_router_add_flow(self, flows, link, -flows[link]);
        }
    }
    for (guint i = record->first; i < record->end; i++)
        self->amount[graph->destinations[i].node] += graph->destinations[i].count - waiting[i];
    if (!withdraw(self, origin, stack)) {
        for (guint link = 0; link < graph->n_links; link++)
            ow_router_add_flow(self, flows, link, -flows[link]);
        memset(self->amount, 0, graph->n_nodes * sizeof(double));
    }

    /* Zones that share a node share what still arrives there. */
    for (guint i = record->first; i < record->end; i++) {
        OwDestination to = graph->destinations[i];
        double arriving = MIN(to.count, self->amount[to.node]);

        self->amount[to.node] -= arriving;
        waiting[i] = to.count - arriving;
    }
    for (guint i = record->first; i < record->end; i++)
        self->amount[graph->destinations[i].node] = 0;
}

static void
load_waiting(OwRouter *self, guint origin)
{
    OwAssignment *assignment = self->assignment;
    const OwTrafficGraph *graph = assignment->graph;
    const OwOrigin *record = &graph->origins[origin];
    double *flows = ow_assignment_get_flows(assignment, origin);
    const guint *order = ow_assignment_get_order(assignment, origin);
    guint n_reached = ow_router_grow_tree(self, origin);

    for (guint i = record->first; i < record->end; i++) {
        OwDestination to = graph->destinations[i];
        gboolean has_route = self->tree.distance[to.node] < INFINITY;

        if (has_route)
            self->amount[to.node] += assignment->waiting[i];
        assignment->waiting[i] = has_route ? 0 : to.count;
    }

    /* Rounding can put a node before its parent, and then it takes another pass. */
    for (gboolean has_moved = TRUE; has_moved;) {
        has_moved = FALSE;
        for (guint i = n_reached; i-- > 0;) {
            guint node = order[i], link = self->tree.via[node];

            if (self->amount[node] > 0) {
                ow_router_add_flow(self, flows, link, self->amount[node]);
                self->amount[graph->tail[link]] += self->amount[node];
                has_moved = TRUE;
            }
            self->amount[node] = 0;
        }
    }
    self->amount[record->node] = 0;
}

gboolean
ow_router_load(OwRouter *self, guint origin, const GArray *closed)
{
    const OwOrigin *record = &self->assignment->graph->origins[origin];
    const double *flows = ow_assignment_get_flows(self->assignment, origin);
    gboolean is_cut = FALSE, is_waiting = FALSE;

    for (guint i = 0; i < closed->len && !is_cut; i++)
        is_cut = flows[g_array_index(closed, guint, i)] > 0;
    for (guint i = record->first; i < record->end && !is_waiting; i++)
        is_waiting = self->assignment->waiting[i] > 0;
    if (is_cut)
        unload(self, origin, closed);
    if (is_cut || is_waiting)
        load_waiting(self, origin);
    return is_cut || is_waiting;
}
