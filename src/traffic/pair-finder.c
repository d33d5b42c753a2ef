/* Where an origin's traffic reaches a node by a link that is not on its cheapest route, the pair is
 * found by walking back from there: along the fullest links on one side, and along the tree on the
 * other, until the two meet. */
#include "traffic/router.h"

/* The links that are left alone make up at most these shares of the gap asked for, or of that at
 * hand. */
#define IGNORED_OF_TARGET 0.25
#define IGNORED_OF_EXCESS 0.02

static double
excess_on(const OwRouter *self, const double *flows, guint link)
{
    const OwTrafficGraph *graph = self->assignment->graph;
    const double *distance = self->tree.distance;

    return flows[link] * (distance[graph->tail[link]] + self->assignment->cost[link] -
                          distance[graph->head[link]]);
}

/* The link that brings most traffic to @node, or OW_NONE if none brings any. */
static guint
find_fullest(const OwTrafficGraph *graph, const double *flows, guint node)
{
    guint fullest = OW_NONE;
    double most = 0;

    for (guint i = graph->in.first[node]; i < graph->in.first[node + 1]; i++) {
        guint link = graph->in.items[i];

        fullest = flows[link] > most ? link : fullest;
        most = MAX(most, flows[link]);
    }
    return fullest;
}

/* Takes off what all these links carry. */
static void
remove_flow(OwRouter *self, double *flows, const guint *links, guint n_links)
{
    double least = INFINITY;

    for (guint i = 0; i < n_links; i++)
        least = MIN(least, flows[links[i]]);
    for (guint i = 0; i < n_links; i++)
        ow_router_add_flow(self, flows, links[i], -least);
}

/* The trail is one side, and the tree between its ends the other. */
static void
note_pair(OwRouter *self, guint length)
{
    const OwTrafficGraph *graph = self->assignment->graph;
    guint fork = graph->tail[self->trail[length - 1]], n_links = length;

    for (guint node = graph->head[self->trail[0]]; node != fork;
         node = graph->tail[self->tree.via[node]])
        self->trail[n_links++] = self->tree.via[node];
    g_array_append_vals(self->found, (guint[]){length, n_links - length}, 2);
    g_array_append_vals(self->found, self->trail, n_links);
}

static void
trace_back(OwRouter *self, guint origin, double *flows, guint stray)
{
    const OwTrafficGraph *graph = self->assignment->graph;
    const double *distance = self->tree.distance;
    guint root = graph->origins[origin].node, ancestor = graph->head[stray];

    /* A node of the tree's route is marked on_tree, and the head of the trail's link i on_trail +
     * i. Lower marks are those of earlier walks. */
    const guint64 on_tree = self->stamp + 1, on_trail = on_tree + 1;

    self->stamp = on_trail + graph->n_nodes;
    for (guint length = 0, link = stray;;) {
        guint node = graph->tail[link];

        self->mark[graph->head[link]] = on_trail + length;
        self->trail[length++] = link;
        while (ancestor != root && distance[ancestor] >= distance[node]) {
            ancestor = graph->tail[self->tree.via[ancestor]];
            self->mark[ancestor] = on_tree;
        }
        if (self->mark[node] == on_tree) {
            note_pair(self, length);
            return;
        }
        if (self->mark[node] >= on_trail) {
            guint first = (guint)(self->mark[node] - on_trail);

            remove_flow(self, flows, self->trail + first, length - first);
            return;
        }

        /* Traffic that comes from nowhere is what rounding has left. */
        if ((link = find_fullest(graph, flows, node)) == OW_NONE) {
            remove_flow(self, flows, self->trail, length);
            return;
        }
    }
}

OwOriginGap
ow_router_find_pairs(OwRouter *self, guint origin, double gap)
{
    OwAssignment *assignment = self->assignment;
    const OwTrafficGraph *graph = assignment->graph;
    const OwOrigin *record = &graph->origins[origin];
    const double *distance = self->tree.distance;
    double *flows = ow_assignment_get_flows(assignment, origin);
    OwOriginGap found = {0};
    guint n_used = 0, n_strays = 0;

    ow_router_grow_tree(self, origin);
    for (guint i = record->first; i < record->end; i++)
        if (assignment->waiting[i] == 0)
            found.least_cost +=
                graph->destinations[i].count * distance[graph->destinations[i].node];

    /* Which links are used is hard to predict, so this loop has no branch. */
    for (guint link = 0; link < graph->n_links; link++) {
        self->strays[n_used] = link;
        n_used += flows[link] > 0;
    }
    for (guint i = 0; i < n_used; i++) {
        guint link = self->strays[i];
        double excess = excess_on(self, flows, link);

        if (excess == 0)
            continue;
        if (isfinite(excess)) {
            self->strays[n_strays++] = link;
            found.excess += excess;
            found.astray += flows[link];
        } else { /* a circle, or rounding, where the origin has no way in */
            ow_router_add_flow(self, flows, link, -flows[link]);
        }
    }

    double ignored =
        MAX(IGNORED_OF_TARGET * gap * found.least_cost, IGNORED_OF_EXCESS * found.excess);
    for (guint i = 0; i < n_strays; i++)
        if (excess_on(self, flows, self->strays[i]) * n_strays > ignored)
            trace_back(self, origin, flows, self->strays[i]);
    return found;
}
