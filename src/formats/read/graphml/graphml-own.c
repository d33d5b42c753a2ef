#include "formats/read/graphml/graphml-own.h"

#include "formats/read/oneway/oneway.h"
#include "model/conditions.h"

struct OwOwnGraphml {
    OwImport *import;
    OwOnewayReader *reader;
    GHashTable *texts; /* the graph's data, by name */
    guint line;        /* of the properties */
};

OwOwnGraphml *
ow_own_graphml_new(OwImport *import)
{
    OwOwnGraphml *own = g_new(OwOwnGraphml, 1);

    *own = (OwOwnGraphml){
        .import = import,
        .reader = ow_oneway_reader_new(import->input, import->network),
        .texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
    };
    return own;
}

void
ow_own_graphml_add_item(OwOwnGraphml *own, const OwGraphmlItem *item)
{
    OwNetwork *network = own->import->network;
    g_autoptr(GPtrArray) attributes = g_ptr_array_new();
    gboolean is_swapped = g_strcmp0(ow_graphml_get(item, OW_GRAPHML_RUNS), "backward") == 0;
    const char *bends = ow_graphml_get(item, OW_GRAPHML_BENDS);
    const char *ids[] = {"id",
                         ow_graphml_get(item, item->is_node ? " id" : OW_GRAPHML_ROAD),
                         is_swapped ? "to" : "from",
                         ow_graphml_get(item, " source"),
                         is_swapped ? "from" : "to",
                         ow_graphml_get(item, " target")};

    if (ow_graphml_get(item, OW_GRAPHML_TWIN))
        return;
    for (guint i = 0; i < G_N_ELEMENTS(ids); i++)
        if (ids[i | 1])
            g_ptr_array_add(attributes, (gpointer)ids[i]);
    for (guint i = 0; i < item->data->len; i += 2) {
        char *name = item->data->pdata[i];

        if (*name == ' ' || g_strv_contains(OW_GRAPHML_RESERVED, name))
            continue;
        g_ptr_array_add(
            attributes,
            name + (g_str_has_prefix(name, OW_GRAPHML_PREFIX) ? strlen(OW_GRAPHML_PREFIX) : 0));
        g_ptr_array_add(attributes, item->data->pdata[i + 1]);
    }
    g_ptr_array_add(attributes, NULL);

    OwXmlElement element = {.input = item->input,
                            .line = item->line,
                            .depth = 1,
                            .name = item->is_node ? "node" : "road",
                            .parent = "network",
                            .attributes = (const char *const *)attributes->pdata,
                            .text = ""};
    ow_oneway_reader_open(&element, own->reader);
    if (!item->is_node && bends) {
        ow_parse_points(item->input, item->line, bends, ' ', item->shape);
        ow_network_set_bends(network, network->n_roads - 1, (OwPoint *)item->shape->data,
                             item->shape->len);
    }
}

void
ow_own_graphml_add_data(OwOwnGraphml *own, guint line, const char *name, const char *text)
{
    if (strcmp(name, OW_GRAPHML_PROPERTIES) == 0)
        own->line = line;
    g_hash_table_insert(own->texts, g_strdup(name), g_strdup(text));
}

static GBytes *
join_properties(const OwOwnGraphml *self)
{
    GString *text = g_string_new(NULL);
    const char *piece = g_hash_table_lookup(self->texts, OW_GRAPHML_PROPERTIES);

    for (guint next = 2; piece; next++) {
        g_autofree char *name = g_strdup_printf(OW_GRAPHML_PIECE, next);

        g_string_append(text, piece);
        piece = g_hash_table_lookup(self->texts, name);
    }
    return g_string_free_to_bytes(text);
}

static void
read_properties(OwOwnGraphml *self)
{
    g_autoptr(GBytes) bytes = join_properties(self);
    g_autoptr(OwInput) input = ow_input_new_for_bytes(OW_GRAPHML_PROPERTIES, bytes);
    g_autoptr(GError) error = NULL;

    ow_xml_read(input, ow_oneway_reader_open, ow_oneway_reader_close, self->reader);
    if (!ow_input_check(input, &error))
        ow_input_fail(self->import->input, self->line, "%s", error->message);
}

/* Moves the closed roads, which follow the @n_open others, back among them. If another program has
 * deleted edges, the gaps run out early, which costs nothing but the order. */
static void
restore_order(OwNetwork *network, guint n_open, char *gaps)
{
    g_autofree OwRoad *read = g_memdup2(network->roads, network->n_roads * sizeof *read);
    g_autofree guint *place = ow_indices_new(network->n_roads, OW_NONE);
    guint open = 0, n = 0;

    for (guint closed = n_open; closed < network->n_roads; closed++) {
        for (guint64 gap = g_ascii_strtoull(gaps, &gaps, 10); gap > 0 && open < n_open; gap--)
            place[open++] = n++;
        place[closed] = n++;
    }
    while (open < n_open)
        place[open++] = n++;
    for (guint r = 0; r < network->n_roads; r++)
        network->roads[place[r]] = read[r];
    ow_network_renumber_conditions(network, NULL, place);
}

void
ow_own_graphml_finish(OwOwnGraphml *own)
{
    OwImport *import = own->import;
    guint n_open = import->network->n_roads;
    char *gaps = g_hash_table_lookup(own->texts, OW_GRAPHML_GAPS);

    if (!ow_input_has_failed(import->input) &&
        g_hash_table_contains(own->texts, OW_GRAPHML_PROPERTIES))
        read_properties(own);
    ow_oneway_reader_finish(own->reader);
    if (gaps)
        restore_order(import->network, n_open, gaps);
    import->is_finished = TRUE;
    g_hash_table_unref(own->texts);
    g_free(own);
}
