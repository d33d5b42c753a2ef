#include "formats/read/osm.h"

typedef enum {
    HIGHWAY,
    NAME,
    REF,
    ONEWAY,
    JUNCTION,
    AREA,
    TYPE,
    MOTORCAR,
    MOTOR_VEHICLE,
    VEHICLE,
    ACCESS,
    N_KEYS
} Key;

static const char *const keys[N_KEYS] = {"highway",       "name",    "ref",   "oneway",
                                         "junction",      "area",    "type",  "motorcar",
                                         "motor_vehicle", "vehicle", "access"};

struct OwOsm {
    OwImport *import;
    OwWays ways;
    GArray *references; /* the node ids of the ways kept, and then of the one being read */
    guint n_kept;
    GHashTable *way_ids;
    char *tags[N_KEYS];
    guint n_not_for_cars, n_service, n_restrictions;
};

OwOsm *
ow_osm_new(OwImport *import)
{
    OwOsm *self = g_new0(OwOsm, 1);

    self->import = import;
    self->references = g_array_new(FALSE, FALSE, sizeof(gint64));
    self->way_ids = ow_id_table_new();
    ow_ways_init(&self->ways);
    return self;
}

static void
check_size(OwOsm *self, guint line)
{
    if (MAX(self->ways.points->len, self->references->len) > OW_MAX_POINTS)
        ow_input_fail(self->import->input, line, _("there are more points than the limit of %d"),
                      OW_MAX_POINTS);
}

void
ow_osm_add_node(OwOsm *osm, guint line, gint64 id, OwPoint degrees)
{
    g_array_append_vals(osm->ways.points, &(OwWayPoint){id, degrees}, 1);
    check_size(osm, line);
}

void
ow_osm_add_reference(OwOsm *osm, guint line, gint64 node)
{
    g_array_append_val(osm->references, node);
    check_size(osm, line);
}

void
ow_osm_add_tag(OwOsm *osm, const char *key, const char *value)
{
    /* OSMnx writes "nan" for a tag that is absent. */
    for (Key k = 0; k < N_KEYS; k++)
        if (*key == *keys[k] && strcmp(key, keys[k]) == 0 && !osm->tags[k] &&
            strcmp(value, "nan") != 0)
            osm->tags[k] = g_strstrip(g_strdup(value));
}

static gboolean
tag_is(const OwOsm *self, Key key, const char *const *values)
{
    return self->tags[key] && ow_find_word(values, self->tags[key]) != OW_NONE;
}

#define TAG_IS(self, key, ...) tag_is(self, key, (const char *const[]){__VA_ARGS__, NULL})

static gboolean
admits_cars(const OwOsm *self)
{
    Key key = MOTORCAR;

    while (key < ACCESS && !self->tags[key])
        key++;
    return !TAG_IS(self, key, "no", "private") && !TAG_IS(self, AREA, "yes");
}

static gboolean
is_road(OwOsm *self)
{
    if (!self->tags[HIGHWAY])
        return FALSE;

    gboolean is_service = TAG_IS(self, HIGHWAY, "service");
    if (!admits_cars(self) ||
        !(is_service ||
          TAG_IS(self, HIGHWAY, "motorway", "motorway_link", "trunk", "trunk_link", "primary",
                 "primary_link", "secondary", "secondary_link", "tertiary", "tertiary_link",
                 "unclassified", "residential", "living_street", "road"))) {
        self->n_not_for_cars++;
        return FALSE;
    }
    self->n_service += is_service;
    return !is_service || self->import->options->service_roads;
}

static OwWay
direction_of(const OwOsm *self, gboolean is_fixed)
{
    if (TAG_IS(self, ONEWAY, "yes", "true", "1"))
        return OW_FORWARD;
    if (TAG_IS(self, ONEWAY, "-1", "reverse"))
        return OW_BACKWARD;
    return is_fixed && !TAG_IS(self, ONEWAY, "no", "false", "0", "reversible", "alternating")
               ? OW_FORWARD
               : OW_BOTH;
}

static void
end_object(OwOsm *self)
{
    g_array_set_size(self->references, self->n_kept);
    for (Key k = 0; k < N_KEYS; k++)
        g_clear_pointer(&self->tags[k], g_free);
}

void
ow_osm_end_way(OwOsm *osm, guint line, gint64 id)
{
    char text[24];

    /* Overpass repeats a way that answers two parts of a query. */
    g_snprintf(text, sizeof text, "%" G_GINT64_FORMAT, id);
    if (osm->references->len > osm->n_kept && is_road(osm) &&
        !g_hash_table_contains(osm->way_ids, text)) {
        gboolean is_fixed =
            TAG_IS(osm, JUNCTION, "roundabout", "circular") || TAG_IS(osm, HIGHWAY, "motorway");
        OwLine way = {
            .id = ow_network_keep_text(osm->import->network, text),
            .name = ow_import_name(osm->import, osm->tags[NAME] ? osm->tags[NAME] : osm->tags[REF]),
            .first = osm->n_kept,
            .way = direction_of(osm, is_fixed),
            .is_fixed = is_fixed,
        };

        g_array_append_val(osm->ways.lines, way);
        ow_id_table_add(osm->way_ids, way.id, 0);
        ow_input_check_size(osm->import->input, line, 0, osm->ways.lines->len);
        osm->n_kept = osm->references->len;
    }
    end_object(osm);
}

void
ow_osm_end_relation(OwOsm *osm)
{
    osm->n_restrictions += osm->tags[TYPE] && g_str_has_prefix(osm->tags[TYPE], "restriction");
    end_object(osm);
}

static gint
compare_ids(gconstpointer a, gconstpointer b)
{
    gint64 one = ((const OwWayPoint *)a)->id, other = ((const OwWayPoint *)b)->id;

    return (one > other) - (one < other);
}

/* Returns how many references are to nodes that the file lacks. */
static guint
resolve_references(OwOsm *self)
{
    GArray *points = self->ways.points;
    const OwWayPoint *point = (const OwWayPoint *)points->data;
    guint n_sorted = 1, n_absent = 0;

    while (n_sorted < points->len && point[n_sorted - 1].id <= point[n_sorted].id)
        n_sorted++;
    if (n_sorted < points->len)
        g_array_sort(points, compare_ids);

    for (guint i = 0; i < self->n_kept; i++) {
        gint64 id = g_array_index(self->references, gint64, i);
        guint low = 0;

        /* The first of equal ids, so that a repeated node is one node. */
        for (guint high = points->len; low < high;) {
            guint middle = low + (high - low) / 2;

            if (point[middle].id < id)
                low = middle + 1;
            else
                high = middle;
        }
        low = low < points->len && point[low].id == id ? low : OW_NONE;
        n_absent += low == OW_NONE;
        g_array_append_val(self->ways.stops, low);
    }
    return n_absent;
}

static void
add_notes(OwOsm *self, guint n_absent)
{
    OwImport *import = self->import;
    guint n;

    if ((n = self->n_not_for_cars) > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u path, track or private road.",
                                "Ignored %'u paths, tracks and private roads.", n),
                       n);
    if ((n = self->n_service) > 0 && !import->options->service_roads)
        ow_import_note(import,
                       ngettext("Ignored %'u service road.", "Ignored %'u service roads.", n), n);
    if ((n = self->n_restrictions) > 0)
        ow_import_note(
            import, ngettext("Ignored %'u turn restriction.", "Ignored %'u turn restrictions.", n),
            n);
    if ((n = n_absent) > 0)
        ow_import_note(import,
                       ngettext("Cut roads at %'u point that the file lacks.",
                                "Cut roads at %'u points that the file lacks.", n),
                       n);
}

void
ow_osm_finish(OwOsm *osm)
{
    OwImport *import = osm->import;

    end_object(osm);
    if (!ow_input_has_failed(import->input)) {
        add_notes(osm, resolve_references(osm));
        ow_ways_cut(&osm->ways, import);
    }
    import->is_in_degrees = TRUE;
    import->network->properties.credit = OW_OSM_CREDIT;
    ow_ways_clear(&osm->ways);
    g_array_unref(osm->references);
    g_hash_table_unref(osm->way_ids);
    g_free(osm);
}
