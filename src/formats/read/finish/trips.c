#include "formats/read/finish/trips.h"

#include "formats/read/demand/centroids.h"
#include "formats/read/demand/trip-rows.h"
#include "formats/read/finish/cut-off.h"
#include "traffic/equilibrium.h"

void
ow_trips_remove(OwNetwork *network)
{
    if (!ow_network_has_trip_table(network))
        return;

    OwDemand demand = *network->properties.demand;
    gboolean are_nodes = TRUE;

    for (guint z = 0; z < demand.n_zones; z++)
        are_nodes &= g_strcmp0(demand.zones[z].id, demand.zones[z].node) == 0;
    demand.n_trips = 0;
    ow_network_set_demand(network, are_nodes ? NULL : &demand);
}

static void
mark_gates(OwNetwork *network, OwSummary *summary)
{
    g_autofree guint8 *is_connected = ow_find_connected_nodes(network);
    guint n = 0;

    for (guint v = 0; v < network->n_nodes; v++) {
        n += is_connected[v] && !network->nodes[v].is_gate;
        network->nodes[v].is_gate |= is_connected[v];
    }
    if (n > 0)
        ow_summary_note(summary,
                        ngettext("Marked %'u gate, where a zone connector meets the roads.",
                                 "Marked %'u gates, where zone connectors meet the roads.", n),
                        n);
}

static void
hang_centroids(OwZoning *zoning, OwSummary *summary)
{
    guint n = ow_centroids_hang(zoning);

    if (n > 0)
        ow_summary_note(summary,
                        ngettext("Turned the roads of %'u centroid into zone connectors.",
                                 "Turned the roads of %'u centroids into zone connectors.", n),
                        n);
}

void
ow_trips_read(OwNetwork *network, OwInput *table, OwSummary *summary)
{
    g_auto(OwZoning) zoning;
    g_auto(OwTripRows) rows;

    ow_trips_remove(network);
    ow_zoning_init(&zoning, network);
    ow_trip_rows_init(&rows, table, &zoning, summary);
    if (ow_tntp_trips_recognise(ow_input_get_head(table)))
        ow_tntp_trips_read(&rows);
    else
        ow_csv_trips_read(&rows);
    if (!ow_input_has_failed(table))
        ow_trip_rows_finish(&rows);
    if (ow_input_has_failed(table))
        return;

    hang_centroids(&zoning, summary);
    ow_zoning_commit(&zoning, rows.trips);
    mark_gates(network, summary);
    ow_reopen_cut_off(network, summary);

    g_autoptr(GError) error = NULL;
    if (!ow_equilibrium_check_size(network, &error))
        ow_input_fail(table, 0, "%s", error->message);
}

gboolean
ow_trips_open(OwNetwork *network, const char *path, const char *encoding, OwSummary *summary,
              OwProgress *progress, GError **error)
{
    g_return_val_if_fail(network && path && summary, FALSE);

    g_autoptr(OwInput) table = ow_input_new_for_file(path, encoding, progress);

    ow_trips_read(network, table, summary);
    return ow_progress_check(progress, error) && ow_input_check(table, error);
}
