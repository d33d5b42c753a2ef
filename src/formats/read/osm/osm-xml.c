/* OpenStreetMap XML, from the website, Overpass, JOSM, osmium or OSMnx. */
#include "base/number.h"
#include "formats/read/import/readers.h"
#include "formats/read/osm/osm-objects.h"
#include "formats/read/osm/osm.h"
#include "formats/text/xml.h"
#include "model/geometry/globe.h"

typedef struct {
    OwImport *import;
    OwOsm *osm;
    gboolean wants_bounds, wants_members;
    gboolean is_wanted; /* the object being read is a node, a way or a relation */
    gint64 id;
    OwPoint at; /* of a node */

    /* A way's first bad <nd> is an error only on a highway, and the tags come later. */
    gboolean is_highway;
    GStrv bad_attributes;
    guint bad_line;
} Reader;

/* @text may be NULL. */
static gint64
parse_id(const char *text)
{
    char *end = NULL;
    gint64 id = text ? g_ascii_strtoll(text, &end, 10) : 0;

    return end == text || end[strspn(end, " ")] ? OW_OSM_BAD_ID : id;
}

/* NAN unless the element has a good one. */
static OwPoint
parse_position(const OwXmlElement *element)
{
    const char *lon = ow_xml_get(element, "lon"), *lat = ow_xml_get(element, "lat");
    OwPoint at;

    return lon && lat && ow_number_parse(lon, &at.x) && ow_number_parse(lat, &at.y) &&
                   ow_is_on_globe(at)
               ? at
               : (OwPoint){NAN, NAN};
}

static gint64
id_of(const OwXmlElement *element, const char *attribute)
{
    const char *text = ow_xml_require(element, attribute);
    gint64 id = parse_id(text);

    if (id == OW_OSM_BAD_ID)
        ow_input_fail(element->input, element->line, _("%s is “%s”, which is not a whole number"),
                      attribute, text);
    return id;
}

static OwPoint
position_of(const OwXmlElement *element)
{
    double longitude = ow_xml_number(element, "lon", -180, 180);

    return (OwPoint){longitude, ow_xml_number(element, "lat", -90, 90)};
}

static gboolean
says(const OwXmlElement *element, const char *attribute, const char *value)
{
    const char *said = ow_xml_get(element, attribute);

    return said && g_ascii_strcasecmp(said, value) == 0;
}

static void
open_object(Reader *self, const OwXmlElement *element)
{
    gboolean is_node = strcmp(element->name, "node") == 0;

    self->is_wanted =
        is_node || strcmp(element->name, "way") == 0 || strcmp(element->name, "relation") == 0;
    if (!self->is_wanted)
        return;

    const char *version = ow_xml_get(element, "version");
    gboolean is_visible = !says(element, "action", "delete") && !says(element, "visible", "false");

    self->id = id_of(element, "id");
    self->is_highway = FALSE;
    ow_osm_set_version(self->osm, version ? (guint)g_ascii_strtoull(version, NULL, 10) : 0,
                       is_visible);
    if (is_node && is_visible)
        self->at = position_of(element);
}

/* Overpass's "out geom" has the positions here, and may leave out the ids. */
static void
add_reference(Reader *self, const OwXmlElement *element)
{
    const char *ref = ow_xml_get(element, "ref");
    gboolean has_position = ow_xml_get(element, "lat") != NULL;
    gint64 id = parse_id(ref);
    OwPoint at = has_position ? parse_position(element) : (OwPoint){NAN, NAN};

    if ((ref && id == OW_OSM_BAD_ID) || (has_position && isnan(at.x))) {
        ow_osm_objects_add_fault(self->import->objects);
        if (!self->bad_attributes) {
            self->bad_attributes = g_strdupv((GStrv)element->attributes);
            self->bad_line = element->line;
        }
    }
    if (!ref)
        ow_osm_add_position(self->osm, element->line, at);
    else if (isnan(at.x) || id == OW_OSM_BAD_ID)
        ow_osm_add_reference(self->osm, element->line, id);
    else
        ow_osm_add_located_reference(self->osm, element->line, id, at);
}

static void
end_way(Reader *self, const OwXmlElement *way)
{
    g_auto(GStrv) attributes = g_steal_pointer(&self->bad_attributes);
    OwXmlElement bad = {.input = way->input,
                        .line = self->bad_line,
                        .name = "nd",
                        .attributes = (const char *const *)attributes};

    /* Read strictly, it fails with its cause. */
    if (attributes && self->is_highway) {
        if (ow_xml_get(&bad, "lat"))
            position_of(&bad);
        id_of(&bad, "ref");
    }
    ow_osm_end_way(self->osm, way->line, self->id);
}

static void
add_member(Reader *self, const OwXmlElement *element)
{
    const char *role = ow_xml_get(element, "role");
    gint64 id = self->import->options->turn_bans && ow_osm_role_is_of_turn(role)
                    ? id_of(element, "ref")
                    : parse_id(ow_xml_get(element, "ref"));

    if (id == OW_OSM_BAD_ID)
        ow_osm_objects_add_fault(self->import->objects);
    ow_osm_add_member(self->osm, ow_osm_type_from_word(ow_xml_get(element, "type")), id, role);
}

static void
add_member_position(Reader *self, const OwXmlElement *element)
{
    OwPoint at = parse_position(element);

    if (isnan(at.x) && ow_xml_get(element, "lat"))
        ow_osm_objects_add_fault(self->import->objects);
    ow_osm_add_member_position(self->osm, at);
}

static void
add_tag(Reader *self, const char *key, const char *value)
{
    if (!key || !value)
        return;
    self->is_highway |= strcmp(key, "highway") == 0;
    ow_osm_add_tag(self->osm, key, value);
}

/* Gates depend on the bounds, but scenery can do without, so there a bad side is only NAN. */
static double
read_side(Reader *self, const OwXmlElement *element, const char *name, const char *text,
          double most)
{
    double side;

    if (self->import->options->open_edges)
        return ow_input_number(element->input, element->line, name, text, -most, most);
    return ow_number_parse(text, &side) && fabs(side) <= most ? side : NAN;
}

static const char *
bounds_text(Reader *self, const OwXmlElement *element, const char *attribute)
{
    const char *text =
        (self->import->options->open_edges ? ow_xml_require : ow_xml_get)(element, attribute);

    return text ? text : "";
}

static void
add_bounds(Reader *self, const OwXmlElement *element)
{
    static const char *const names[] = {"minlon", "minlat", "maxlon", "maxlat"};
    double sides[4];

    for (guint i = 0; i < G_N_ELEMENTS(sides); i++)
        sides[i] = read_side(self, element, names[i], bounds_text(self, element, names[i]),
                             i % 2 ? 90 : 360);
    ow_import_add_bounds(self->import, (OwBox){{sides[0], sides[1]}, {sides[2], sides[3]}});
}

/* Osmosis writes them as "south,west,north,east". */
static void
add_osmosis_bounds(Reader *self, const OwXmlElement *element)
{
    g_auto(GStrv) texts = g_strsplit(bounds_text(self, element, "box"), ",", 4);
    double sides[4];

    for (guint i = 0; i < G_N_ELEMENTS(sides); i++)
        sides[i] = read_side(self, element, "box", i < g_strv_length(texts) ? texts[i] : "", 360);
    ow_import_add_bounds(self->import, (OwBox){{sides[1], sides[0]}, {sides[3], sides[2]}});
}

static void
on_open(const OwXmlElement *element, gpointer data)
{
    Reader *self = data;

    if (element->depth == 1) {
        open_object(self, element);
        if (self->wants_bounds && strcmp(element->name, "bounds") == 0)
            add_bounds(self, element);
        else if (self->wants_bounds && strcmp(element->name, "bound") == 0)
            add_osmosis_bounds(self, element);
    } else if (self->wants_members && self->is_wanted && ow_xml_is(element, "relation", "member")) {
        add_member(self, element);
    } else if (self->is_wanted && ow_xml_is(element, "way", "nd")) {
        add_reference(self, element);
    } else if (self->is_wanted && strcmp(element->name, "tag") == 0) {
        add_tag(self, ow_xml_get(element, "k"), ow_xml_get(element, "v"));
    } else if (self->import->objects && self->is_wanted && ow_xml_is(element, "member", "nd")) {
        add_member_position(self, element);
    }
}

static void
on_close(const OwXmlElement *element, gpointer data)
{
    Reader *self = data;

    if (self->is_wanted && ow_xml_is(element, "osm", "node"))
        ow_osm_add_node(self->osm, element->line, self->id, self->at);
    else if (self->is_wanted && ow_xml_is(element, "osm", "way"))
        end_way(self, element);
    else if (self->is_wanted && element->depth == 1)
        ow_osm_end_relation(self->osm, self->id);
    else if (ow_xml_is(element, "osm", "remark") && strstr(element->text, "runtime error"))
        ow_input_fail(element->input, element->line, _("the download is incomplete: %s"),
                      element->text);
}

void
ow_osm_xml_read(OwImport *import)
{
    const OwOpenOptions *options = import->options;
    Reader self = {
        .import = import,
        .osm = ow_osm_new(import),
        .wants_bounds = options->open_edges || options->scenery,
        .wants_members = options->turn_bans || options->scenery,
    };

    ow_xml_read(import->input, on_open, on_close, &self);
    ow_osm_finish(self.osm);
    g_strfreev(self.bad_attributes);
}
