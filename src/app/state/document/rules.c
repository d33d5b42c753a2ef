#include "app/state/document/rules.h"

#include "model/plan/changes.h"

static void
take_filter_out(OwRoad *road, gboolean is_map)
{
    OwWay today = ow_road_get_today(road);

    ow_road_propose_kind(road, ow_way_is_directed(today) ? OW_ROAD_ONE_WAY : OW_ROAD_TWO_WAY);
    if (is_map && ow_way_is_directed(today))
        road->lock = today;
    road->is_filter = FALSE;
}

void
ow_rules_set_filter(OwDocument *document, gboolean is_filter)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    gboolean is_map = ow_network_knows_today(network);

    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];

        if (!ow_document_get_selection(document)->roads[r])
            continue;
        if (is_filter) {
            ow_road_propose_kind(road, OW_ROAD_CLOSED);
            road->is_filter = TRUE;
        } else if (road->kind == OW_ROAD_CLOSED && road->is_filter) {
            take_filter_out(road, is_map);
        }
    }
    ow_document_commit(document, network);
}

void
ow_rules_set_main(OwDocument *document, gboolean is_main)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_document_get_selection(document)->roads[r])
            network->roads[r].is_main = is_main;
    ow_document_commit(document, network);
}

void
ow_rules_set_fixed(OwDocument *document, gboolean is_fixed)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_document_get_selection(document)->roads[r])
            network->roads[r].is_fixed = is_fixed;
    ow_document_commit(document, network);
}

void
ow_rules_set_gate(OwDocument *document, gboolean is_gate)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    for (guint v = 0; v < network->n_nodes; v++)
        if (ow_document_get_selection(document)->nodes[v])
            network->nodes[v].is_gate = is_gate;
    ow_document_commit(document, network);
}

void
ow_rules_set_gate_role(OwDocument *document, OwGateRole role)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);

    for (guint v = 0; v < network->n_nodes; v++)
        if (ow_document_get_selection(document)->nodes[v])
            ow_edit_set_gate_role(network, ow_document_get_geometry(document)->graph, v, role);
    ow_document_commit(document, network);
}

void
ow_rules_set_banned(OwDocument *document, OwTurn turn, gboolean is_banned)
{
    if (ow_network_is_banned(ow_document_get_network(document), turn) == is_banned)
        return;

    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    ow_network_set_banned(network, turn, is_banned);
    ow_document_commit(document, network);
}

guint
ow_rules_find_junction(OwDocument *document)
{
    const OwSelection *selection = ow_document_get_selection(document);

    if (ow_document_get_network(document)->properties.goal.kind == OW_GOAL_ACYCLIC ||
        ow_selection_count_nodes(selection) != 1 || ow_selection_first_road(selection) != OW_NONE)
        return OW_NONE;
    return ow_selection_first_node(selection);
}
