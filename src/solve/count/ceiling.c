#include "solve/count/ceiling.h"

#include <math.h>

/* An acyclic orientation follows from the number of open edges that lead into each node, and also
 * from any order of the nodes that it agrees with. */
static double
bound_by_degrees(const OwCore *core)
{
    double by_degrees = 0, by_orders = 0;

    for (guint v = 0; v < core->graph->n_nodes; v++) {
        guint n_open = 0;
        gboolean may_have_none = core->may_be_source[v];

        OW_FOR_ARCS (core->graph, v, arc) {
            if (core->variable[ow_arc_edge(arc)] != OW_NONE)
                n_open++;
            else if (ow_arc_direction(arc) == OW_BACKWARD)
                may_have_none = TRUE;
        }
        by_degrees += log2(MAX(n_open + may_have_none, 1));
        by_orders += log2(v + 1);
    }
    return MIN(by_degrees, by_orders);
}

/* Nodes that share no variable are independent. At one whose d edges are open and have a variable
 * each, one of the 2^d settings leaves no way in, and another no way out. */
static double
bound_by_nodes(const OwCore *core)
{
    g_autofree guint8 *is_taken = ow_bytes_new(core->n_variables, FALSE);
    g_autofree guint *seen_at = ow_indices_new(core->n_variables, OW_NONE);
    double bound = core->n_variables;

    for (guint v = 0; v < core->graph->n_nodes; v++) {
        int degree = 0, n_fatal = core->may_be_source ? !core->may_be_source[v] : 2;

        OW_FOR_ARCS (core->graph, v, arc) {
            guint x = core->variable[ow_arc_edge(arc)];

            if (x == OW_NONE || is_taken[x] || seen_at[x] == v)
                n_fatal = 0;
            else
                seen_at[x] = v;
            degree++;
        }
        if (n_fatal == 0 || degree < 2)
            continue;
        bound += log2(1 - ldexp(n_fatal, -degree));
        OW_FOR_ARCS (core->graph, v, arc)
            is_taken[core->variable[ow_arc_edge(arc)]] = TRUE;
    }
    return bound;
}

double
ow_find_ceiling(const OwCore *core)
{
    /* Where only some edges need a cycle, a node may do without a way in or out. */
    if (core->needs_cycle)
        return core->n_variables;

    double bound = bound_by_nodes(core);

    return core->may_be_source ? fmin(bound, bound_by_degrees(core)) : bound;
}
