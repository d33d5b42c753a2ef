#include "formats/read/table/gmns.h"

#include "base/lookup.h"
#include "formats/read/import/movements.h"
#include "formats/read/import/units.h"
#include "formats/read/table/gmns-zones.h"
#include "formats/read/tags/classes.h"
#include "formats/text/table.h"

struct OwGmns {
    GHashTable *shapes;       /* from ids to WKT */
    GHashTable *groups;       /* from names, in lower case, to lists of uses */
    GHashTable *verdicts;     /* from lists of uses, to whether they allow cars */
    char *strange_use;        /* the first that was not known */
    GArray *members;          /* OwZoneMember */
    GByteArray *is_connector; /* for each link */
    guint n_missing_shapes;
    double speed_unit;
};

static const char *const car_uses[] = {
    "all", "auto",  "autos",    "automobile", "car",           "cars", "sov",
    "c",   "drive", "motorcar", "vehicle",    "motor_vehicle", NULL};
static const char *const other_uses[] = {
    "walk", "w",       "ped",     "pedestrian", "foot",  "bike", "b",   "bicycle",
    "bus",  "transit", "rail",    "tram",       "truck", "taxi", "hov", "hov2",
    "hov3", "hov3+",   "parking", "shoulder",   "none",  NULL};

/* Fills @map from two columns of a table, if it is there. */
static void
read_map(OwImport *import, OwInput *input, const char *key, const char *value, GHashTable *map)
{
    if (!input)
        return;

    g_autoptr(OwTable) table =
        ow_table_new(input, OW_ANY_DELIMITER, (const char *const[]){key, value, NULL});
    guint keys = ow_table_find(table, key), values = ow_table_find(table, value);

    while (keys != OW_NONE && ow_table_next(table))
        g_hash_table_insert(map, g_ascii_strdown(ow_table_get(table, keys), -1),
                            g_strdup(ow_table_get(table, values)));
    ow_input_adopt_failure(import->input, input);
}

static void
read_config(OwGmns *self, OwImport *import, OwInput *input)
{
    g_autoptr(OwTable) table = ow_table_new(
        input, OW_ANY_DELIMITER, (const char *const[]){"crs longlength datasetname", NULL});

    if (ow_table_next(table)) {
        const char *crs = ow_table_get(table, ow_table_find(table, "crs"));

        if (*crs)
            import->crs = g_strdup(crs);
        import->length_unit =
            ow_unit_from_word(ow_table_get(table, ow_table_find(table, "longlength")));
        self->speed_unit =
            ow_speed_unit_from_text(ow_table_get(table, ow_table_find(table, "speed")));
    }
    ow_input_adopt_failure(import->input, input);
}

/* The word in the link table's file name that the other tables have their own in place of. */
static const char *
get_own_word(const OwImport *import)
{
    const char *path = ow_input_get_path(import->input);
    g_autofree char *name = g_path_get_basename(path ? path : ""),
                    *lower = g_ascii_strdown(name, -1);

    return strstr(lower, "links.") ? "links" : "link";
}

OwGmns *
ow_gmns_read(OwImport *import)
{
    const char *own = get_own_word(import);
    g_autoptr(OwInput) config = ow_import_open_sibling(import, own, "config");
    g_autoptr(OwInput) shapes = ow_import_open_sibling(import, own, "geometry");
    g_autoptr(OwInput) groups = ow_import_open_sibling(import, own, "use_group");
    OwGmns *self = g_new0(OwGmns, 1);

    self->shapes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    self->groups = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    self->verdicts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    self->members = g_array_new(FALSE, FALSE, sizeof(OwZoneMember));
    self->is_connector = g_byte_array_new();
    ow_import_look_for_trips(import, own, "demand");
    ow_node_table_read_sibling(import, own, OW_ANY_DELIMITER, self->members);
    if (config)
        read_config(self, import, config);
    read_map(import, shapes, "geometryid", "geometry wkt", self->shapes);
    read_map(import, groups, "usegroup", "uses", self->groups);
    return self;
}

void
ow_gmns_free(OwGmns *gmns)
{
    g_hash_table_unref(gmns->shapes);
    g_hash_table_unref(gmns->groups);
    g_hash_table_unref(gmns->verdicts);
    g_array_unref(gmns->members);
    g_byte_array_unref(gmns->is_connector);
    g_free(gmns->strange_use);
    g_free(gmns);
}

/* Groups may hold groups, even themselves, so each is opened once. */
static gboolean
reaches_cars(OwGmns *self, const char *uses)
{
    g_autoptr(GHashTable) opened = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) lists = g_ptr_array_new();
    g_autofree char *strange = NULL;

    g_ptr_array_add(lists, (char *)uses);
    for (guint i = 0; i < lists->len; i++) {
        g_autofree char *lower = g_ascii_strdown(lists->pdata[i], -1);
        g_auto(GStrv) words = g_strsplit_set(lower, ",;|[]'\"", -1);

        for (char **word = words; *word; word++) {
            char *group = g_hash_table_lookup(self->groups, g_strstrip(*word));

            if (ow_find_word(car_uses, *word) != OW_NONE)
                return TRUE;
            if (group && g_hash_table_add(opened, group))
                g_ptr_array_add(lists, group);
            else if (!group && !strange && **word && ow_find_word(other_uses, *word) == OW_NONE)
                strange = g_strdup(*word);
        }
    }

    /* A road is not thrown away on the strength of a word that nobody defined. */
    if (strange && !self->strange_use)
        self->strange_use = g_strdup(strange);
    return strange != NULL;
}

gboolean
ow_gmns_allows_cars(OwGmns *gmns, const char *uses)
{
    gpointer verdict;

    if (!*uses)
        return TRUE;
    if (!g_hash_table_lookup_extended(gmns->verdicts, uses, NULL, &verdict)) {
        verdict = GINT_TO_POINTER(reaches_cars(gmns, uses));
        g_hash_table_insert(gmns->verdicts, g_strdup(uses), verdict);
    }
    return GPOINTER_TO_INT(verdict);
}

const char *
ow_gmns_get_shape(OwGmns *gmns, const char *id)
{
    g_autofree char *key = g_ascii_strdown(id, -1);
    const char *shape = *id ? g_hash_table_lookup(gmns->shapes, key) : "";

    gmns->n_missing_shapes += !shape;
    return shape ? shape : "";
}

double
ow_gmns_get_speed_unit(const OwGmns *gmns)
{
    return gmns->speed_unit;
}

void
ow_gmns_add_link(OwGmns *gmns, const char *type)
{
    g_autofree char *lower = g_ascii_strdown(type, -1);
    guint8 is_connector = strstr(lower, "connector") || strstr(lower, "centroid");

    g_byte_array_append(gmns->is_connector, &is_connector, 1);
}

void
ow_gmns_add_zones(OwGmns *gmns, OwImport *import)
{
    ow_gmns_form_zones(import, gmns->members, gmns->is_connector->data);
}

void
ow_gmns_read_movements(OwGmns *gmns, OwImport *import)
{
    static const char *const columns[] = {"iblinkid", "nodeid", "oblinkid", NULL};
    g_autoptr(OwInput) input = ow_import_open_sibling(import, get_own_word(import), "movement");

    if (!input) {
        ow_import_note(import,
                       _("Banned no turns, as there is no movement table beside the links."));
        return;
    }
    if (!ow_table_has_columns(input, columns))
        ow_input_fail(
            input, 1,
            _("a movement table needs the columns “node_id”, “ib_link_id” and “ob_link_id”"));

    g_autoptr(OwTable) table = ow_table_new(input, OW_ANY_DELIMITER, columns);
    g_autoptr(GArray) allowed = g_array_new(FALSE, FALSE, sizeof(OwTurn));
    guint from = ow_table_find(table, columns[0]), at = ow_table_find(table, columns[1]),
          to = ow_table_find(table, columns[2]), uses = ow_table_find(table, "alloweduses");

    while (ow_table_next(table)) {
        OwTurn turn = {ow_id_table_find(import->roads, ow_table_get(table, from)),
                       ow_id_table_find(import->nodes, ow_table_get(table, at)),
                       ow_id_table_find(import->roads, ow_table_get(table, to))};

        if (turn.from != OW_NONE && turn.at != OW_NONE && turn.to != OW_NONE &&
            ow_gmns_allows_cars(gmns, ow_table_get(table, uses)))
            g_array_append_val(allowed, turn);
    }
    ow_input_adopt_failure(import->input, input);
    ow_import_ban_unlisted(import, allowed);
}

void
ow_gmns_note(const OwGmns *gmns, OwImport *import)
{
    if (gmns->strange_use)
        ow_import_note(import,
                       _("Kept the links with allowed uses that are not known, such as “%s”."),
                       gmns->strange_use);
    if (gmns->n_missing_shapes > 0)
        ow_import_note(import,
                       ngettext("Drew %'u link straight, as its shape is in no geometry file.",
                                "Drew %'u links straight, as their shapes are in no geometry file.",
                                gmns->n_missing_shapes),
                       gmns->n_missing_shapes);
}
