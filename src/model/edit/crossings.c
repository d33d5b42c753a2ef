#include "model/edit/crossings.h"

#include "model/edit/edit.h"
#include "model/street.h"

/* What the sweep passes over: a segment of a road, or a node. */
typedef struct {
    OwBox box;
    guint index;
    guint segment; /* OW_NONE for a node */
    double along;  /* the road, at the segment's start */
    gboolean is_wanted;
} Piece;

typedef struct {
    const OwNetwork *network;
    double reach;
    GArray *found;
} Search;

static gboolean
ends_at(const OwRoad *road, guint node)
{
    return road->from == node || road->to == node;
}

/* The end of @road that is nearer to @point. */
static guint
nearer_end(const OwNetwork *network, guint road, OwPoint point)
{
    guint from = network->roads[road].from, to = network->roads[road].to;

    return ow_point_distance(network->nodes[from].at, point) <=
                   ow_point_distance(network->nodes[to].at, point)
               ? from
               : to;
}

static double
distance_from_ends(const OwNetwork *network, guint road, OwPoint point)
{
    return ow_point_distance(network->nodes[nearer_end(network, road, point)].at, point);
}

static void
get_segment(const OwNetwork *network, const Piece *piece, OwPoint ends[2])
{
    ends[0] = ow_network_road_point(network, piece->index, piece->segment);
    ends[1] = ow_network_road_point(network, piece->index, piece->segment + 1);
}

/* Near the end of a road only a direct hit counts, since its neighbours are all within reach. */
static gboolean
touches(const Search *search, guint node, const Piece *segment, double *along)
{
    const OwNetwork *network = search->network;
    OwPoint at = network->nodes[node].at, ends[2];

    get_segment(network, segment, ends);

    OwPoint foot = ow_line_nearest(ends, 2, at).at;
    gboolean is_near_end = distance_from_ends(network, segment->index, at) <= search->reach;

    *along = segment->along + ow_point_distance(ends[0], foot);
    return !ends_at(&network->roads[segment->index], node) &&
           ow_point_distance(foot, at) <= (is_near_end ? OW_SAME_PLACE : search->reach);
}

/* Whether a crossing @at is no more than an end of the one road meeting the other. */
static gboolean
meets_by_its_end(const Search *search, const Piece *one, const Piece *other, OwPoint at)
{
    const OwRoad *road = &search->network->roads[one->index];
    double along;

    return distance_from_ends(search->network, one->index, at) <= OW_SAME_PLACE ||
           (one->segment == 0 && touches(search, road->from, other, &along)) ||
           (one->segment == road->n_bends && touches(search, road->to, other, &along));
}

static void
try_segments(Search *search, const Piece *one, const Piece *other)
{
    OwPoint a[2], b[2], at;

    get_segment(search->network, one, a);
    get_segment(search->network, other, b);
    if (!ow_segments_cross(a, b, &at) || meets_by_its_end(search, one, other, at) ||
        meets_by_its_end(search, other, one, at))
        return;

    OwCrossing crossing = {at,
                           one->index,
                           other->index,
                           OW_NONE,
                           one->along + ow_point_distance(a[0], at),
                           other->along + ow_point_distance(b[0], at)};

    /* A road does not cross itself by going round a bend. */
    if (one->index != other->index || crossing.other_along - crossing.along > 4 * OW_SAME_PLACE)
        g_array_append_val(search->found, crossing);
}

static void
try_node(Search *search, guint node, const Piece *segment)
{
    OwCrossing crossing = {search->network->nodes[node].at, segment->index, OW_NONE, node, 0, 0};

    if (touches(search, node, segment, &crossing.along))
        g_array_append_val(search->found, crossing);
}

static void
try_pair(Search *search, const Piece *a, const Piece *b)
{
    if (a->segment == OW_NONE && b->segment == OW_NONE)
        return;
    if (a->segment == OW_NONE)
        try_node(search, a->index, b);
    else if (b->segment == OW_NONE)
        try_node(search, b->index, a);
    else if (a->index < b->index || (a->index == b->index && a->segment < b->segment))
        try_segments(search, a, b);
    else
        try_segments(search, b, a);
}

static GArray *
list_pieces(const Search *search, const OwSelection *among)
{
    const OwNetwork *network = search->network;
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    OwBox bounds = ow_box_grow(among ? ow_selection_bounds(among, network)
                                     : ow_box_around((OwPoint){0, 0}, INFINITY),
                               search->reach);

    for (guint v = 0; v < network->n_nodes; v++) {
        Piece piece = {ow_box_around(network->nodes[v].at, search->reach), v, OW_NONE, 0,
                       !among || among->nodes[v]};

        if (ow_box_overlaps(piece.box, bounds))
            g_array_append_val(pieces, piece);
    }
    for (guint r = 0; r < network->n_roads; r++) {
        Piece piece = {.index = r, .is_wanted = !among || among->roads[r]};

        for (; piece.segment <= network->roads[r].n_bends; piece.segment++) {
            OwPoint ends[2];

            get_segment(network, &piece, ends);
            piece.box = ow_box_around(ends[0], OW_SAME_PLACE);
            ow_box_cover(&piece.box, ow_box_around(ends[1], OW_SAME_PLACE));
            if (ow_box_overlaps(piece.box, bounds))
                g_array_append_val(pieces, piece);
            piece.along += ow_point_distance(ends[0], ends[1]);
        }
    }
    return pieces;
}

static gint
compare_pieces(gconstpointer a, gconstpointer b)
{
    return ow_compare_doubles(&((const Piece *)a)->box.min.x, &((const Piece *)b)->box.min.x);
}

/* Tries @piece against the @open ones, and drops those that the sweep has left behind. */
static void
try_open(Search *search, const Piece *piece, GArray *open)
{
    for (guint i = open->len; i-- > 0;) {
        const Piece *other = &g_array_index(open, Piece, i);

        if (other->box.max.x < piece->box.min.x)
            g_array_remove_index_fast(open, i);
        else if (ow_box_overlaps(piece->box, other->box))
            try_pair(search, piece, other);
    }
}

/* By what meets, wherever it does. */
static gint
compare_parties(gconstpointer one, gconstpointer other)
{
    const OwCrossing *a = one, *b = other;

    if (a->road != b->road)
        return a->road < b->road ? -1 : 1;
    if (a->other != b->other)
        return a->other < b->other ? -1 : 1;
    return (a->node > b->node) - (a->node < b->node);
}

static gint
compare_crossings(gconstpointer a, gconstpointer b)
{
    gint order = compare_parties(a, b);

    return order != 0 ? order
                      : ow_compare_doubles(&((const OwCrossing *)a)->along,
                                           &((const OwCrossing *)b)->along);
}

/* What happens at a bend is found from the segments on both sides of it. */
static gboolean
repeats(const OwCrossing *a, const OwCrossing *b)
{
    return compare_parties(a, b) == 0 &&
           (a->node != OW_NONE ||
            MAX(fabs(a->along - b->along), fabs(a->other_along - b->other_along)) <= OW_SAME_PLACE);
}

static void
sort_and_drop_repeats(GArray *crossings)
{
    OwCrossing *list = (OwCrossing *)crossings->data;
    guint n = 0;

    g_array_sort(crossings, compare_crossings);
    for (guint i = 0; i < crossings->len; i++)
        if (n == 0 || !repeats(&list[n - 1], &list[i]))
            list[n++] = list[i];
    g_array_set_size(crossings, n);
}

GArray *
ow_crossings_find(const OwNetwork *network, const OwSelection *among, double reach)
{
    g_return_val_if_fail(!among || ow_selection_fits(among, network), NULL);

    Search search = {network, MAX(reach, OW_SAME_PLACE),
                     g_array_new(FALSE, FALSE, sizeof(OwCrossing))};
    g_autoptr(GArray) pieces = list_pieces(&search, among);
    g_autoptr(GArray) wanted = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_autoptr(GArray) others = g_array_new(FALSE, FALSE, sizeof(Piece));

    g_array_sort(pieces, compare_pieces);
    for (guint i = 0; i < pieces->len; i++) {
        const Piece *piece = &g_array_index(pieces, Piece, i);

        try_open(&search, piece, wanted);
        if (piece->is_wanted)
            try_open(&search, piece, others);
        g_array_append_vals(piece->is_wanted ? wanted : others, piece, 1);
    }
    sort_and_drop_repeats(search.found);
    return search.found;
}

static gboolean
has_same_shape(const OwNetwork *network, guint road, const OwNetwork *before, guint old)
{
    guint n_bends = network->roads[road].n_bends;

    if (n_bends != before->roads[old].n_bends)
        return FALSE;
    for (guint i = 0; i < n_bends + 2; i++)
        if (!ow_point_equal(ow_network_road_point(network, road, i),
                            ow_network_road_point(before, old, i)))
            return FALSE;
    return TRUE;
}

/* The first of the sorted @crossings whose parties do not come before those of @key. */
static guint
first_not_before(const GArray *crossings, const OwCrossing *key)
{
    guint low = 0, high = crossings->len;

    while (low < high) {
        guint middle = low + (high - low) / 2;

        if (compare_parties(&g_array_index(crossings, OwCrossing, middle), key) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Of the crossings with the parties of @key that are not yet flagged, flags the nearest. */
static void
flag_nearest(const GArray *crossings, const OwCrossing *key, guint8 *flags)
{
    const OwCrossing *list = (const OwCrossing *)crossings->data;
    guint best = OW_NONE;

    for (guint i = first_not_before(crossings, key);
         i < crossings->len && compare_parties(&list[i], key) == 0; i++)
        if (!flags[i] && (best == OW_NONE || ow_point_distance(list[i].at, key->at) <
                                                 ow_point_distance(list[best].at, key->at)))
            best = i;
    if (best != OW_NONE)
        flags[best] = TRUE;
}

/* A bridge that passed right over a node now passes over roads of that node. */
static gboolean
passed_over_an_end(const GArray *old, guint road, const OwRoad *other)
{
    for (OwWay way = OW_FORWARD; way <= OW_BACKWARD; way++) {
        OwCrossing key = {.road = road, .other = OW_NONE, .node = ow_road_start(other, way)};
        guint i = first_not_before(old, &key);

        if (i < old->len && compare_parties(&g_array_index(old, OwCrossing, i), &key) == 0)
            return TRUE;
    }
    return FALSE;
}

/* The crossings that the @changed things had in @before, by their indices in @network. */
static GArray *
find_old(const OwNetwork *network, const OwNetwork *before, const OwSelection *changed,
         double reach)
{
    g_autoptr(OwSelection) among = ow_selection_carry(changed, network, before);
    g_autofree guint *nodes = ow_network_match_nodes(before, network);
    g_autofree guint *roads = ow_network_match_roads(before, network);
    GArray *old = ow_crossings_find(before, among, reach);

    for (guint i = 0; i < old->len; i++) {
        OwCrossing *crossing = &g_array_index(old, OwCrossing, i);

        crossing->road = roads[crossing->road];
        if (crossing->node != OW_NONE)
            crossing->node = nodes[crossing->node];
        else
            crossing->other = roads[crossing->other];
    }
    g_array_sort(old, compare_crossings);
    return old;
}

/* The end of its road on which the node of a crossing lies, or OW_NONE. */
static guint
twin_of(const OwNetwork *network, const OwCrossing *crossing)
{
    return crossing->node != OW_NONE &&
                   distance_from_ends(network, crossing->road, crossing->at) <= OW_SAME_PLACE
               ? nearer_end(network, crossing->road, crossing->at)
               : OW_NONE;
}

GArray *
ow_crossings_find_new(const OwNetwork *network, const OwNetwork *before, double reach)
{
    g_autofree guint *nodes = ow_network_match_nodes(network, before);
    g_autofree guint *roads = ow_network_match_roads(network, before);
    g_autoptr(OwSelection) changed = ow_selection_new(network);

    for (guint v = 0; v < network->n_nodes; v++)
        changed->nodes[v] = nodes[v] == OW_NONE ||
                            !ow_point_equal(network->nodes[v].at, before->nodes[nodes[v]].at);
    for (guint r = 0; r < network->n_roads; r++)
        changed->roads[r] = roads[r] == OW_NONE || !has_same_shape(network, r, before, roads[r]);

    g_autoptr(GArray) old = find_old(network, before, changed, reach);
    GArray *found = ow_crossings_find(network, changed, reach);
    g_autofree guint8 *is_old = g_new0(guint8, found->len + 1);
    guint n = 0;

    for (guint i = 0; i < old->len; i++)
        flag_nearest(found, &g_array_index(old, OwCrossing, i), is_old);
    for (guint i = 0; i < found->len; i++) {
        OwCrossing c = g_array_index(found, OwCrossing, i);
        guint twin = twin_of(network, &c);
        gboolean came_together = roads[c.road] == OW_NONE &&
                                 (c.node != OW_NONE ? nodes[c.node] : roads[c.other]) == OW_NONE;

        if (c.node == OW_NONE)
            is_old[i] |= passed_over_an_end(old, c.road, &network->roads[c.other]) ||
                         passed_over_an_end(old, c.other, &network->roads[c.road]);

        /* Nodes that an alignment piles up are still to be spread out. */
        if (!is_old[i] && !came_together &&
            (twin == OW_NONE || changed->nodes[twin] != changed->nodes[c.node]))
            g_array_index(found, OwCrossing, n++) = c;
    }
    return g_array_set_size(found, n);
}

static gint
compare_eastings(gconstpointer a, gconstpointer b)
{
    return ow_compare_doubles(&((const OwCrossing *)a)->at.x, &((const OwCrossing *)b)->at.x);
}

/* Gives the node of crossing @i to those at the same place that have none. */
static void
share_node(GArray *by_easting, guint i)
{
    OwCrossing *list = (OwCrossing *)by_easting->data;
    guint j = i;

    while (j > 0 && list[i].at.x - list[j - 1].at.x <= OW_SAME_PLACE)
        j--;
    for (; j < by_easting->len && list[j].at.x - list[i].at.x <= OW_SAME_PLACE; j++)
        if (list[j].node == OW_NONE && fabs(list[j].at.y - list[i].at.y) <= OW_SAME_PLACE)
            list[j].node = list[i].node;
}

/* A copy of @crossings in which each has a node, one for all that are at the same place. */
static GArray *
place_nodes(OwNetwork *network, const GArray *crossings)
{
    GArray *placed = g_array_copy((GArray *)crossings);
    OwCrossing *list = (OwCrossing *)placed->data;

    g_array_sort(placed, compare_eastings);
    for (guint i = 0; i < placed->len; i++)
        if (list[i].other == OW_NONE)
            share_node(placed, i);
    for (guint i = 0; i < placed->len; i++) {
        if (list[i].node == OW_NONE) {
            list[i].node = ow_network_add_node(network, NULL, list[i].at);
            share_node(placed, i);
        }
    }
    return placed;
}

/* @into leads from each node to an earlier one that it merges with, or to itself. */
static guint
survivor(const guint *into, guint node)
{
    while (into[node] != node)
        node = into[node];
    return node;
}

static void
select_parts(OwSelection **selection, const OwNetwork *network, const GArray *cuts)
{
    g_autoptr(OwSelection) old = *selection;

    *selection = ow_selection_new(network);
    memcpy((*selection)->nodes, old->nodes, old->n_nodes);
    memcpy((*selection)->roads, old->roads, old->n_roads);
    for (guint i = 0; i < cuts->len; i++)
        (*selection)->roads[old->n_roads + i] = old->roads[g_array_index(cuts, OwCut, i).road];
}

static void
merge_twins(OwNetwork *network, const guint *into, OwSelection **selection)
{
    g_autoptr(OwNetwork) before = selection ? ow_network_copy(network) : NULL;

    ow_edit_merge_many_nodes(network, into);
    if (selection) {
        g_autoptr(OwSelection) old = *selection;

        *selection = ow_selection_carry(old, before, network);
    }
}

guint
ow_crossings_join(OwNetwork *network, const GArray *crossings, OwSelection **selection)
{
    g_return_val_if_fail(!selection || ow_selection_fits(*selection, network), 0);

    if (crossings->len == 0)
        return 0;

    g_autoptr(GArray) placed = place_nodes(network, crossings);
    g_autoptr(GArray) cuts = g_array_new(FALSE, FALSE, sizeof(OwCut));
    g_autoptr(GHashTable) joined = g_hash_table_new(NULL, NULL);
    g_autofree guint *into = ow_indices_new(network->n_nodes, 0);
    const OwCrossing *list = (const OwCrossing *)placed->data;

    for (guint v = 0; v < network->n_nodes; v++)
        into[v] = v;
    for (guint i = 0; i < placed->len; i++) {
        guint twin = twin_of(network, &list[i]);

        if (twin != OW_NONE) {
            guint a = survivor(into, twin), b = survivor(into, list[i].node);

            into[MAX(a, b)] = MIN(a, b);
        }
    }
    for (guint v = 0; v < network->n_nodes; v++)
        into[v] = into[into[v]];
    for (const OwCrossing *c = list; c < list + placed->len; c++) {
        OwCut pair[] = {{c->road, into[c->node], c->along},
                        {c->other, into[c->node], c->other_along}};

        g_hash_table_add(joined, &into[into[c->node]]);
        if (twin_of(network, c) == OW_NONE)
            g_array_append_vals(cuts, pair, c->other == OW_NONE ? 1 : 2);
    }
    for (guint i = 0; i < cuts->len; i++)
        ow_network_ensure_street(network, g_array_index(cuts, OwCut, i).road);
    ow_edit_cut_roads(network, cuts);
    if (selection)
        select_parts(selection, network, cuts);
    merge_twins(network, into, selection);
    return g_hash_table_size(joined);
}
