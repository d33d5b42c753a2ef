#include "optimise/plans/border-trips.h"

typedef struct {
    guint border; /* where its search starts, in the surroundings */
    guint neighbourhood;
    gboolean is_reversed;
    double sum; /* of its trips at the start */
} Fan;

struct OwBorderTrips {
    const OwSurroundings *surroundings;
    GArray *border_trips;
    guint *place_of[2]; /* for each node, the neighbourhood whose fans end there, by is_reversed */
    OwGroups by_arc;    /* the fans that opening or closing each road arc can alter */
    double sum, n_trips;
};

/* The sum of the fan's trips. The search is left as it ended. */
static double
add_up(const OwBorderTrips *self, const Fan *fan, const guint8 *way, OwLinkSearch *search)
{
    const OwLinkGraph *graph = &self->surroundings->graphs[fan->is_reversed];
    const guint *place_of = self->place_of[fan->is_reversed];
    guint n_left =
        ow_groups_size(&self->surroundings->space->area->inner_places, fan->neighbourhood);
    double sum = 0;

    ow_link_search_reset(search);
    ow_link_search_reach(search, fan->border, 0, NULL);
    while (n_left > 0) {
        guint node = ow_link_search_next(search, graph, way);

        if (node == OW_NONE)
            return INFINITY;
        if (place_of[node] == fan->neighbourhood) {
            sum += search->distance[node];
            n_left--;
        }
    }
    return sum;
}

static void
list_fans(OwBorderTrips *self)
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
            Fan pair[] = {{node[borders->items[i]], part, FALSE, 0},
                          {node[arrival[borders->items[i]]], part, TRUE, 0}};

            g_array_append_vals(self->border_trips, pair, ow_groups_size(places, part) > 0 ? 2 : 0);
            self->n_trips += 2.0 * ow_groups_size(places, part);
        }
    }
}

/* Appends the changeable arcs on which the search just made depends. */
static void
list_dependence(const OwBorderTrips *self, const Fan *fan, const OwLinkSearch *search, GArray *arcs)
{
    const OwPlanSpace *space = self->surroundings->space;

    for (guint i = 0; i < search->n_reached; i++) {
        guint node = search->reached[i];

        OW_FOR_LINKS (&self->surroundings->graphs[fan->is_reversed], node, link) {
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
    g_autoptr(GArray) fan_of = g_array_new(FALSE, FALSE, sizeof(guint));
    g_auto(OwLinkSearch) search = {0};

    self->surroundings = surroundings;
    self->border_trips = g_array_new(FALSE, FALSE, sizeof(Fan));
    self->place_of[FALSE] = ow_indices_new(surroundings->graphs[0].n_nodes, OW_NONE);
    self->place_of[TRUE] = ow_indices_new(surroundings->graphs[0].n_nodes, OW_NONE);
    list_fans(self);
    ow_link_search_init(&search, surroundings->graphs[0].n_nodes);
    for (guint f = 0; f < self->border_trips->len && !ow_progress_is_cancelled(progress); f++) {
        Fan *fan = &g_array_index(self->border_trips, Fan, f);

        self->sum += fan->sum = add_up(self, fan, space->start->way, &search);
        list_dependence(self, fan, &search, arcs);
        while (fan_of->len < arcs->len)
            g_array_append_val(fan_of, f);
    }
    ow_groups_init(&self->by_arc, (gconstpointer)arcs->data, arcs->len,
                   2 * space->network->n_roads);
    for (guint i = 0; i < arcs->len; i++)
        self->by_arc.items[i] = g_array_index(fan_of, guint, self->by_arc.items[i]);
    return self;
}

void
ow_border_trips_free(OwBorderTrips *border_trips)
{
    g_array_unref(border_trips->border_trips);
    g_free(border_trips->place_of[FALSE]);
    g_free(border_trips->place_of[TRUE]);
    ow_groups_clear(&border_trips->by_arc);
    g_free(border_trips);
}

double
ow_border_trips_measure(const OwBorderTrips *border_trips, const guint8 *way,
                        const OwPlanChange *changes, guint n_changes, double limit,
                        OwLinkSearch *search)
{
    const guint8 *start = border_trips->surroundings->space->start->way;
    g_autofree guint8 *is_altered = ow_bytes_new(border_trips->border_trips->len, FALSE);
    gboolean can_shorten = FALSE;
    double sum = border_trips->sum;

    if (border_trips->n_trips == 0)
        return 0;
    for (guint i = 0; i < 2 * n_changes; i++) {
        guint arc = ow_edge_arc(changes[i / 2].road, i % 2);

        if (ow_arc_is_usable(way, arc) == ow_arc_is_usable(start, arc))
            continue;
        can_shorten |= ow_arc_is_usable(way, arc);
        for (guint j = border_trips->by_arc.first[arc]; j < border_trips->by_arc.first[arc + 1];
             j++)
            is_altered[border_trips->by_arc.items[j]] = TRUE;
    }
    for (guint f = 0; f < border_trips->border_trips->len && sum < INFINITY; f++) {
        const Fan *fan = &g_array_index(border_trips->border_trips, Fan, f);

        if (is_altered[f])
            sum += add_up(border_trips, fan, way, search) - fan->sum;
        if (!can_shorten && sum / border_trips->n_trips > limit)
            return INFINITY;
    }
    return sum / border_trips->n_trips;
}
