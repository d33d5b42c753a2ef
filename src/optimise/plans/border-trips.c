#include "optimise/plans/border-trips.h"

typedef struct {
    guint border; /* where its search starts, in the surroundings */
    guint neighbourhood;
    gboolean is_reversed;
    double sum; /* of its trips at the start */
} Tree;

struct OwBorderTrips {
    const OwSurroundings *surroundings;
    GArray *trees;
    guint *place_of[2]; /* for each node, the neighbourhood whose trees end there, by is_reversed */
    OwGroups by_arc;    /* the trees that opening or closing each road arc can alter */
    double sum, n_trips;
};

/* The sum of the tree's trips. The search is left as it ended. */
static double
add_up(const OwBorderTrips *self, const Tree *tree, const guint8 *way, OwLinkSearch *search)
{
    const OwLinkGraph *graph = &self->surroundings->graphs[tree->is_reversed];
    const guint *place_of = self->place_of[tree->is_reversed];
    guint n_left =
        ow_groups_size(&self->surroundings->space->area->inner_places, tree->neighbourhood);
    double sum = 0;

    ow_link_search_reset(search);
    ow_link_search_reach(search, tree->border, 0, NULL);
    while (n_left > 0) {
        guint node = ow_link_search_next(search, graph, way);

        if (node == OW_NONE)
            return INFINITY;
        if (place_of[node] == tree->neighbourhood) {
            sum += search->distance[node];
            n_left--;
        }
    }
    return sum;
}

static void
list_trees(OwBorderTrips *self)
{
    const OwPlanSpace *space = self->surroundings->space;
    const OwGroups *places = &space->area->inner_places, *borders = &space->area->borders;
    const guint *node = self->surroundings->node, *arrival = space->routing->arrival;

    for (guint part = 0; part < space->area->n_neighbourhoods; part++) {
        for (guint i = places->first[part]; i < places->first[part + 1]; i++) {
            self->place_of[FALSE][node[arrival[places->items[i]]]] = part;
            self->place_of[TRUE][node[places->items[i]]] = part;
        }
        for (guint i = borders->first[part]; i < borders->first[part + 1]; i++) {
            Tree pair[] = {{node[borders->items[i]], part, FALSE, 0},
                           {node[arrival[borders->items[i]]], part, TRUE, 0}};

            g_array_append_vals(self->trees, pair, ow_groups_size(places, part) > 0 ? 2 : 0);
            self->n_trips += 2.0 * ow_groups_size(places, part);
        }
    }
}

/* Appends the changeable arcs on which the search just made depends. */
static void
list_dependence(const OwBorderTrips *self, const Tree *tree, const OwLinkSearch *search,
                GArray *arcs)
{
    const OwPlanSpace *space = self->surroundings->space;

    for (guint i = 0; i < search->n_reached; i++) {
        guint node = search->reached[i];

        OW_FOR_LINKS (&self->surroundings->graphs[tree->is_reversed], node, link) {
            if (link->arc == OW_NONE || !space->is_changeable[ow_arc_edge(link->arc)])
                continue;
            if (ow_link_is_open(link, space->start->way)
                    ? search->distance[link->head] < INFINITY && search->via[link->head] == link
                    : search->distance[node] + link->length < search->distance[link->head])
                g_array_append_val(arcs, link->arc);
        }
    }
}

OwBorderTrips *
ow_border_trips_new(const OwSurroundings *surroundings, const OwProgress *progress)
{
    const OwPlanSpace *space = surroundings->space;
    OwBorderTrips *self = g_new0(OwBorderTrips, 1);
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) tree_of = g_array_new(FALSE, FALSE, sizeof(guint));
    g_auto(OwLinkSearch) search = {0};

    self->surroundings = surroundings;
    self->trees = g_array_new(FALSE, FALSE, sizeof(Tree));
    self->place_of[FALSE] = ow_indices_new(surroundings->graphs[0].n_nodes, OW_NONE);
    self->place_of[TRUE] = ow_indices_new(surroundings->graphs[0].n_nodes, OW_NONE);
    list_trees(self);
    ow_link_search_init(&search, surroundings->graphs[0].n_nodes);
    for (guint t = 0; t < self->trees->len && !ow_progress_is_cancelled(progress); t++) {
        Tree *tree = &g_array_index(self->trees, Tree, t);

        self->sum += tree->sum = add_up(self, tree, space->start->way, &search);
        list_dependence(self, tree, &search, arcs);
        while (tree_of->len < arcs->len)
            g_array_append_val(tree_of, t);
    }
    ow_groups_init(&self->by_arc, (gconstpointer)arcs->data, arcs->len,
                   2 * space->network->n_roads);
    for (guint i = 0; i < arcs->len; i++)
        self->by_arc.items[i] = g_array_index(tree_of, guint, self->by_arc.items[i]);
    return self;
}

void
ow_border_trips_free(OwBorderTrips *border_trips)
{
    g_array_unref(border_trips->trees);
    g_free(border_trips->place_of[FALSE]);
    g_free(border_trips->place_of[TRUE]);
    ow_groups_clear(&border_trips->by_arc);
    g_free(border_trips);
}

double
ow_border_trips_measure(const OwBorderTrips *border_trips, const guint8 *way,
                        const OwPlanChange *const *changes, guint n_changes, double limit,
                        OwLinkSearch *search)
{
    const guint8 *start = border_trips->surroundings->space->start->way;
    g_autofree guint8 *is_altered = ow_bytes_new(border_trips->trees->len, FALSE);
    const OwGroups *by_arc = &border_trips->by_arc;
    gboolean can_shorten = FALSE;
    double sum = border_trips->sum;

    if (border_trips->n_trips == 0)
        return 0;
    for (guint i = 0; i < 2 * n_changes; i++) {
        OW_FOR_WAYS (changes[i / 2], it) {
            guint arc = ow_edge_arc(it->road, i % 2);

            if (ow_arc_is_usable(way, arc) == ow_arc_is_usable(start, arc))
                continue;
            can_shorten |= ow_arc_is_usable(way, arc);
            for (guint j = by_arc->first[arc]; j < by_arc->first[arc + 1]; j++)
                is_altered[by_arc->items[j]] = TRUE;
        }
    }
    for (guint t = 0; t < border_trips->trees->len && sum < INFINITY; t++) {
        const Tree *tree = &g_array_index(border_trips->trees, Tree, t);

        if (is_altered[t])
            sum += add_up(border_trips, tree, way, search) - tree->sum;
        if (!can_shorten && sum / border_trips->n_trips > limit)
            return INFINITY;
    }
    return sum / border_trips->n_trips;
}
