#include "measure/shortcuts.h"

#include "base/parallel.h"
#include "graph/lazy-search.h"
#include "measure/area-scoring.h"

gboolean
ow_network_has_shortcuts_to_count(const OwNetwork *network)
{
    return network->properties.goal.kind != OW_GOAL_ACYCLIC && ow_network_has_main_roads(network);
}

/* The two kinds of route from one border of one neighbourhood, in the routing graph. */
typedef struct {
    const OwScorer *scorer;
    const guint8 *ways;
    guint part, border;
    OwLazySearch through, round;
} Race;

static void
race_init(Race *self, const OwScorer *scorer, const guint8 *ways)
{
    *self = (Race){.scorer = scorer, .ways = ways};
    ow_lazy_search_init(&self->through, scorer->routing->graph);
    ow_lazy_search_init(&self->round, scorer->routing->graph);
}

static void
race_clear(Race *self)
{
    ow_lazy_search_clear(&self->through);
    ow_lazy_search_clear(&self->round);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Race, race_clear)

static void
race_start(Race *self, guint part, guint border)
{
    self->part = part;
    self->border = border;
    ow_lazy_search_start(&self->through, border);
    ow_lazy_search_start(&self->round, border);
}

/* The arc of a road that an @arc of the routing graph travels, or OW_NONE. */
static guint
get_road_arc(const OwRouting *routing, guint arc)
{
    guint forward = routing->road_arc[ow_arc_edge(arc)];

    return forward == OW_NONE ? OW_NONE : ow_arc_reverse_if(forward, ow_arc_direction(arc));
}

/* Of the arcs that are no roads, these routes take those by which they arrive, and no link. */
static double
time_off_road(const OwRouting *routing, guint arc)
{
    return ow_graph_head(routing->graph, arc) >= routing->unbanned->n_nodes ? 0 : INFINITY;
}

static inline double
time_through(guint arc, gconstpointer data)
{
    const Race *self = data;
    const OwScorer *scorer = self->scorer;
    guint road_arc = get_road_arc(scorer->routing, arc), road = ow_arc_edge(road_arc);

    if (!ow_arc_is_usable(self->ways, arc))
        return INFINITY;
    if (road_arc == OW_NONE)
        return time_off_road(scorer->routing, arc);
    if (scorer->area->neighbourhood[road] != self->part)
        return INFINITY;

    gboolean leaves_border =
        ow_groups_size(&scorer->area->beside, scorer->graph->tail[road_arc]) > 0;

    return leaves_border && scorer->routing->graph->tail[arc] != self->border ? INFINITY
                                                                              : scorer->time[road];
}

static inline double
time_round(guint arc, gconstpointer data)
{
    const Race *self = data;
    const OwScorer *scorer = self->scorer;
    guint road_arc = get_road_arc(scorer->routing, arc), road = ow_arc_edge(road_arc);

    if (!ow_arc_is_usable(self->ways, arc))
        return INFINITY;
    if (road_arc == OW_NONE)
        return time_off_road(scorer->routing, arc);
    return scorer->network->roads[road].is_main ? scorer->time[road] : INFINITY;
}

static double
go_through(Race *self, guint to)
{
    return ow_lazy_search_reach(&self->through, self->scorer->routing->arrival[to], INFINITY,
                                time_through, self);
}

static double
go_round(Race *self, guint to, double limit)
{
    return ow_lazy_search_reach(&self->round, self->scorer->routing->arrival[to], limit, time_round,
                                self);
}

static gboolean
is_shortcut(Race *self, guint to)
{
    double time = to == self->border ? INFINITY : go_through(self, to);

    /* A way round that is clearly too slow need not be followed to its end. */
    return isfinite(time) &&
           time < ow_shortcut_limit(go_round(self, to, 1.001 * time / OW_RUSH_FACTOR));
}

/* Fills the empty @arcs with those of the route to a border that @frontier has reached. */
static void
trace(const Race *self, const OwLazySearch *frontier, guint to, GArray *arcs)
{
    const OwRouting *routing = self->scorer->routing;

    for (guint at = routing->arrival[to]; at != self->border;
         at = routing->graph->tail[frontier->via[at]]) {
        guint arc = get_road_arc(routing, frontier->via[at]);

        if (arc != OW_NONE)
            g_array_append_val(arcs, arc);
    }
    for (guint i = 0; i < arcs->len / 2; i++)
        OW_SWAP(guint, g_array_index(arcs, guint, i),
                g_array_index(arcs, guint, arcs->len - 1 - i));
}

typedef struct {
    const OwScorer *scorer;
    const guint8 *ways;
    const guint8 *is_known; /* NULL, or for each neighbourhood whether to pass it over */
    OwProgress *progress;
    guint n_pieces;
    gint count;         /* atomic */
    OwShortcuts *found; /* NULL if they are only counted */
    GMutex mutex;       /* for what follows, and that */
    guint *last_user;   /* of each road: a route that turns round uses it twice, and counts once */
} Team;

static void
record(Team *team, Race *race, guint to, GArray *arcs)
{
    OwShortcut shortcut = {race->border, to, go_through(race, to), go_round(race, to, INFINITY),
                           race->part};

    trace(race, &race->through, to, g_array_set_size(arcs, 0));
    g_mutex_lock(&team->mutex);
    for (guint i = 0; i < arcs->len; i++) {
        guint road = ow_arc_edge(g_array_index(arcs, guint, i));

        team->found->by_road[road] += team->last_user[road] != team->found->list->len;
        team->last_user[road] = team->found->list->len;
    }
    g_array_append_val(team->found->list, shortcut);
    g_mutex_unlock(&team->mutex);
}

static void
race_piece(guint piece, gpointer data)
{
    Team *team = data;
    const OwArea *area = team->scorer->area;
    const OwGroups *borders = &area->borders;
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(guint));
    g_auto(Race) race;
    gint count = 0;

    race_init(&race, team->scorer, team->ways);
    for (guint part = 0; part < area->n_neighbourhoods; part++) {
        if (team->is_known && team->is_known[part])
            continue;
        for (guint i = borders->first[part]; i < borders->first[part + 1]; i++) {
            if (i % team->n_pieces != piece || ow_progress_is_cancelled(team->progress))
                continue;
            race_start(&race, part, borders->items[i]);
            for (guint k = borders->first[part]; k < borders->first[part + 1]; k++) {
                if (!is_shortcut(&race, borders->items[k]))
                    continue;
                count++;
                if (team->found)
                    record(team, &race, borders->items[k], arcs);
            }
        }
    }
    g_atomic_int_add(&team->count, count);
}

/* Returns how many there are, and adds them to @found unless that is NULL. */
static guint
race_all(const OwScorer *scorer, const OwLayout *layout, const guint8 *is_known, OwShortcuts *found,
         OwProgress *progress)
{
    g_autofree guint8 *ways = ow_routing_dup_ways(scorer->routing, layout);
    g_autofree guint *last_user = found ? ow_indices_new(layout->n_roads, OW_NONE) : NULL;
    Team team = {.scorer = scorer,
                 .ways = ways,
                 .is_known = is_known,
                 .progress = progress,
                 .n_pieces = ow_area_count_pieces(scorer->area),
                 .found = found,
                 .last_user = last_user};

    g_mutex_init(&team.mutex);
    ow_run_in_parallel(team.n_pieces, race_piece, &team);
    g_mutex_clear(&team.mutex);
    return team.count;
}

void
ow_score_shortcuts(const OwScorer *scorer, const OwLayout *layout, OwScore *score,
                   OwProgress *progress)
{
    score->values[OW_MEASURE_SHORTCUTS] = race_all(scorer, layout, NULL, NULL, progress);
}

/* A shortcut that needs no open local road, and beats open main roads both ways, is always there.
 */
double
ow_bound_shortcuts(const OwScorer *scorer, const OwLayout *partial, OwMeasure measure,
                   OwProgress *progress)
{
    g_autoptr(OwLayout) hopeful = ow_layout_copy(partial);

    for (guint r = 0; r < hopeful->n_roads; r++)
        if (hopeful->way[r] == OW_OPEN && !scorer->network->roads[r].is_main)
            hopeful->way[r] = OW_CLOSED;
    return race_all(scorer, hopeful, NULL, NULL, progress);
}

/* Pairs without a way round come last: they are mostly a map's loose ends and slip roads. Ties are
 * broken so that the order does not depend on the threads. */
static gint
compare_shortcuts(gconstpointer first, gconstpointer second)
{
    const OwShortcut *a = first, *b = second;
    double keys[][2] = {
        {isinf(a->time_round), isinf(b->time_round)},
        {a->time - OW_RUSH_FACTOR * a->time_round, b->time - OW_RUSH_FACTOR * b->time_round},
        {a->time, b->time},
        {a->from, b->from},
        {a->to, b->to},
        {a->neighbourhood, b->neighbourhood},
    };
    gint order = 0;

    for (guint i = 0; order == 0 && i < G_N_ELEMENTS(keys); i++)
        order = ow_compare_doubles(&keys[i][0], &keys[i][1]);
    return order;
}

/* A flag for each neighbourhood, whether @earlier holds for it; NULL if it holds for none. */
static guint8 *
find_known(const OwScorer *scorer, const OwLayout *layout, const OwShortcuts *earlier)
{
    if (!earlier || earlier->network != scorer->network)
        return NULL;

    g_autofree guint8 *is_known = ow_bytes_new(scorer->area->n_neighbourhoods, TRUE);
    for (guint r = 0; r < layout->n_roads; r++) {
        if (layout->way[r] == earlier->layout->way[r])
            continue;
        if (scorer->network->roads[r].is_main)
            return NULL;
        if (scorer->area->neighbourhood[r] != OW_NONE)
            is_known[scorer->area->neighbourhood[r]] = FALSE;
    }
    return g_steal_pointer(&is_known);
}

/* Merges what is known into the sorted list of what has been @found afresh. */
static void
add_known(OwShortcuts *found, const OwShortcuts *earlier, const OwArea *area,
          const guint8 *is_known)
{
    g_autoptr(GArray) fresh = found->list;
    guint next = 0;

    found->list = g_array_sized_new(FALSE, FALSE, sizeof(OwShortcut), earlier->list->len);
    for (guint i = 0; i < earlier->list->len; i++) {
        const OwShortcut *known = &g_array_index(earlier->list, OwShortcut, i);

        if (!is_known[known->neighbourhood])
            continue;
        while (next < fresh->len &&
               compare_shortcuts(&g_array_index(fresh, OwShortcut, next), known) < 0)
            g_array_append_val(found->list, g_array_index(fresh, OwShortcut, next++));
        g_array_append_val(found->list, *known);
    }
    while (next < fresh->len)
        g_array_append_val(found->list, g_array_index(fresh, OwShortcut, next++));
    for (guint r = 0; r < found->layout->n_roads; r++)
        if (area->neighbourhood[r] != OW_NONE && is_known[area->neighbourhood[r]])
            found->by_road[r] = earlier->by_road[r];
}

OwShortcuts *
ow_scorer_renew_shortcuts(const OwScorer *scorer, const OwLayout *layout,
                          const OwShortcuts *earlier, OwProgress *progress)
{
    g_return_val_if_fail(scorer && layout && layout->n_roads == scorer->network->n_roads, NULL);

    g_autoptr(OwShortcuts) found = g_atomic_rc_box_new(OwShortcuts);
    g_autofree guint8 *is_known = find_known(scorer, layout, earlier);

    *found = (OwShortcuts){g_array_new(FALSE, FALSE, sizeof(OwShortcut)),
                           ow_indices_new(layout->n_roads, 0), ow_network_ref(scorer->network),
                           ow_layout_copy(layout)};
    race_all(scorer, layout, is_known, found, progress);
    if (ow_progress_is_cancelled(progress))
        return NULL;
    g_array_sort(found->list, compare_shortcuts);
    if (is_known)
        add_known(found, earlier, scorer->area, is_known);
    return g_steal_pointer(&found);
}

OwShortcuts *
ow_scorer_find_shortcuts(const OwScorer *scorer, const OwLayout *layout, OwProgress *progress)
{
    return ow_scorer_renew_shortcuts(scorer, layout, NULL, progress);
}

static void
clear_shortcuts(gpointer data)
{
    OwShortcuts *shortcuts = data;

    g_array_unref(shortcuts->list);
    g_free(shortcuts->by_road);
    ow_network_unref(shortcuts->network);
    ow_layout_unref(shortcuts->layout);
}

OW_DEFINE_SHARED(OwShortcuts, shortcuts, clear_shortcuts)

void
ow_scorer_trace_shortcut(const OwScorer *scorer, const OwLayout *layout, const OwShortcut *shortcut,
                         GArray *through, GArray *round)
{
    g_return_if_fail(scorer && layout && layout->n_roads == scorer->network->n_roads);
    g_return_if_fail(shortcut && through && through->len == 0 && round && round->len == 0);

    g_autofree guint8 *ways = ow_routing_dup_ways(scorer->routing, layout);
    g_auto(Race) race;

    race_init(&race, scorer, ways);
    race_start(&race, shortcut->neighbourhood, shortcut->from);
    if (isfinite(go_through(&race, shortcut->to)))
        trace(&race, &race.through, shortcut->to, through);
    if (isfinite(go_round(&race, shortcut->to, INFINITY)))
        trace(&race, &race.round, shortcut->to, round);
}
