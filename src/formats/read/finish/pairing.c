#include "formats/read/finish/pairing.h"

#include "formats/read/demand/zoning.h"
#include "model/edit/edit.h"
#include "model/geometry/globe.h"
#include "model/supply.h"

/* These bound the work for each link, whatever the file. */
enum { MOST_RIVALS = 64, MOST_PROBES = 16 };

/* How far apart, in metres, two links of one road may be drawn: as copies of one line, and as the
 * two sides of one street. */
#define COPY_GAP 2.0
#define STREET_GAP 20.0

/* No attribute has a space in its name. */
#define WAY_ID "way id"

/* The share by which a link may be longer or shorter than its road, and take the road's time. */
#define LENGTH_SLACK 0.01

/* How long one direction of a road takes, where that is not its length over its speed. */
typedef struct {
    const char *road; /* an id */
    OwWay direction;
    double stretch; /* the link's length over the road's */
    double speed;   /* km/h */
} Pace;

void
ow_import_set_way_id(OwImport *import, const char *osmid)
{
    OwNetwork *network = import->network;
    guint64 least = G_MAXUINT64;
    char text[24];

    /* The link back lists the same ways in another order, so the least stands for them all. */
    for (char *next = (char *)osmid; next && (next = strpbrk(next, "123456789"));) {
        guint64 id = g_ascii_strtoull(next, &next, 10);

        least = MIN(least, id);
    }
    if (least == G_MAXUINT64)
        return;
    g_snprintf(text, sizeof text, "%" G_GUINT64_FORMAT, least);
    network->roads[network->n_roads - 1].extra =
        ow_network_keep_texts(network, (const char *const[]){WAY_ID, text, NULL});
}

static const char *
get_way_id(const OwRoad *road)
{
    return road->extra && g_strcmp0(road->extra[0], WAY_ID) == 0 ? road->extra[1] : NULL;
}

/* A link's points as OwPoint, in metres or near enough; @origin is a point close by. */
static GArray *
trace(const OwImport *import, guint link, OwPoint origin)
{
    guint n_points = import->network->roads[link].n_bends + 2;
    GArray *line = g_array_sized_new(FALSE, FALSE, sizeof(OwPoint), n_points);

    /* A projected system puts no town within 180 metres of its origin. */
    gboolean is_in_degrees =
        (import->is_in_degrees || import->crs || import->options->crs) && ow_is_on_globe(origin);

    for (guint i = 0; i < n_points; i++) {
        OwPoint point = ow_network_road_point(import->network, link, i);

        if (isnan(point.x))
            continue;
        point = is_in_degrees ? ow_globe_to_plane(origin, point) : point;
        g_array_append_val(line, point);
    }
    return line;
}

/* How far the bends of @line stray from @other. */
static double
measure_gap(const GArray *line, const GArray *other)
{
    double gap = 0;

    for (guint i = 1; i + 1 < line->len; i += 1 + line->len / MOST_PROBES) {
        OwPoint bend = g_array_index(line, OwPoint, i);
        OwPlace nearest = ow_line_nearest((const OwPoint *)other->data, other->len, bend);

        gap = fmax(gap, ow_point_distance(bend, nearest.at));
    }
    return gap;
}

/* Whether two links keep within @most_gap metres of each other, and within half the shorter one's
 * length, for the sake of drawings with no scale. */
static gboolean
run_together(const OwImport *import, guint link, guint rival, double most_gap)
{
    const OwRoad *roads = import->network->roads;
    OwPoint origin = import->network->nodes[roads[link].from].at;

    if (roads[link].n_bends + roads[rival].n_bends == 0)
        return TRUE;

    g_autoptr(GArray) a = trace(import, link, origin);
    g_autoptr(GArray) b = trace(import, rival, origin);
    if (a->len < 2 || b->len < 2)
        return TRUE;

    double length = fmin(ow_line_length((const OwPoint *)a->data, a->len),
                         ow_line_length((const OwPoint *)b->data, b->len));
    return fmax(measure_gap(a, b), measure_gap(b, a)) <= fmin(most_gap, length / 2);
}

static gboolean
are_one_road(const OwImport *import, guint link, guint rival)
{
    const OwRoad *a = &import->network->roads[link], *b = &import->network->roads[rival];
    gboolean has_ways = get_way_id(a) && get_way_id(b);
    gboolean names_differ = a->name && b->name && g_ascii_strcasecmp(a->name, b->name) != 0;
    double excess = fabs(a->length - b->length) / fmax(a->length, b->length); /* or NAN */

    if (has_ways && strcmp(get_way_id(a), get_way_id(b)) != 0)
        return FALSE;

    /* Some files give the shape for one direction only. */
    if ((a->n_bends == 0) != (b->n_bends == 0) && excess < 0.001 && !names_differ)
        return TRUE;
    if (a->kind == OW_ROAD_ONE_WAY && !has_ways && !names_differ && !a->is_fixed)
        return run_together(import, link, rival, STREET_GAP);

    /* Names alone do not part two links that are seen to coincide: one may be "A1 northbound". */
    if (names_differ && !has_ways && isnan(excess) && isnan(import->network->nodes[a->from].at.x))
        return FALSE;
    return (has_ways || !(excess > 0.05)) && run_together(import, link, rival, COPY_GAP);
}

static gboolean
may_pair(const OwImport *import, const OwRoad *road)
{
    return road->kind == OW_ROAD_TWO_WAY ? import->doubles_two_way
                                         : road->lock == OW_FORWARD && import->pairs_links;
}

/* The link back that is most like @link, among those not paired yet; or OW_NONE. */
static guint
find_twin(const OwImport *import, const OwGraph *graph, guint link, const guint8 *is_paired)
{
    const OwRoad *roads = import->network->roads, *road = &roads[link];
    gboolean from_start =
        ow_groups_size(&graph->out, road->from) < ow_groups_size(&graph->out, road->to);
    double least = INFINITY;
    guint best = OW_NONE, n_seen = 0;

    OW_FOR_ARCS (graph, from_start ? road->from : road->to, arc) {
        guint rival = ow_arc_edge(arc);
        const OwRoad *other = &roads[rival];

        if (n_seen++ == MOST_RIVALS)
            break;
        if (other == road || is_paired[rival] || other->from != road->to ||
            other->to != road->from || other->kind != road->kind || !may_pair(import, other))
            continue;

        double difference = fabs(ow_network_road_length(import->network, link) -
                                 ow_network_road_length(import->network, rival));
        if ((best == OW_NONE || difference < least) && are_one_road(import, link, rival)) {
            least = difference;
            best = rival;
        }
    }
    return best;
}

/* A road is main if either of its links is, and has the lower of the speeds that they state. */
static void
share_class(OwRoad *road, const OwRoad *twin)
{
    road->is_main |= twin->is_main;
    if (road->speed == 0 || (twin->speed > 0 && twin->speed < road->speed))
        road->speed = twin->speed;
}

/* What a link offers in its own direction. A time or a distance that it leaves open stays so. */
static OwSupply
get_own_supply(const OwNetwork *network, guint link)
{
    const OwSupply *supply = network->roads[link].supply;

    if (supply && supply[OW_FORWARD].capacity > 0)
        return supply[OW_FORWARD];
    return supply
               ? supply[OW_BACKWARD]
               : ow_supply_of_capacity(ow_network_get_supply(network, link, OW_FORWARD).capacity);
}

/* Makes @r the road of both links, and adds to @paces any that it does not do justice to. */
static void
merge_links(OwNetwork *network, guint r, guint twin, GArray *paces)
{
    OwRoad *road = &network->roads[r];
    const OwRoad links[2] = {*road, network->roads[twin]};
    guint n_paces = paces->len;

    if (road->supply || links[OW_BACKWARD].supply)
        ow_network_set_supply(
            network, r, (OwSupply[]){get_own_supply(network, r), get_own_supply(network, twin)});
    ow_road_set_kind(road, OW_ROAD_TWO_WAY);
    road->name = road->name ? road->name : links[OW_BACKWARD].name;
    share_class(road, &links[OW_BACKWARD]);
    road->extra = ow_network_keep_texts(
        network, (const char *const[]){"opposite-id", links[OW_BACKWARD].id, NULL});

    for (OwWay direction = OW_FORWARD; road->supply && direction <= OW_BACKWARD; direction++) {
        const OwRoad *link = &links[direction];
        double stretch = link->length / road->length;
        Pace pace = {road->id, direction, isfinite(stretch) ? stretch : 1,
                     link->speed > 0 ? link->speed : ow_road_get_speed(road)};

        if (isnan(road->supply[direction].free_time) &&
            (fabs(pace.stretch - 1) > LENGTH_SLACK || pace.speed != ow_road_get_speed(road)))
            g_array_append_val(paces, pace);
    }
    if (road->supply && paces->len == n_paces && ow_supply_is_usual(road->supply, road->is_main))
        road->supply = NULL;
}

void
ow_import_keep_paces(OwImport *import, const GArray *paces)
{
    OwNetwork *network = import->network;

    /* They are in the order of their roads. */
    for (guint i = 0, r = 0; i < paces->len; i++) {
        const Pace *pace = &g_array_index(paces, Pace, i);

        while (network->roads[r].id != pace->road)
            r++;

        OwSupply supply[2];
        double kilometres = pace->stretch * ow_network_road_length(network, r) / 1000;

        ow_road_copy_supply(&network->roads[r], supply);
        supply[pace->direction].free_time = 60 * kilometres / pace->speed;
        if (supply[pace->direction].free_time <= OW_MAX_AMOUNT)
            ow_network_set_supply(network, r, supply);
    }
}

GArray *
ow_import_pair_links(OwImport *import)
{
    OwNetwork *network = import->network;
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autoptr(OwSelection) doomed = ow_selection_new(network);
    g_autofree guint8 *is_paired = ow_bytes_new(network->n_roads, FALSE);
    g_autofree guint8 *is_connected = ow_find_connected_nodes(network);
    GArray *paces = g_array_new(FALSE, FALSE, sizeof(Pace));

    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];
        guint twin = !is_paired[r] && may_pair(import, road)
                         ? find_twin(import, graph, r, is_paired)
                         : OW_NONE;

        if (twin == OW_NONE)
            continue;
        is_paired[r] = is_paired[twin] = doomed->roads[twin] = TRUE;
        merge_links(network, r, twin, paces);
    }
    for (guint r = 0; r < network->n_roads; r++)
        if (get_way_id(&network->roads[r]))
            network->roads[r].extra = NULL;
    for (guint v = 0; v < network->n_nodes; v++)
        doomed->nodes[v] = ow_groups_size(&graph->out, v) == 0 && !is_connected[v];
    ow_edit_delete(network, doomed);
    return paces;
}
