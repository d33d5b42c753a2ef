#include "formats/read/finish/cut-off.h"

#include "base/text.h"
#include "formats/read/finish/gates.h"
#include "formats/read/finish/outline.h"
#include "graph/components.h"
#include "model/demand.h"
#include "model/edit/edit.h"
#include "model/edit/street-edit.h"
#include "model/layout.h"

/* A flag for each node: it is in the strongly connected part with the most road length, or
 * else in the one where trips come in by connectors. */
static guint8 *
find_main_part(const OwNetwork *network)
{
    g_autoptr(OwGraph) graph = ow_gates_join(network);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autofree guint *component = ow_indices_new(graph->n_nodes, 0);
    g_autofree double *length =
        g_new0(double, ow_find_strong_components(graph, layout->way, component) + 1);
    guint8 *is_main = ow_bytes_new(network->n_nodes, 0);
    guint best = OW_NONE;

    for (guint r = 0; r < network->n_roads; r++) {
        guint c = component[ow_edge_start(graph, r)];

        if (layout->way[r] == OW_CLOSED || c != component[ow_edge_end(graph, r)])
            continue;
        length[c] += ow_network_road_length(network, r);
        best = best == OW_NONE || length[c] > length[best] ? c : best;
    }
    if (ow_network_has_trip_table(network) && network->properties.demand->n_connectors > 0 &&
        ow_gates_count(network) > 0)
        best = component[network->n_nodes];
    for (guint v = 0; v < network->n_nodes; v++)
        is_main[v] = component[network->nodes[v].is_gate ? network->n_nodes : v] == best;
    return is_main;
}

/* For each zone, the node that it is, or OW_NONE. */
static guint *
find_zone_nodes(const OwNetwork *network)
{
    const OwDemand *demand = network->properties.demand;
    g_autoptr(GHashTable) nodes = ow_id_table_new();
    guint *found = ow_indices_new(demand->n_zones, OW_NONE);

    for (guint v = 0; v < network->n_nodes; v++)
        ow_id_table_add(nodes, network->nodes[v].id, v);
    for (guint z = 0; z < demand->n_zones; z++)
        if (demand->zones[z].node)
            found[z] = ow_id_table_find(nodes, demand->zones[z].node);
    return found;
}

/* Makes gates of the ends of trips that lie outside the main part, among the nodes @at_risk, or all
 * if that is NULL. For one gate to lead anywhere there must be another in the main part, so the far
 * end of a trip becomes that if need be. */
static void
admit_trips(OwNetwork *network, const guint8 *at_risk, OwSummary *summary)
{
    const OwDemand *demand = network->properties.demand;
    g_autofree guint8 *is_main = find_main_part(network);
    g_autofree guint *node_of = find_zone_nodes(network);
    guint n_before = ow_gates_count(network), n;
    gboolean has_main_gate = FALSE;

    for (guint v = 0; v < network->n_nodes; v++)
        has_main_gate |= is_main[v] && network->nodes[v].is_gate;
    for (const OwTrips *trips = demand->trips; trips < demand->trips + demand->n_trips; trips++) {
        const guint ends[2] = {node_of[trips->from], node_of[trips->to]};

        for (guint i = 0; i < 2 && trips->from != trips->to; i++) {
            guint near = ends[i], far = ends[!i];

            if (near == OW_NONE || is_main[near] || (at_risk && !at_risk[near]))
                continue;
            network->nodes[near].is_gate = TRUE;
            if (!has_main_gate && far != OW_NONE && is_main[far])
                has_main_gate = network->nodes[far].is_gate = TRUE;
        }
    }
    if ((n = ow_gates_count(network) - n_before) > 0)
        ow_summary_note(
            summary,
            ngettext("Marked %'u gate at a zone, so that the roads of its trips stay open.",
                     "Marked %'u gates at zones, so that the roads of their trips stay open.", n),
            n);
}

/* A flag for each node: it is outside the main part, and hangs together with a node beyond the
 * outline of that, so the missing link may be off the map. */
static guint8 *
find_clipped(const OwNetwork *network, const OwGraph *graph, const guint8 *is_main)
{
    g_autoptr(OwOutline) outline = ow_outline_new(network, is_main);
    g_autofree guint8 *way = ow_bytes_new(network->n_roads, OW_BOTH);
    g_autofree guint *piece = ow_indices_new(network->n_nodes, 0);
    guint8 *is_clipped = ow_bytes_new(network->n_nodes, 0);

    for (guint r = 0; r < network->n_roads; r++)
        if (is_main[network->roads[r].from] || is_main[network->roads[r].to])
            way[r] = OW_CLOSED;

    g_autofree guint8 *reaches_out = ow_bytes_new(ow_find_pieces(graph, way, piece), 0);
    for (guint v = 0; v < network->n_nodes; v++)
        if (!is_main[v] && !ow_outline_encloses(outline, network->nodes[v].at, 0))
            reaches_out[piece[v]] = TRUE;
    for (guint v = 0; v < network->n_nodes; v++)
        is_clipped[v] = reaches_out[piece[v]];
    return is_clipped;
}

static void
add_notes(OwImport *import, GPtrArray *behind, GPtrArray *inside, GPtrArray *clipped)
{
    g_autofree char *names_behind = ow_import_list_roads(import, behind);
    g_autofree char *names_inside = ow_import_list_roads(import, inside);
    guint n;

    if ((n = behind->len) > 0)
        ow_import_note_roads(import, g_ptr_array_ref(behind),
                             ngettext("Closed %'u road that a barrier cuts off: %s.",
                                      "Closed %'u roads that barriers cut off: %s.", n),
                             n, names_behind);
    if ((n = inside->len) > 0)
        ow_import_note_roads(
            import, g_ptr_array_ref(inside),
            ngettext("Closed %'u road inside the map that cars cannot both reach and leave: %s.",
                     "Closed %'u roads inside the map that cars cannot both reach and leave: %s.",
                     n),
            n, names_inside);
    if ((n = clipped->len) > 0)
        ow_import_note_roads(
            import, g_ptr_array_ref(clipped),
            ngettext(
                "Closed %'u road that is cut off from the rest, as happens at the edge of a map.",
                "Closed %'u roads that are cut off from the rest, as happens at the edge of a map.",
                n),
            n);
}

void
ow_import_close_cut_off(OwImport *import, const OwBarrierSites *barriers)
{
    OwNetwork *network = import->network;
    gboolean may_reopen = import->options->open_edges || network->properties.demand;

    if (ow_network_has_trip_table(network))
        admit_trips(network, NULL, import->summary);

    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autofree guint8 *was_main = find_main_part(network); /* without the barriers */
    g_autofree guint8 *is_clipped = find_clipped(network, graph, was_main);
    g_autofree guint8 *is_main = ow_barriers_close_roads(import, barriers) > 0
                                     ? find_main_part(network)
                                     : g_memdup2(was_main, network->n_nodes);
    g_autoptr(GPtrArray) behind = g_ptr_array_new();
    g_autoptr(GPtrArray) inside = g_ptr_array_new();
    g_autoptr(GPtrArray) clipped = g_ptr_array_new();

    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        if (road->kind != OW_ROAD_CLOSED && !(is_main[road->from] && is_main[road->to])) {
            if (may_reopen)
                road->today = ow_road_get_today(road);
            ow_road_set_kind(road, OW_ROAD_CLOSED);
            road->is_cut_off = may_reopen;
            g_ptr_array_add(was_main[road->from] && was_main[road->to]       ? behind
                            : is_clipped[road->from] || is_clipped[road->to] ? clipped
                                                                             : inside,
                            (char *)road->id);
        }
        if (!road->is_cut_off)
            road->today = ow_road_get_today(road);
    }
    add_notes(import, behind, inside, clipped);
}

static void
reopen(OwRoad *road)
{
    ow_road_set_kind(road, road->today == OW_BOTH ? OW_ROAD_TWO_WAY : OW_ROAD_ONE_WAY);
    road->lock = ow_way_is_directed(road->today) ? road->today : OW_OPEN;
}

void
ow_reopen_cut_off(OwNetwork *network, OwSummary *summary)
{
    g_autoptr(OwSelection) opened = ow_selection_new(network);
    g_autoptr(GPtrArray) ids = g_ptr_array_new();

    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];

        opened->roads[r] = road->kind == OW_ROAD_CLOSED && road->is_cut_off && !road->is_filter &&
                           (road->today == OW_BOTH || ow_way_is_directed(road->today));
        if (opened->roads[r])
            reopen(road);
    }
    if (ow_selection_is_empty(opened))
        return;

    g_autofree guint8 *at_risk = ow_selection_touched_nodes(opened, network);
    admit_trips(network, at_risk, summary);

    g_autofree guint8 *is_main = find_main_part(network);
    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];

        if (opened->roads[r] && is_main[road->from] && is_main[road->to]) {
            g_ptr_array_add(ids, (char *)road->id);
        } else if (opened->roads[r]) {
            ow_road_set_kind(road, OW_ROAD_CLOSED);
            road->is_cut_off = TRUE;
            opened->roads[r] = FALSE;
        }
    }
    if (ids->len == 0)
        return;

    /* While closed, they could join streets that run against them. */
    ow_streets_cut_around(network, opened->roads, NULL);
    ow_streets_split(network, opened);
    ow_streets_detect(network, opened, NULL);
    ow_summary_add_note(
        summary,
        ow_text_printf(ngettext("Opened %'u road that is no longer cut off.",
                                "Opened %'u roads that are no longer cut off.", ids->len),
                       ids->len),
        g_ptr_array_ref(ids));
}
