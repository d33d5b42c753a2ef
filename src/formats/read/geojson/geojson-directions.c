#include "formats/read/geojson/geojson-directions.h"

#include "formats/read/import/directions.h"
#include "formats/text/table.h"

enum { MOST_PROPERTIES = 32, SHAPEFILE_NAME_LENGTH = 10 };

typedef struct {
    guint feature;
    const char *text;
} Value;

typedef struct {
    const char *name; /* as it was first spelled */
    char *simple_name;
    guint rank; /* among the usual names; OW_NONE if it only looks like one */
    GArray *values;
} Property;

struct OwDirectionProperties {
    OwImport *import;
    GStringChunk *texts;
    GHashTable *by_name; /* from each name seen to its property, or to NULL */
    Property all[MOST_PROPERTIES];
    guint n;
};

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

OwDirectionProperties *
ow_direction_properties_new(OwImport *import)
{
    OwDirectionProperties *self = g_new0(OwDirectionProperties, 1);

    self->import = import;
    self->texts = g_string_chunk_new(1024);
    self->by_name = g_hash_table_new(g_str_hash, g_str_equal);
    return self;
}

void
ow_direction_properties_free(OwDirectionProperties *properties)
{
    for (guint i = 0; i < properties->n; i++) {
        g_free(properties->all[i].simple_name);
        g_array_unref(properties->all[i].values);
    }
    g_hash_table_unref(properties->by_name);
    g_string_chunk_free(properties->texts);
    g_free(properties);
}

static guint
rank_of(const char *name, const char *simple_name)
{
    guint rank = ow_direction_column_rank(name);

    if (rank != OW_NONE || strlen(name) != SHAPEFILE_NAME_LENGTH ||
        strlen(simple_name) < SHAPEFILE_NAME_LENGTH - 2)
        return rank;

    g_auto(GStrv) usual = g_strsplit(OW_DIRECTION_COLUMNS, " ", -1);
    for (guint i = 0; usual[i]; i++)
        if (g_str_has_prefix(usual[i], simple_name))
            return ow_direction_column_rank(usual[i]);
    return OW_NONE;
}

/* Not so the compass point in a street's name, nor a rule for bicycles or buses. */
static gboolean
looks_like_direction(const char *simple_name)
{
    return g_regex_match_simple("oneway|twoway|1way|einbahn|richt|sentido|senso|^sens|flow|dir",
                                simple_name, 0, 0) &&
           !g_regex_match_simple("pre|suf|post|^st|bi[ck]|cycl|bus|psv|moped|foot", simple_name, 0,
                                 0);
}

static Property *
find_property(OwDirectionProperties *self, const char *name)
{
    gpointer known;

    if (g_hash_table_lookup_extended(self->by_name, name, NULL, &known))
        return known;

    const char *kept = g_string_chunk_insert(self->texts, name);
    g_autofree char *simple_name = ow_table_spell(name);
    guint rank = rank_of(name, simple_name), i = 0;

    while (i < self->n && strcmp(self->all[i].simple_name, simple_name) != 0)
        i++;
    /* Half the room is kept for the usual names. */
    if (i == self->n && (rank != OW_NONE || self->import->options->columns[OW_COLUMN_DIRECTION]
                             ? i < MOST_PROPERTIES
                             : i < MOST_PROPERTIES / 2 && looks_like_direction(simple_name)))
        self->all[self->n++] = (Property){kept, g_steal_pointer(&simple_name), rank,
                                          g_array_new(FALSE, FALSE, sizeof(Value))};
    known = i < self->n ? &self->all[i] : NULL;
    g_hash_table_insert(self->by_name, (char *)kept, known);
    return known;
}

gboolean
ow_direction_properties_want(OwDirectionProperties *properties, const char *name)
{
    return find_property(properties, name) != NULL;
}

void
ow_direction_properties_offer(OwDirectionProperties *properties, const char *name, guint feature,
                              const char *value)
{
    Property *property = value && *value ? find_property(properties, name) : NULL;
    GArray *values = property ? property->values : NULL;

    if (values &&
        (values->len == 0 || g_array_index(values, Value, values->len - 1).feature != feature))
        g_array_append_val(
            values, ((Value){feature, g_string_chunk_insert_const(properties->texts, value)}));
}

static guint
count_among(const Property *property, const char *const *words)
{
    guint n = 0;

    for (guint i = 0; i < property->values->len; i++)
        n += ow_find_word(words, g_array_index(property->values, Value, i).text) != OW_NONE;
    return n;
}

/* "dir" is often the N in "N Main St", and OpenStreetMap's "direction" is never about traffic. */
static gboolean
is_usable(const Property *property, gboolean is_osm)
{
    if (property->rank == OW_NONE || property->values->len == 0)
        return FALSE;
    if (ow_find_word(WORDS("dir", "direction"), property->simple_name) == OW_NONE)
        return TRUE;
    return !is_osm &&
           count_among(property, WORDS("n", "s", "e", "w", "ne", "nw", "se", "sw", "north", "south",
                                       "east", "west")) < property->values->len;
}

static const Property *
choose(const OwDirectionProperties *self, gboolean is_osm)
{
    const Property *best = NULL;

    if (self->import->options->columns[OW_COLUMN_DIRECTION])
        return self->n > 0 ? &self->all[0] : NULL;
    for (const Property *property = self->all; property < self->all + self->n; property++)
        if (is_usable(property, is_osm) && (!best || property->rank < best->rank))
            best = property;
    return best;
}

static gboolean
is_osm_tag(const OwDirectionProperties *self, const Property *property)
{
    const OwOpenOptions *options = self->import->options;

    return !options->direction_values && strcmp(property->simple_name, "oneway") == 0 &&
           count_among(property, WORDS("yes", "no", "true", "false", "1", "0", "-1", "reverse",
                                       "reversible", "alternating")) > 0;
}

static void
apply(OwDirectionProperties *self, const Property *property, GArray *features)
{
    g_autoptr(OwDirections) directions = ow_directions_new(property->name);
    g_autofree guint *codes = ow_indices_new(features->len, OW_NONE);
    const GArray *values = property->values;

    for (guint f = 0, next = 0; f < features->len; f++) {
        const OwGeoJsonFeature *feature = &g_array_index(features, OwGeoJsonFeature, f);
        const char *text = next < values->len && g_array_index(values, Value, next).feature == f
                               ? g_array_index(values, Value, next++).text
                               : NULL;

        if (feature->verdict.is_road)
            codes[f] = ow_directions_add(directions, text, feature->file_line);
    }
    if (!ow_directions_decide(directions, self->import))
        return;
    for (guint f = 0; f < features->len; f++) {
        OwGeoJsonFeature *feature = &g_array_index(features, OwGeoJsonFeature, f);

        if (feature->verdict.is_road && ow_directions_get(directions, codes[f]) != OW_OPEN)
            feature->verdict.way = ow_directions_get(directions, codes[f]);
    }
}

void
ow_direction_properties_direct(OwDirectionProperties *properties, GArray *features, gboolean is_osm)
{
    OwImport *import = properties->import;
    const Property *chosen = choose(properties, is_osm);

    if (chosen && !(is_osm && is_osm_tag(properties, chosen)))
        apply(properties, chosen, features);
    else if (is_osm)
        ow_import_note(import, _("Read the properties as OpenStreetMap's tags."));
    else if (!import->options->columns[OW_COLUMN_DIRECTION])
        ow_import_note(import, _("No property tells the direction, so every road is two-way. If "
                                 "one does, name it in the import options."));
    for (const Property *other = properties->all; other < properties->all + properties->n; other++)
        if (other != chosen && other->values->len > 0 &&
            !(is_osm && ow_osm_key_matters(other->name)))
            ow_import_note(import,
                           _("The property “%s” may tell the direction, but was not used. To use "
                             "it, name it in the import options (--direction-column)."),
                           other->name);
}
