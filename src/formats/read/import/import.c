/* What a reader calls while it reads. */
#include "formats/read/import/import.h"

#include "base/text.h"
#include "model/geometry/globe.h"

void
ow_import_init(OwImport *import, OwInput *input, const OwOpenOptions *options, OwProgress *progress)
{
    *import = (OwImport){
        .input = input,
        .options = options,
        .progress = progress,
        .network = ow_network_new(),
        .nodes = ow_id_table_new(),
        .roads = ow_id_table_new(),
        .summary = ow_summary_new(),
        .barriers = g_array_new(FALSE, FALSE, sizeof(OwBarrier)),
        .bans = g_array_new(FALSE, FALSE, sizeof(OwLinkBan)),
        .bounds = g_array_new(FALSE, FALSE, sizeof(OwBox)),
        .osm.cut_ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .osm.timed_ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .runs_on = g_array_new(FALSE, TRUE, 1),
    };
    if (options->trips)
        import->trip_table = ow_input_new_for_file(options->trips, options->encoding, progress);
}

void
ow_import_clear(OwImport *import)
{
    g_hash_table_unref(import->nodes);
    g_hash_table_unref(import->roads);
    g_clear_pointer(&import->summary, ow_summary_free);
    g_array_unref(import->barriers);
    g_array_unref(import->bans);
    g_array_unref(import->bounds);
    g_hash_table_unref(import->osm.cut_ids);
    g_hash_table_unref(import->osm.timed_ids);
    g_clear_pointer(&import->objects, import->free_objects);
    g_array_unref(import->runs_on);
    ow_network_unref(import->network);
    g_free(import->crs);
    g_free(import->first_flaw);
    g_clear_pointer(&import->trip_table, ow_input_free);
}

guint
ow_import_node(OwImport *import, guint line, const char *id)
{
    OwNetwork *network = import->network;
    guint node = ow_id_table_find(import->nodes, id);

    if (node != OW_NONE)
        return node;
    if (!*id)
        ow_input_fail(import->input, line, _("a node has no id"));
    node = ow_network_add_node(network, *id ? id : "?", (OwPoint){NAN, NAN});
    if (*id && strcmp(network->nodes[node].id, id) != 0)
        ow_input_fail(import->input, line, _("an id has a control character in it"));
    ow_id_table_add(import->nodes, network->nodes[node].id, node);
    ow_input_check_size(import->input, line, network->n_nodes, 0);
    return node;
}

OwRoad *
ow_import_link(OwImport *import, guint line, const char *id, guint from, guint to, OwWay way)
{
    OwNetwork *network = import->network;
    guint index = network->n_roads;
    g_autofree char *made = id && *id ? NULL : g_strdup_printf("r%u", index + 1);

    ow_network_add_road(network, made ? made : id, from, to,
                        way == OW_BOTH     ? OW_ROAD_TWO_WAY
                        : way == OW_CLOSED ? OW_ROAD_CLOSED
                                           : OW_ROAD_ONE_WAY);

    OwRoad *road = &network->roads[index];
    while (g_hash_table_contains(import->roads, road->id)) {
        g_autofree char *longer = g_strdup_printf("%s~%u", road->id, index + 1);
        road->id = ow_network_keep_text(network, longer);
    }
    ow_id_table_add(import->roads, road->id, index);
    road->lock = ow_way_is_directed(way) ? way : OW_OPEN;
    g_array_set_size(import->runs_on, index + 1);
    ow_input_check_size(import->input, line, 0, network->n_roads);
    return road;
}

void
ow_import_shape(OwImport *import, const OwPoint *points, guint n_points)
{
    if (n_points > 2)
        ow_network_set_bends(import->network, import->network->n_roads - 1, points + 1,
                             n_points - 2);
}

static void
add_ban(OwImport *import, guint from, guint at, guint to, gboolean starts_restriction)
{
    const OwNetwork *network = import->network;
    GArray *bans = import->bans;

    g_return_if_fail(from < network->n_roads && to < network->n_roads && at < network->n_nodes);

    OwLinkBan ban = {{network->roads[from].id, network->nodes[at].id, network->roads[to].id}, 0};
    if (bans->len > 0)
        ban.restriction =
            g_array_index(bans, OwLinkBan, bans->len - 1).restriction + starts_restriction;
    if (import->options->turn_bans)
        g_array_append_val(bans, ban);
}

void
ow_import_ban(OwImport *import, guint from, guint at, guint to)
{
    add_ban(import, from, at, to, TRUE);
}

void
ow_import_ban_also(OwImport *import, guint from, guint at, guint to)
{
    add_ban(import, from, at, to, FALSE);
}

void
ow_import_mark_gate(OwImport *import, guint node)
{
    if (import->options->open_edges)
        import->network->nodes[node].is_gate = TRUE;
}

void
ow_import_add_bounds(OwImport *import, OwBox bounds)
{
    if (bounds.min.x < bounds.max.x && bounds.min.y < bounds.max.y)
        g_array_append_val(import->bounds, bounds);
}

const char *
ow_import_name(OwImport *import, const char *text)
{
    g_autofree char *copy = g_strstrip(g_strdup(text ? text : ""));
    char *name = copy;

    if (g_str_has_prefix(name, "['") || g_str_has_prefix(name, "[\"")) {
        name += 2;
        name[strcspn(name, (char[]){copy[1], '\0'})] = '\0';
    }
    return strcmp(name, "nan") == 0 || strcmp(name, "None") == 0
               ? NULL
               : ow_network_keep_text(import->network, name);
}

void
ow_import_note(OwImport *import, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    ow_summary_add_note(import->summary, ow_text_vprintf(format, arguments), NULL);
    va_end(arguments);
}

void
ow_import_note_roads(OwImport *import, GPtrArray *road_ids, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    ow_summary_add_note(import->summary, ow_text_vprintf(format, arguments), road_ids);
    va_end(arguments);
}

char *
ow_import_list_roads(const OwImport *import, const GPtrArray *road_ids)
{
    enum { MOST_LISTED = 6 };
    const OwNetwork *network = import->network;
    g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    gboolean has_names = FALSE, has_more = FALSE;

    for (guint i = 0; i < road_ids->len; i++)
        g_hash_table_add(wanted, road_ids->pdata[i]);
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        has_names |= road->name && g_hash_table_contains(wanted, road->id);

    /* An id says little to a person, so it stands in only where no road has a name. */
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        const char *name = has_names ? road->name : road->id;

        if (!g_hash_table_contains(wanted, road->id) ||
            (name && g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL)))
            continue;
        if (name && names->len < MOST_LISTED)
            g_ptr_array_add(names, (char *)name);
        else
            has_more = TRUE;
    }
    g_ptr_array_add(names, NULL);

    /* Translators: this goes between the names of roads in a list. */
    g_autofree char *list = g_strjoinv(_(", "), (char **)names->pdata);
    return has_more ? g_strdup_printf(_("%s and others"), list) : g_steal_pointer(&list);
}

OwInput *
ow_import_open_sibling(OwImport *import, const char *own, const char *other)
{
    const char *path = ow_input_get_path(import->input);
    g_autofree char *name = g_path_get_basename(path ? path : ""),
                    *lower = g_ascii_strdown(name, -1);
    const char *found = g_strrstr(lower, own);

    if (found) {
        g_autofree char *folder = g_path_get_dirname(path), *upper = g_ascii_strup(other, -1);
        g_autofree char *capital = g_strdup_printf("%c%s", *upper, other + 1);
        g_autofree char *wanted = g_strdup_printf("%.*s%s%s", (int)(found - lower), name, other,
                                                  name + (found - lower) + strlen(own));
        const char *spellings[] = {other, capital, upper};

        for (guint i = 0; i < G_N_ELEMENTS(spellings); i++) {
            memcpy(wanted + (found - lower), spellings[i], strlen(other));

            g_autofree char *sibling = g_build_filename(folder, wanted, NULL);
            if (g_file_test(sibling, G_FILE_TEST_IS_REGULAR))
                return ow_input_new_for_file(sibling, import->options->encoding, import->progress);
        }
    }
    return NULL;
}

void
ow_import_look_for_trips(OwImport *import, const char *own, const char *other)
{
    if (import->options->finds_trips && !import->trip_table)
        import->trip_table = ow_import_open_sibling(import, own, other);
}

void
ow_import_guess_degrees(OwImport *import)
{
    OwBox bounds = OW_BOX_EMPTY;

    for (guint v = 0; v < import->network->n_nodes; v++)
        if (!isnan(import->network->nodes[v].at.x))
            ow_box_include(&bounds, import->network->nodes[v].at);

    /* Small local coordinates would pass for the sea off West Africa. */
    gboolean is_near_zero = ow_box_overlaps(ow_box_grow(bounds, 3), (OwBox){{0, 0}, {0, 0}});
    import->is_in_degrees = ow_is_on_globe(bounds.min) && ow_is_on_globe(bounds.max) &&
                            ow_point_distance(bounds.min, bounds.max) < 10 && !is_near_zero;
}

void
ow_parse_points(OwInput *input, guint line, const char *text, char between, GArray *points)
{
    const char *opening = strrchr(text, '(');
    g_autofree char *list = g_strdelimit(g_strdup(opening ? opening + 1 : text), ")\n\t", ' ');

    for (char *next = list; next && !ow_input_has_failed(input);) {
        char *x = next;

        if ((next = strchr(x, between)))
            *next++ = '\0';
        if (!*(x += strspn(g_strdelimit(x, ",", ' '), " ")))
            continue;

        char *y = x + strcspn(x, " ");
        if (*y)
            *y++ = '\0';
        y += strspn(y, " ");
        y[strcspn(y, " ")] = '\0';

        OwPoint point = {
            ow_input_number(input, line, "x", x, -OW_MAX_COORDINATE, OW_MAX_COORDINATE),
            ow_input_number(input, line, "y", y, -OW_MAX_COORDINATE, OW_MAX_COORDINATE)};
        g_array_append_val(points, point);
    }
}

static guint
hash_position(gconstpointer key)
{
    const OwPoint *at = key;
    const double coordinates[2] = {at->x + 0.0, at->y + 0.0}; /* -0 becomes 0 */
    const guint64 scatter = 0x9e3779b97f4a7c15;
    guint64 bits[2];

    memcpy(bits, coordinates, sizeof bits);
    return (guint)((GUINT64_SWAP_LE_BE(bits[0] * scatter) ^ bits[1]) * scatter >> 32);
}

static gboolean
are_same_position(gconstpointer a, gconstpointer b)
{
    const OwPoint *one = a, *other = b;

    return one->x == other->x && one->y == other->y;
}

GHashTable *
ow_position_table_new(void)
{
    return g_hash_table_new(hash_position, are_same_position);
}
