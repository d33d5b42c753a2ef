#include "support/oracle.h"

#include "model/bans.h"
#include "support/turn-oracle.h"

static double *
plain_distances(const OwNetwork *network, const OwLayout *layout)
{
    guint n = network->n_nodes;
    double *far = g_new0(double, n *n + 1);

    for (guint i = 0; i < n * n; i++)
        far[i] = i / n == i % n ? 0 : INFINITY;
    for (guint r = 0; r < network->n_roads; r++) {
        guint from = network->roads[r].from, to = network->roads[r].to;

        if (layout->way[r] == OW_FORWARD || layout->way[r] == OW_BOTH)
            far[from * n + to] = MIN(far[from * n + to], ow_network_road_length(network, r));
        if (layout->way[r] == OW_BACKWARD || layout->way[r] == OW_BOTH)
            far[to * n + from] = MIN(far[to * n + from], ow_network_road_length(network, r));
    }
    for (guint via = 0; via < n; via++)
        for (guint u = 0; u < n; u++)
            for (guint v = 0; v < n; v++)
                far[u * n + v] = MIN(far[u * n + v], far[u * n + via] + far[via * n + v]);
    return far;
}

double *
ow_oracle_distances(const OwNetwork *network, const OwLayout *layout)
{
    return ow_network_has_bans(network) || ow_network_has_gates(network)
               ? ow_oracle_legal_distances(network, layout)
               : plain_distances(network, layout);
}

static gboolean
is_cut_between(const OwNetwork *network, const OwRoad *a, const OwRoad *b)
{
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        if (road->street == a->street && road->kind == OW_ROAD_CLOSED &&
            (road->leg < a->leg) != (road->leg < b->leg))
            return TRUE;
    return FALSE;
}

static gboolean
keeps_streets(const OwNetwork *network, const OwLayout *layout)
{
    for (guint r = 0; r < network->n_roads; r++) {
        for (guint s = 0; s < r && network->roads[r].street; s++) {
            const OwRoad *a = &network->roads[r], *b = &network->roads[s];

            if (a->street == b->street && a->kind == OW_ROAD_ONE_WAY &&
                b->kind == OW_ROAD_ONE_WAY &&
                (layout->way[r] == a->runs) != (layout->way[s] == b->runs) &&
                !is_cut_between(network, a, b))
                return FALSE;
        }
    }
    return TRUE;
}

static gboolean
keeps_source_rule(const OwNetwork *network, const OwLayout *layout)
{
    g_autofree guint8 *is_source = ow_network_find_places(network);
    g_autofree guint8 *is_place = ow_network_find_places(network);
    OwGoal goal = network->properties.goal;
    guint n_terminals = 0, n_sources = 0, n_strays = 0;

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r))
            is_source[ow_road_start(&network->roads[r],
                                    layout->way[r] == (goal.sinks ? OW_BACKWARD : OW_FORWARD))] =
                FALSE;
    for (guint v = 0; v < network->n_nodes; v++) {
        n_terminals += network->nodes[v].terminal && is_place[v];
        n_sources += is_source[v];
        n_strays += is_source[v] && !network->nodes[v].terminal;
    }
    return n_terminals == 0 ||
           (n_strays == 0 && (goal.rule == OW_RULE_SOME ||
                              n_sources == (goal.rule == OW_RULE_ONE ? 1 : n_terminals)));
}

gboolean
ow_oracle_is_feasible(const OwNetwork *network, const OwLayout *layout)
{
    OwGoal goal = network->properties.goal;
    guint n = network->n_nodes;

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r) &&
            (layout->way[r] > OW_BACKWARD ||
             network->roads[r].lock == ow_direction_reverse(layout->way[r])))
            return FALSE;
    if (goal.kind == OW_GOAL_ACYCLIC ? !keeps_source_rule(network, layout)
                                     : !goal.split_streets && !keeps_streets(network, layout))
        return FALSE;

    if (ow_network_has_bans(network) && !ow_oracle_keeps_bans(network, layout))
        return FALSE;

    g_autofree double *far = ow_oracle_distances(network, layout);
    g_autofree guint8 *is_place = ow_network_find_places(network);

    for (guint u = 0; goal.kind == OW_GOAL_STRONG && u < n; u++)
        for (guint v = 0; v < n; v++)
            if (is_place[u] && is_place[v] && isinf(far[u * n + v]))
                return FALSE;
    for (guint r = 0; r < network->n_roads; r++) {
        guint from = network->roads[r].from, to = network->roads[r].to;
        gboolean is_on_cycle = isfinite(far[from * n + to] + far[to * n + from]);

        if (ow_network_directs(network, r) && is_on_cycle == (goal.kind == OW_GOAL_ACYCLIC))
            return FALSE;
    }
    return TRUE;
}

GPtrArray *
ow_oracle_list(const OwNetwork *network)
{
    GPtrArray *found = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(OwLayout) blank = ow_layout_new(network);
    g_autofree char *digits = ow_layout_to_digits(blank, network);
    guint n = strlen(digits);

    for (guint bits = 0; bits < 1U << n; bits++) {
        for (guint i = 0; i < n; i++)
            digits[i] = '0' + (bits >> (n - 1 - i) & 1);

        g_autoptr(OwLayout) layout = ow_layout_from_digits(network, digits, NULL);
        if (ow_oracle_is_feasible(network, layout))
            g_ptr_array_add(found, g_strdup(digits));
    }
    return found;
}

void
ow_assert_same_layouts(const GPtrArray *listed, const GPtrArray *wanted)
{
    g_autoptr(GHashTable) missing = g_hash_table_new(g_str_hash, g_str_equal);

    g_assert_cmpuint(listed->len, ==, wanted->len);
    for (guint i = 0; i < wanted->len; i++)
        g_hash_table_add(missing, wanted->pdata[i]);
    for (guint i = 0; i < listed->len; i++)
        g_assert_true(g_hash_table_remove(missing, listed->pdata[i]));
}
