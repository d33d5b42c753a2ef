/* To be sure that a layout remains, one is built: from today's, the roads that are to become
 * one-way are narrowed in turn, whole streets at once where that works. */
#include "model/edit/decide.h"

#include "graph/components.h"
#include "model/bans.h"
#include "model/edit/carriageways.h"
#include "model/edit/edit.h"
#include "model/edit/narrowing.h"
#include "model/edit/street-edit.h"

/* Small networks get more attempts at a layout, so that all go over about this many roads. */
enum { ROADS_TO_TRY = 10000, FEWEST_ATTEMPTS = 4, MOST_ATTEMPTS = 200 };

typedef struct {
    OwNetwork *network;
    OwDecided decided;
    guint8 *way;       /* of each road, in the layout that is being built */
    guint8 *is_opened; /* of each road */
    OwNarrowing *narrowing;
    guint attempt;
} Decider;

/* A road that is open already has no direction to go by, unless it states today's. */
static OwWay
starting_way(const OwRoad *road)
{
    if (road->kind != OW_ROAD_ONE_WAY)
        return road->kind == OW_ROAD_CLOSED ? OW_CLOSED : OW_BOTH;
    if (road->lock != OW_OPEN)
        return road->lock;
    return ow_way_is_directed(road->today) ? road->today : OW_BOTH;
}

static guint8 *
find_dead_ends(const Decider *self)
{
    const OwNetwork *network = self->network;
    g_autoptr(OwGraph) graph = ow_network_to_gated_graph(network);
    g_autofree guint8 *way = ow_bytes_new(network->n_roads, OW_BOTH);

    for (guint r = 0; r < network->n_roads; r++)
        if (network->roads[r].kind == OW_ROAD_CLOSED)
            way[r] = OW_CLOSED;
    return ow_find_bridges(graph, way);
}

/* Makes a road one-way and open, or else two-way. */
static void
release(OwRoad *road, OwRoadKind kind)
{
    /* Neither direction of a road that is two-way today is a reversal. */
    road->today = ow_road_get_today(road);
    if (road->today == OW_BOTH && road->cost[OW_FORWARD] == 0 && road->cost[OW_BACKWARD] == 1)
        road->cost[OW_BACKWARD] = 0;
    ow_road_set_kind(road, kind);
    road->lock = OW_OPEN;
}

static void
open_roads(Decider *self, const OwSelection *selection, OwDecision decision)
{
    OwNetwork *network = self->network;
    gboolean is_local = decision == OW_DECIDE_LOCAL;
    g_autofree guint8 *is_dead_end = find_dead_ends(self);
    g_autofree guint8 *is_dual = is_local ? ow_network_find_carriageways(network) : NULL;

    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r];

        self->way[r] = starting_way(road);
        if ((selection && !selection->roads[r]) || road->kind == OW_ROAD_CLOSED ||
            (road->kind == OW_ROAD_TWO_WAY && decision == OW_DECIDE_EXISTING))
            continue;

        if (road->is_fixed) {
            self->decided.n_fixed++;
        } else if (is_local && road->is_main) {
            self->decided.n_main++;
        } else if (is_local && is_dual[r]) {
            self->decided.n_dual++;
        } else if (is_dead_end[r]) {
            self->decided.n_dead_ends++;
            self->way[r] = OW_BOTH;
            if (road->kind == OW_ROAD_ONE_WAY)
                release(road, OW_ROAD_TWO_WAY);
        } else {
            self->decided.n_open++;
            self->is_opened[r] = TRUE;
            release(road, OW_ROAD_ONE_WAY);
        }
    }
}

static gboolean
needs_direction(const Decider *self, guint road)
{
    return self->network->roads[road].kind == OW_ROAD_ONE_WAY && self->way[road] == OW_BOTH;
}

/* Turns a road's direction into its street's, forward being along the street, or back again. */
static OwWay
along_street(const OwRoad *road, OwWay direction)
{
    return road->runs == OW_FORWARD ? direction : ow_direction_reverse(direction);
}

/* Narrows all the legs in one @sense, or none. */
static gboolean
narrow_together(Decider *self, const guint *legs, guint n_legs, OwWay sense)
{
    guint n_done = 0;

    while (n_done < n_legs &&
           ow_narrowing_try(self->narrowing, legs[n_done],
                            along_street(&self->network->roads[legs[n_done]], sense)))
        n_done++;
    if (n_done == n_legs)
        return TRUE;
    while (n_done > 0)
        ow_narrowing_undo(self->narrowing, legs[--n_done]);
    return FALSE;
}

/* Leg by leg, changing sense only where it must. A leg that can go neither way is passed over. */
static void
narrow_singly(Decider *self, const guint *legs, guint n_legs, OwWay sense)
{
    for (guint i = 0; i < n_legs; i++)
        if (!narrow_together(self, &legs[i], 1, sense) &&
            narrow_together(self, &legs[i], 1, ow_direction_reverse(sense)))
            sense = ow_direction_reverse(sense);
}

/* The sense to try first, mixed by a hash. If a grid's streets all ran one way, each search for a
 * way round would cross the town. */
static OwWay
first_sense(const Decider *self, guint road)
{
    guint32 bits = (road * MOST_ATTEMPTS + self->attempt) * 2654435761U;

    return (OwWay)((bits ^ bits >> 15) * 2246822519U >> 31);
}

static void
narrow_street(Decider *self, const guint *legs, guint n_legs)
{
    g_autofree guint *wide = ow_indices_new(n_legs, 0);
    guint n_wide = 0;
    OwWay sense = OW_OPEN;

    for (guint i = 0; i < n_legs; i++) {
        if (needs_direction(self, legs[i]))
            wide[n_wide++] = legs[i];
        else if (self->is_opened[legs[i]])
            sense = along_street(&self->network->roads[legs[i]], self->way[legs[i]]);
    }
    if (sense == OW_OPEN) {
        sense = first_sense(self, legs[0]);
        if (narrow_together(self, wide, n_wide, sense) ||
            narrow_together(self, wide, n_wide, ow_direction_reverse(sense)))
            return;
    }
    narrow_singly(self, wide, n_wide, sense);
}

/* Cuts where the layout changes sense, and where a road that was left would decide opened ones. */
static void
cut_street(Decider *self, const guint *legs, guint n_legs)
{
    OwRoad *roads = self->network->roads;
    const OwStreet *street = roads[legs[0]].street;
    guint last = OW_NONE; /* the one-way road that binds the next */

    for (guint i = 0; i < n_legs; i++) {
        guint r = legs[i];

        if (roads[r].kind == OW_ROAD_CLOSED) {
            last = OW_NONE;
        } else if (roads[r].kind == OW_ROAD_ONE_WAY && self->way[r] != OW_BOTH) {
            if (last != OW_NONE &&
                (self->is_opened[r] != self->is_opened[last] ||
                 (self->is_opened[r] && along_street(&roads[r], self->way[r]) !=
                                            along_street(&roads[last], self->way[last]))))
                street = ow_network_new_street(self->network, street->name);
            last = r;
        }
        roads[r].street = street;
    }
}

/* Narrows the roads flagged in @is_urgent first, and flags those that stay two-way. Returns how
 * many do. */
static guint
narrow_all(Decider *self, const OwStreetList *streets, guint8 *is_urgent)
{
    g_autoptr(OwNarrowing) narrowing = ow_narrowing_new(self->network, self->way);
    guint n_roads = self->network->n_roads, n_wide = 0;

    self->narrowing = narrowing;

    /* Every other attempt may turn today's one-way roads round. */
    for (guint r = 0; r < n_roads && self->attempt % 2 == 1; r++)
        if (self->is_opened[r] && self->way[r] != OW_BOTH)
            ow_narrowing_widen(narrowing, r);
    for (guint r = 0; r < n_roads; r++)
        if (is_urgent[r] && needs_direction(self, r))
            narrow_singly(self, &r, 1, first_sense(self, r));
    for (guint s = 0; s < streets->n_streets; s++)
        narrow_street(self, streets->legs.items + streets->legs.first[s],
                      ow_groups_size(&streets->legs, s));
    for (guint r = 0; r < n_roads; r++)
        if (needs_direction(self, r))
            narrow_singly(self, &r, 1, first_sense(self, r));

    /* A direction may have been needed only to get out of another that has since gone. */
    for (guint r = 0; r < n_roads; r++) {
        if (needs_direction(self, r))
            narrow_singly(self, &r, 1, first_sense(self, r));
        is_urgent[r] |= needs_direction(self, r);
        n_wide += needs_direction(self, r);
    }
    return n_wide;
}

/* Under bans, a road may stay two-way only because of the choices before it. So this starts afresh
 * a few times, and keeps the layout that leaves fewest. */
static void
build_layout(Decider *self, const OwStreetList *streets)
{
    guint n_roads = self->network->n_roads, fewest = G_MAXUINT;
    guint n_attempts = self->network->properties.n_bans > 0
                           ? CLAMP(ROADS_TO_TRY / (n_roads + 1), FEWEST_ATTEMPTS, MOST_ATTEMPTS)
                           : 1;
    g_autofree guint8 *start = g_memdup2(self->way, n_roads + 1);
    g_autofree guint8 *best = ow_bytes_new(n_roads, OW_BOTH);
    g_autofree guint8 *is_urgent = ow_bytes_new(n_roads, FALSE);

    for (self->attempt = 0; self->attempt < n_attempts && fewest > 0; self->attempt++) {
        memcpy(self->way, start, n_roads);

        guint n_wide = narrow_all(self, streets, is_urgent);
        gboolean has_widened = FALSE;

        for (guint r = 0; r < n_roads; r++)
            has_widened |= self->way[r] == OW_BOTH && start[r] != OW_BOTH;
        if (n_wide < fewest && !has_widened) {
            fewest = n_wide;
            memcpy(best, self->way, n_roads);
        }
    }
    memcpy(self->way, best, n_roads);
}

static void
keep_a_layout(Decider *self)
{
    OwNetwork *network = self->network;
    g_auto(OwStreetList) streets;

    ow_street_list_init(&streets, network);
    build_layout(self, &streets);

    /* Without bans any road but a bridge can be narrowed (Boesch and Tindell), unless the network
     * does not work as it is; and then opening the road may be what mends it. */
    for (guint r = 0; r < network->n_roads && network->properties.n_bans > 0; r++) {
        if (self->is_opened[r] && self->way[r] == OW_BOTH) {
            ow_road_set_kind(&network->roads[r], OW_ROAD_TWO_WAY);
            self->decided.n_open--;
            self->decided.n_for_bans++;
        }
    }
    for (guint s = 0; s < streets.n_streets; s++)
        cut_street(self, streets.legs.items + streets.legs.first[s],
                   ow_groups_size(&streets.legs, s));
}

OwDecided
ow_network_decide_and_report(OwNetwork *network, const OwSelection *selection, OwDecision decision)
{
    g_return_val_if_fail(!selection || ow_selection_fits(selection, network), (OwDecided){0});

    g_autofree guint8 *way = ow_bytes_new(network->n_roads, OW_BOTH);
    g_autofree guint8 *is_opened = ow_bytes_new(network->n_roads, FALSE);
    Decider self = {.network = network, .way = way, .is_opened = is_opened};

    open_roads(&self, selection, decision);
    if (selection)
        ow_streets_cut_around(network, selection->roads, NULL);

    /* Unlocking alone loses no layout. */
    if (decision == OW_DECIDE_LOCAL ||
        (decision == OW_DECIDE_ALL &&
         (ow_network_has_bans(network) || ow_network_has_gates(network))))
        keep_a_layout(&self);
    return self.decided;
}

guint
ow_network_decide(OwNetwork *network, const OwSelection *selection, OwDecision decision)
{
    return ow_network_decide_and_report(network, selection, decision).n_open;
}
