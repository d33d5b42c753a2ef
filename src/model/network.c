#include "model/network.h"

const char *const ow_road_kind_words[] = {"two-way", "one-way", "closed", NULL};
const char *const ow_goal_words[] = {"strong", "cyclic", "acyclic", NULL};
const char *const ow_rule_words[] = {"all", "some", "one", NULL};
const char *const ow_way_words[] = {"forward", "backward", "both", "closed", "open", NULL};

OwNetwork *
ow_network_new(void)
{
    OwNetwork *network = g_atomic_rc_box_new0(OwNetwork);

    network->arena = ow_arena_new();
    ow_network_resize(network, 0, 0);
    return network;
}

OwNetwork *
ow_network_copy(const OwNetwork *network)
{
    OwNetwork *copy = (OwNetwork *)g_atomic_rc_box_dup(sizeof *network, network);

    ow_arena_ref(copy->arena);
    copy->nodes = NULL;
    copy->roads = NULL;
    copy->node_room = copy->road_room = 0;
    ow_network_resize(copy, network->n_nodes, network->n_roads);
    memcpy(copy->nodes, network->nodes, network->n_nodes * sizeof(OwNode));
    memcpy(copy->roads, network->roads, network->n_roads * sizeof(OwRoad));
    return copy;
}

static void
network_clear(gpointer data)
{
    OwNetwork *network = data;

    g_free(network->nodes);
    g_free(network->roads);
    ow_arena_unref(network->arena);
}

OW_DEFINE_SHARED(OwNetwork, network, network_clear)

void
ow_network_resize(OwNetwork *network, guint n_nodes, guint n_roads)
{
    if (n_nodes >= network->node_room) {
        network->node_room = MAX(n_nodes + 16, 2 * network->node_room);
        network->nodes = g_renew(OwNode, network->nodes, network->node_room);
    }
    if (n_roads >= network->road_room) {
        network->road_room = MAX(n_roads + 16, 2 * network->road_room);
        network->roads = g_renew(OwRoad, network->roads, network->road_room);
    }
    network->n_nodes = n_nodes;
    network->n_roads = n_roads;
}

const char *
ow_network_keep_text(OwNetwork *network, const char *text)
{
    g_autofree char *mended = NULL;

    if (!text || !*text)
        return NULL;
    if (!g_utf8_validate(text, -1, NULL))
        text = mended = g_utf8_make_valid(text, -1);

    char *kept = ow_arena_alloc(network->arena, strlen(text) + 1);
    for (char *end = kept; *text; text = g_utf8_next_char(text)) {
        gunichar c = g_utf8_get_char(text);
        gboolean barred =
            (c < ' ' && c != '\t' && c != '\n' && c != '\r') || c == 0xfffe || c == 0xffff;

        end += g_unichar_to_utf8(barred ? ' ' : c, end);
    }
    return kept;
}

const char *const *
ow_network_keep_texts(OwNetwork *network, const char *const *texts)
{
    guint n = texts ? g_strv_length((char **)texts) : 0;

    if (n == 0)
        return NULL;

    const char **kept = ow_arena_alloc(network->arena, (n + 1) * sizeof *kept);
    for (guint i = 0; i < n; i++)
        kept[i] = *texts[i] ? ow_network_keep_text(network, texts[i]) : "";
    return kept;
}

/* Nodes and roads alike begin with their id. */
static const char *
id_at(const void *records, gsize size, guint index)
{
    return *(const char *const *)((const char *)records + size * index);
}

static const char *
make_id(OwNetwork *network, char prefix, const void *records, gsize size, guint n)
{
    guint64 *serial = &network->next_serial[prefix == 'r'];
    char id[32];

    if (*serial == 0) {
        *serial = 1;
        for (guint i = 0; i < n; i++) {
            const char *taken = id_at(records, size, i);
            guint64 number;

            if (*taken == prefix &&
                g_ascii_string_to_unsigned(taken + 1, 10, 0, G_MAXINT64, &number, NULL))
                *serial = MAX(*serial, number + 1);
        }
    }
    g_snprintf(id, sizeof id, "%c%" G_GUINT64_FORMAT, prefix, (*serial)++);
    return ow_network_keep_text(network, id);
}

guint
ow_network_add_node(OwNetwork *network, const char *id, OwPoint at)
{
    guint index = network->n_nodes;

    id = id ? ow_network_keep_text(network, id)
            : make_id(network, 'n', network->nodes, sizeof(OwNode), index);
    ow_network_resize(network, index + 1, network->n_roads);
    network->nodes[index] = (OwNode){.id = id, .at = at};
    return index;
}

guint
ow_network_add_road(OwNetwork *network, const char *id, guint from, guint to, OwRoadKind kind)
{
    guint index = network->n_roads;

    id = id ? ow_network_keep_text(network, id)
            : make_id(network, 'r', network->roads, sizeof(OwRoad), index);
    ow_network_resize(network, network->n_nodes, index + 1);
    network->roads[index] = (OwRoad){
        .id = id,
        .from = from,
        .to = to,
        .kind = kind,
        .lock = OW_OPEN,
        .today = OW_OPEN,
        .length = NAN,
        .cost = {0, 1},
    };
    return index;
}

void
ow_network_set_bends(OwNetwork *network, guint road, const OwPoint *bends, guint n_bends)
{
    g_return_if_fail(road < network->n_roads);

    network->roads[road].bends = ow_arena_copy(network->arena, bends, n_bends * sizeof *bends);
    network->roads[road].n_bends = n_bends;
}

OwPoint
ow_network_road_point(const OwNetwork *network, guint road, guint point)
{
    const OwRoad *record = &network->roads[road];

    if (point == 0)
        return network->nodes[record->from].at;
    return point <= record->n_bends ? record->bends[point - 1] : network->nodes[record->to].at;
}

double
ow_network_drawn_length(const OwNetwork *network, guint road)
{
    double length = 0;

    for (guint i = 0; i <= network->roads[road].n_bends; i++)
        length += ow_point_distance(ow_network_road_point(network, road, i),
                                    ow_network_road_point(network, road, i + 1));
    return length;
}

double
ow_network_road_length(const OwNetwork *network, guint road)
{
    double stated = network->roads[road].length;

    return isnan(stated) ? ow_network_drawn_length(network, road) : stated;
}

double
ow_network_road_time(const OwNetwork *network, guint road)
{
    const double metres_a_second = ow_road_get_speed(&network->roads[road]) / 3.6;

    return ow_network_road_length(network, road) / metres_a_second;
}

gboolean
ow_network_knows_today(const OwNetwork *network)
{
    guint n_stated = 0;

    for (guint r = 0; r < network->n_roads; r++)
        n_stated += network->roads[r].today != OW_OPEN;
    return n_stated > network->n_roads / 2;
}

OwGraph *
ow_network_to_graph(const OwNetwork *network)
{
    guint *ends = ow_indices_new(2 * network->n_roads, 0);

    for (guint r = 0; r < network->n_roads; r++) {
        ends[ow_edge_arc(r, OW_FORWARD)] = network->roads[r].from;
        ends[ow_edge_arc(r, OW_BACKWARD)] = network->roads[r].to;
    }
    return ow_graph_new(network->n_nodes, network->n_roads, ends);
}

guint8 *
ow_network_find_places(const OwNetwork *network)
{
    guint8 *is_place = ow_bytes_new(network->n_nodes, TRUE);
    const OwRoad *end = network->roads + network->n_roads;

    for (const OwRoad *road = network->roads; road < end; road++)
        if (road->kind == OW_ROAD_CLOSED)
            is_place[road->from] = is_place[road->to] = FALSE;
    for (const OwRoad *road = network->roads; road < end; road++)
        if (road->kind != OW_ROAD_CLOSED)
            is_place[road->from] = is_place[road->to] = TRUE;
    return is_place;
}

static guint *
match(const void *ours, guint n_ours, const void *theirs, guint n_theirs, gsize size)
{
    guint *index = ow_indices_new(n_ours, OW_NONE);
    g_autoptr(GHashTable) rest = g_hash_table_new(NULL, NULL);
    guint same = 0;

    /* Most edits leave most records where they were. */
    for (; same < MIN(n_ours, n_theirs) && id_at(ours, size, same) == id_at(theirs, size, same);
         same++)
        index[same] = same;
    for (guint i = same; i < n_theirs; i++)
        ow_id_table_add(rest, id_at(theirs, size, i), i);
    for (guint i = same; i < n_ours; i++)
        index[i] = ow_id_table_find(rest, id_at(ours, size, i));
    return index;
}

guint *
ow_network_match_nodes(const OwNetwork *network, const OwNetwork *other)
{
    return match(network->nodes, network->n_nodes, other->nodes, other->n_nodes, sizeof(OwNode));
}

guint *
ow_network_match_roads(const OwNetwork *network, const OwNetwork *other)
{
    return match(network->roads, network->n_roads, other->roads, other->n_roads, sizeof(OwRoad));
}

void
ow_network_set_backdrop(OwNetwork *network, const OwBackdrop *backdrop)
{
    network->properties.backdrop = NULL;
    if (!backdrop)
        return;

    OwBackdrop kept = {ow_network_keep_text(network, backdrop->file),
                       ow_point_confine(backdrop->centre), MIN(backdrop->width, OW_MAX_COORDINATE),
                       backdrop->opacity};
    if (kept.file)
        network->properties.backdrop = ow_arena_copy(network->arena, &kept, sizeof kept);
}
