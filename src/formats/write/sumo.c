#include "formats/write/writers.h"

#include "base/number.h"
#include "base/xml-writer.h"
#include "formats/write/export.h"
#include "formats/write/oneway.h"
#include "model/bans.h"
#include "model/geometry/globe.h"
#include "render/map/geometry.h"

typedef struct {
    const OwNetwork *network;
    OwXmlWriter *nodes, *edges;
} Writer;

/* SUMO's ids may not have spaces or most punctuation. Since "@" is escaped too, the suffixes that
 * start with it cannot clash with another id. */
static char *
make_id(const char *id, const char *suffix)
{
    g_autofree char *escaped = g_uri_escape_string(id, "#[]", FALSE);

    return g_strconcat(escaped, suffix, NULL);
}

static void
set_id(OwXmlWriter *xml, const char *attribute, const char *id, const char *suffix)
{
    g_autofree char *text = make_id(id, suffix);

    ow_xml_set(xml, attribute, text);
}

static void
write_node(Writer *self, const char *id, const char *suffix, OwPoint at, gboolean is_gate)
{
    ow_xml_open(self->nodes, "node");
    set_id(self->nodes, "id", id, suffix);
    ow_xml_set_number(self->nodes, "x", at.x);
    ow_xml_set_number(self->nodes, "y", at.y);
    ow_xml_set(self->nodes, "fringe", is_gate ? "outer" : NULL);
    ow_xml_close(self->nodes);
}

static void
write_location(Writer *self, OwPoint origin)
{
    OwNumberText longitude = ow_number_to_text(origin.x), latitude = ow_number_to_text(origin.y),
                 radius = ow_number_to_text(OW_EARTH_RADIUS);
    g_autofree char *projection = g_strdup_printf("+proj=tmerc +lon_0=%s +lat_0=%s +R=%s +units=m",
                                                  longitude.text, latitude.text, radius.text);

    ow_xml_open(self->nodes, "location");
    ow_xml_set(self->nodes, "netOffset", "0,0");
    ow_xml_set(self->nodes, "convBoundary", "0,0,0,0");
    ow_xml_set(self->nodes, "origBoundary", "0,0,0,0");
    ow_xml_set(self->nodes, "projParameter", projection);
    ow_xml_close(self->nodes);
}

/* One edge along some of a road's points. An end of NULL is the node in the middle of a loop. */
static void
write_edge(Writer *self, const OwRoad *road, const char *suffix, const char *from, const char *to,
           const OwPoint *points, guint n_points)
{
    g_autoptr(GString) shape = g_string_new(NULL);

    ow_append_points(shape, points, n_points);
    ow_xml_open(self->edges, "edge");
    set_id(self->edges, "id", road->id, suffix);
    set_id(self->edges, "from", from ? from : road->id, from ? "" : "@middle");
    set_id(self->edges, "to", to ? to : road->id, to ? "" : "@middle");
    ow_xml_set(self->edges, "name", road->name);
    ow_xml_set(self->edges, "priority", road->is_main ? "2" : "1");
    ow_xml_set_number(self->edges, "speed",
                      MAX(ow_round_to(ow_road_get_speed(road) / 3.6, 1000), 0.001));
    ow_xml_set(self->edges, "shape", n_points > 2 ? shape->str : NULL);
    if (from && to && road->length > 0)
        ow_xml_set_number(self->edges, "length", road->length);
    ow_xml_close(self->edges);
}

/* What follows the road's id in that of an edge. Only a loop has a second half. */
static const char *
edge_suffix(OwWay way, OwWay direction, gboolean is_second_half)
{
    if (direction == OW_BACKWARD && way != OW_BACKWARD)
        return is_second_half ? "@back@2" : "@back";
    return is_second_half ? "@2" : "";
}

static void
write_road(Writer *self, const OwGeometry *geometry, guint index, OwWay way)
{
    const OwRoad *road = &self->network->roads[index];
    guint n, middle;
    const OwPoint *line = ow_geometry_get_line(geometry, index, &n);
    g_autofree OwPoint *points = g_new(OwPoint, n);

    /* netconvert drops loops, so each is cut in two. */
    if (road->from == road->to)
        write_node(self, road->id, "@middle", line[n / 2], FALSE);
    for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++) {
        const char *from = self->network->nodes[ow_road_start(road, direction)].id,
                   *to = self->network->nodes[ow_road_start(road, ow_direction_reverse(direction))]
                             .id;

        if (way == ow_direction_reverse(direction))
            continue;
        for (guint i = 0; i < n; i++)
            points[i] = line[direction == OW_FORWARD ? i : n - 1 - i];
        middle = direction == OW_FORWARD ? n / 2 : n - 1 - n / 2;
        write_edge(self, road, edge_suffix(way, direction, FALSE), from,
                   road->from != road->to ? to : NULL, points,
                   road->from != road->to ? n : middle + 1);
        if (road->from == road->to)
            write_edge(self, road, edge_suffix(way, direction, TRUE), NULL, to, points + middle,
                       n - middle);
    }
}

static OwXmlWriter *
begin_file(const char *root, const char *credit)
{
    OwXmlWriter *xml = ow_xml_writer_new();

    if (credit)
        ow_xml_comment(xml, credit);
    ow_xml_open(xml, root);
    return xml;
}

void
ow_sumo_write(const OwExport *export, GBytes **nodes, GBytes **edges)
{
    const OwNetwork *network = export->network;
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    g_autofree guint8 *is_place = ow_network_find_places(network);
    Writer self = {network, begin_file("nodes", network->properties.credit),
                   begin_file("edges", network->properties.credit)};

    if (network->properties.has_origin)
        write_location(&self, network->properties.origin);
    for (guint v = 0; v < network->n_nodes; v++)
        if (is_place[v])
            write_node(&self, network->nodes[v].id, "", network->nodes[v].at,
                       network->nodes[v].is_gate);
    for (guint r = 0; r < network->n_roads; r++)
        if (export->layout->way[r] != OW_CLOSED)
            write_road(&self, geometry, r, export->layout->way[r]);
    *nodes = ow_xml_writer_finish(self.nodes);
    *edges = ow_xml_writer_finish(self.edges);
}

static gboolean
has_edge(OwWay way, OwWay direction)
{
    return way != OW_CLOSED && way != ow_direction_reverse(direction);
}

static void
write_ban(OwXmlWriter *xml, const OwExport *export, OwTurn ban)
{
    const OwRoad *from = &export->network->roads[ban.from], *to = &export->network->roads[ban.to];
    OwWay from_way = export->layout->way[ban.from], to_way = export->layout->way[ban.to];

    for (OwWay in = OW_FORWARD; in <= OW_BACKWARD; in++) {
        if (!has_edge(from_way, in) || ow_road_start(from, ow_direction_reverse(in)) != ban.at)
            continue;
        for (OwWay out = OW_FORWARD; out <= OW_BACKWARD; out++) {
            if (!has_edge(to_way, out) || ow_road_start(to, out) != ban.at)
                continue;
            ow_xml_open(xml, "delete");
            set_id(xml, "from", from->id, edge_suffix(from_way, in, from->from == from->to));
            set_id(xml, "to", to->id, edge_suffix(to_way, out, FALSE));
            ow_xml_close(xml);
        }
    }
}

GBytes *
ow_sumo_write_connections(const OwExport *export)
{
    g_autoptr(GArray) bans = ow_network_list_bans(export->network);
    OwXmlWriter *xml = begin_file("connections", export->network->properties.credit);

    for (guint i = 0; i < bans->len; i++)
        write_ban(xml, export, g_array_index(bans, OwTurn, i));
    return ow_xml_writer_finish(xml);
}
