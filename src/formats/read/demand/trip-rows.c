#include "formats/read/demand/trip-rows.h"

/* Stands for a node, under a name that several have. */
#define AMBIGUOUS (OW_NONE - 1)

void
ow_trip_rows_init(OwTripRows *rows, OwInput *input, OwZoning *zoning, OwSummary *summary)
{
    *rows = (OwTripRows){
        .input = input,
        .zoning = zoning,
        .summary = summary,
        .trips = g_array_new(FALSE, FALSE, sizeof(OwTrips)),
        .count_name = _("the number of trips"),
        .n_own_zones = zoning->zones->len,
        .met = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
    };
}

void
ow_trip_rows_clear(OwTripRows *rows)
{
    g_array_unref(rows->trips);
    g_clear_pointer(&rows->nodes, g_hash_table_unref);
    g_clear_pointer(&rows->names, g_hash_table_unref);
    g_free(rows->zone_of_node);
    g_hash_table_unref(rows->met);
}

/* Names are compared without regard to letter case, or to how accents are encoded. */
static char *
dup_folded(const char *name)
{
    g_autofree char *folded = g_utf8_casefold(name, -1);

    return g_utf8_normalize(folded, -1, G_NORMALIZE_ALL);
}

static void
index_nodes(OwTripRows *self)
{
    const OwNetwork *network = self->zoning->network;

    self->nodes = ow_id_table_new();
    self->names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    self->zone_of_node = ow_indices_new(network->n_nodes, OW_NONE);
    for (guint v = 0; v < network->n_nodes; v++) {
        char *name = network->nodes[v].name ? dup_folded(network->nodes[v].name) : NULL;

        ow_id_table_add(self->nodes, network->nodes[v].id, v);
        if (name)
            ow_id_table_add(self->names, name,
                            g_hash_table_contains(self->names, name) ? AMBIGUOUS : v);
    }
    for (guint z = 0; z < self->zoning->zones->len; z++) {
        const char *id = ow_zoning_get(self->zoning, z)->node;
        guint node = id ? ow_id_table_find(self->nodes, id) : OW_NONE;

        if (node != OW_NONE)
            self->zone_of_node[node] = z;
    }
}

static guint
find_node(OwTripRows *self, const char *text)
{
    g_autofree char *plain = ow_dup_plain_id(text), *name = dup_folded(text);
    guint node = ow_id_table_find(self->nodes, text);

    if (node == OW_NONE)
        node = ow_id_table_find(self->nodes, plain);
    return node != OW_NONE ? node : ow_id_table_find(self->names, name);
}

/* The zone has the node's id, unless another has taken that. */
static guint
add_zone_for_node(OwZoning *zoning, guint node)
{
    const char *node_id = zoning->network->nodes[node].id;
    g_autoptr(GString) id = g_string_new(node_id);

    while (ow_zoning_find(zoning, id->str) != OW_NONE)
        g_string_append_c(id, '~');

    guint zone = ow_zoning_add(zoning, id->str);
    ow_zoning_get(zoning, zone)->node = node_id;
    return zone;
}

static guint
meet_node(OwTripRows *self, guint line, const char *text)
{
    if (!self->nodes)
        index_nodes(self);

    guint node = find_node(self, text);
    if (node == AMBIGUOUS) {
        ow_input_fail(self->input, line,
                      _("several intersections have the name “%s”: give the id of one"), text);
        return OW_NONE;
    }
    if (node == OW_NONE) {
        ow_input_fail(self->input, line,
                      self->ends == OW_ENDS_NODES
                          ? _("the network has no intersection “%s”")
                          : _("the network has no zone or intersection “%s”"),
                      text);
        return OW_NONE;
    }
    if (self->zone_of_node[node] == OW_NONE)
        self->zone_of_node[node] = add_zone_for_node(self->zoning, node);
    ow_id_table_add(self->met, g_strdup(text), self->zone_of_node[node]);
    return self->zone_of_node[node];
}

guint
ow_trip_rows_find_zone(OwTripRows *rows, guint line, const char *text)
{
    guint zone = ow_id_table_find(rows->met, text);

    if (zone != OW_NONE)
        return zone;
    if (rows->ends != OW_ENDS_NODES &&
        (zone = ow_zoning_find(rows->zoning, text)) < rows->n_own_zones)
        return zone;
    if (rows->ends != OW_ENDS_ZONES || rows->n_own_zones == 0)
        return meet_node(rows, line, text);
    ow_input_fail(rows->input, line, _("the network has no zone “%s”"), text);
    return OW_NONE;
}

gboolean
ow_trip_rows_is_place(OwTripRows *rows, const char *text)
{
    if (!rows->nodes)
        index_nodes(rows);
    return ow_zoning_find(rows->zoning, text) != OW_NONE || find_node(rows, text) != OW_NONE;
}

void
ow_trip_rows_add(OwTripRows *rows, guint line, guint from, guint to, double count)
{
    OwTrips trips = {from, to, count};

    if (count == 0 || ow_input_has_failed(rows->input))
        return;
    if (rows->trips->len == OW_MAX_TRIP_ROWS)
        ow_input_fail(rows->input, line, _("there are more rows of trips than the limit of %d"),
                      OW_MAX_TRIP_ROWS);
    g_array_append_val(rows->trips, trips);
    rows->total += count;
}

static gint
compare_pairs(gconstpointer a, gconstpointer b)
{
    const OwTrips *one = a, *other = b;

    if (one->from != other->from)
        return one->from < other->from ? -1 : 1;
    return (one->to > other->to) - (one->to < other->to);
}

/* Returns how many rows were added to an earlier one. */
static guint
add_up_repeats(GArray *rows)
{
    guint n_rows = rows->len, n_pairs = 0;

    g_array_sort(rows, compare_pairs);

    OwTrips *trips = (OwTrips *)rows->data;
    for (guint i = 0; i < n_rows; i++) {
        if (n_pairs > 0 && compare_pairs(&trips[n_pairs - 1], &trips[i]) == 0)
            trips[n_pairs - 1].count += trips[i].count;
        else
            trips[n_pairs++] = trips[i];
    }
    g_array_set_size(rows, n_pairs);
    return n_rows - n_pairs;
}

void
ow_trip_rows_finish(OwTripRows *rows)
{
    g_autofree char *name = g_path_get_basename(ow_input_get_name(rows->input));
    guint n_repeats = add_up_repeats(rows->trips), n_pairs = rows->trips->len;
    guint n_nodes = g_hash_table_size(rows->met);

    if (n_pairs == 0)
        ow_input_fail(rows->input, 0, _("there are no trips in this table"));
    if (rows->total > OW_MAX_AMOUNT)
        ow_input_fail(rows->input, 0, _("there are more trips than the limit of %g"),
                      OW_MAX_AMOUNT);
    ow_summary_note(rows->summary,
                    ngettext("Read the trips of %'u pair of zones from “%s”: %'.10g in all.",
                             "Read the trips of %'u pairs of zones from “%s”: %'.10g in all.",
                             n_pairs),
                    n_pairs, name, rows->total < 100 ? rows->total : round(rows->total));
    if (n_repeats > 0)
        ow_summary_note(rows->summary,
                        ngettext("Added %'u row to an earlier one for the same pair.",
                                 "Added %'u rows to earlier ones for the same pair.", n_repeats),
                        n_repeats);
    if (n_nodes > 0 && rows->n_own_zones > 0 && rows->ends != OW_ENDS_NODES)
        ow_summary_note(
            rows->summary,
            ngettext("Took %'u origin or destination that is not a zone to be an intersection.",
                     "Took %'u origins or destinations that are not zones to be intersections.",
                     n_nodes),
            n_nodes);
}
