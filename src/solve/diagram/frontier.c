#include "solve/diagram/frontier.h"

#include "graph/components.h"

#include <math.h>

enum { ENOUGH_STATES = 20000 };

static gboolean
assign_slots(OwFrontier *self)
{
    const OwGraph *graph = self->core->graph;
    g_autofree guint *piece = ow_indices_new(graph->n_nodes, 0);
    g_autofree guint *n_staying = ow_indices_new(ow_find_pieces(graph, NULL, piece), 0);
    g_autofree guint *slot = ow_indices_new(graph->n_nodes, OW_NONE);
    guint32 taken = 0;

    for (guint v = 0; v < graph->n_nodes; v++)
        n_staying[piece[v]]++;
    for (guint e = 0; e < graph->n_edges; e++) {
        OwEnd *ends = self->steps[e].ends;

        for (guint i = 0; i < 2; i++) {
            guint node = graph->tail[ow_edge_arc(e, i)];

            if ((ends[i].enters = slot[node] == OW_NONE)) {
                if (taken == G_MAXUINT32)
                    return FALSE;
                slot[node] = __builtin_ctz(~taken);
                taken |= 1U << slot[node];
                self->n_slots = MAX(self->n_slots, slot[node] + 1);
            }
            ends[i].slot = slot[node];
        }
        for (guint i = 0; i < 2; i++) {
            guint node = graph->tail[ow_edge_arc(e, i)];

            if (!(ends[i].leaves = ow_graph_last_arc(graph, node) == ow_edge_arc(e, i)))
                continue;
            taken &= ~(1U << slot[node]);
            n_staying[piece[node]]--;
        }
        for (guint i = 0; i < 2; i++) {
            guint node = graph->tail[ow_edge_arc(e, i)];

            ends[i].is_exempt = self->core->may_be_source ? self->core->may_be_source[node]
                                                          : i == 1 && n_staying[piece[node]] == 0;
        }
        self->steps[e].width = __builtin_popcount(taken);
    }
    return TRUE;
}

static void
assign_bits(OwFrontier *self)
{
    const OwCore *core = self->core;
    g_autofree guint *spare = ow_indices_new(core->n_variables, 0);
    guint n_spare = 0;

    for (guint e = 0; e < core->graph->n_edges; e++) {
        OwStep *step = &self->steps[e];
        guint x = core->variable[e];

        step->bit = OW_NONE;
        if (x == OW_NONE)
            continue;
        self->starts[x] = core->edges.items[core->edges.first[x]];
        step->decides = e == self->starts[x];
        step->is_last = e == core->edges.items[core->edges.first[x + 1] - 1];
        if (!step->decides)
            step->bit = self->steps[self->starts[x]].bit;
        else if (!step->is_last)
            step->bit = n_spare > 0 ? spare[--n_spare] : self->n_bits++;
        if (step->is_last && !step->decides)
            spare[n_spare++] = step->bit;
    }
}

/* Variables are decided in their order, so one starts early if a later one is mentioned first. */
static void
find_starts(OwFrontier *self, const OwGroups *mentions)
{
    for (guint x = self->core->n_variables; x-- > 0;) {
        guint first =
            ow_groups_size(mentions, x) > 0 ? mentions->items[mentions->first[x]] : OW_NONE;

        self->starts[x] = MIN(first, self->starts[x + 1]);
    }
}

static void
assign_bits_with_turns(OwFrontier *self)
{
    const OwCore *core = self->core;
    g_autofree guint *spare = ow_indices_new(core->n_variables, 0);
    g_autofree guint *n_left = ow_indices_new(core->n_variables, 0);
    guint n_spare = 0;
    g_auto(OwGroups) mentions;

    ow_core_group_mentions(core, &mentions);
    find_starts(self, &mentions);
    self->bits = ow_indices_new(core->n_variables, OW_NONE);
    self->turn_steps = g_new(OwTurnStep, core->graph->n_edges + 1);
    for (guint e = 0, next = 0; e < core->graph->n_edges; e++) {
        OwTurnStep *step = &self->turn_steps[e];

        for (; self->starts[next] == e; next++)
            if ((n_left[next] = ow_groups_size(&mentions, next)) > 0)
                self->bits[next] = n_spare > 0 ? spare[--n_spare] : self->n_bits++;
        for (guint i = 0; i < OW_N_MENTIONS; i++) {
            guint x = ow_edge_mention(core, e, i), bit = x == OW_NONE ? OW_NONE : self->bits[x];

            if (i == OW_OWN_MENTION)
                self->steps[e].bit = bit;
            else if (x == OW_NONE)
                step->guards[i] = OW_NONE;
            else
                step->guards[i] = ow_literal(bit, ow_literal_is_flipped(ow_edge_guard(core, e, i)));
            step->forgotten[i] = x != OW_NONE && --n_left[x] == 0 ? bit : OW_NONE;
            if (step->forgotten[i] != OW_NONE)
                spare[n_spare++] = bit;
        }
    }
}

OwFrontier *
ow_frontier_new(const OwCore *core)
{
    g_autoptr(OwFrontier) self = g_new0(OwFrontier, 1);

    self->core = core;
    self->steps = g_new0(OwStep, core->graph->n_edges + 1);
    self->starts = ow_indices_new(core->n_variables + 1, core->graph->n_edges);
    if (!assign_slots(self))
        return NULL;
    if (ow_core_has_turns(core))
        assign_bits_with_turns(self);
    else
        assign_bits(self);
    return g_steal_pointer(&self);
}

void
ow_frontier_free(OwFrontier *frontier)
{
    g_free(frontier->steps);
    g_free(frontier->starts);
    g_free(frontier->turn_steps);
    g_free(frontier->bits);
    g_free(frontier);
}

double
ow_frontier_get_levels_per_step(const OwFrontier *frontier, guint variable)
{
    const OwCore *core = frontier->core;

    return (double)(core->n_variables - variable) /
           MAX(core->graph->n_edges - frontier->starts[variable], 1);
}

double
ow_frontier_foresee(const OwFrontier *frontier, guint step, guint n_states, double *peak)
{
    double states[OW_MAX_SLOTS + 1], total = 0;

    *peak = 0;
    if (n_states < ENOUGH_STATES || step == 0)
        return 0;

    /* Each node so far has multiplied the states by this much on average. Each further one does
     * so by more, in either direction. */
    int width = MAX(frontier->steps[step - 1].width, 1);
    double growth = pow(n_states, 1.0 / width);

    for (int w = 0; w <= OW_MAX_SLOTS; w++)
        states[w] = n_states * pow(w > width ? growth : 2 * growth, w - width);
    for (; step < frontier->core->graph->n_edges; step++) {
        *peak = MAX(*peak, states[frontier->steps[step].width]);
        total += states[frontier->steps[step].width];
    }
    return total;
}
