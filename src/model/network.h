/* A road network.
 *
 * A network is changed only by the one who made or copied it. Once shared it is frozen, so a
 * reference is a snapshot that any thread may read. Records are plain values: their texts and
 * arrays lie in an arena that all copies share, and are replaced, never changed. Copying is thus
 * two memcpy calls, and a record is known across copies by the address of its id.
 *
 * Nodes and roads are passed by index. Functions that run once for each road do not check it. */
#pragma once

#include "base/arena.h"
#include "base/lookup.h"
#include "graph/graph.h"
#include "model/scenery.h"

#define OW_MAX_ROADS 2000000
#define OW_MAX_NODES (2 * OW_MAX_ROADS)
#define OW_MAX_COORDINATE 1e9 /* metres */
#define OW_MAX_AMOUNT 1e15    /* of a length or a cost */

#define OW_MAIN_SPEED 50.0 /* km/h */
#define OW_LOCAL_SPEED 30.0

/* The nearest point within OW_MAX_COORDINATE. */
static inline OwPoint
ow_point_confine(OwPoint point)
{
    return (OwPoint){CLAMP(point.x, -OW_MAX_COORDINATE, OW_MAX_COORDINATE),
                     CLAMP(point.y, -OW_MAX_COORDINATE, OW_MAX_COORDINATE)};
}

typedef enum { OW_ROAD_TWO_WAY, OW_ROAD_ONE_WAY, OW_ROAD_CLOSED } OwRoadKind;
typedef enum { OW_GOAL_STRONG, OW_GOAL_CYCLIC, OW_GOAL_ACYCLIC } OwGoalKind;
typedef enum { OW_RULE_ALL, OW_RULE_SOME, OW_RULE_ONE } OwSourceRule;

/* The words that files and the command line use for these enums and for OwWay; NULL-terminated. */
extern const char *const ow_road_kind_words[];
extern const char *const ow_goal_words[];
extern const char *const ow_rule_words[];
extern const char *const ow_way_words[];

typedef struct {
    const char *id;
    const char *name;         /* or NULL, as for every name */
    const char *const *extra; /* attributes that a file had and we only keep: name, value, ... */
    OwPoint at;               /* metres east and north */
    gboolean terminal;        /* a source or an exit of an evacuation */
    gboolean is_gate;         /* the network carries on beyond it */
} OwNode;

/* A street's roads point to it; see street.h. */
typedef struct {
    const char *name;
    guint rank; /* its place among the streets */
} OwStreet;

/* What one direction of a road offers to traffic; see supply.h. Its time at a flow is
 * free_time * (1 + b * (flow / capacity)^power). */
typedef struct {
    double capacity;  /* vehicles an hour; 0 for a direction that has no values of its own */
    double free_time; /* minutes, or the file's own unit; NAN: the road's length over its speed */
    double b, power;
    double toll;
    double distance; /* in the unit that the distance factor goes by; NAN: its kilometres */
} OwSupply;

typedef struct {
    const char *id;
    const char *name;
    const char *const *extra;
    const OwPoint *bends;
    const OwStreet *street;
    const OwSupply *supply; /* two, by direction; NULL: the usual ones for its class */
    double length;          /* NAN: as long as it is drawn */
    double speed;           /* km/h; 0: the usual one for its class */
    double cost[2];         /* by direction */
    guint from, to;
    guint n_bends;
    guint leg;         /* its place in the street */
    guint8 runs;       /* OwWay: the direction in which the street passes along it */
    guint8 kind;       /* OwRoadKind */
    guint8 lock;       /* OwWay: a direction, or OW_OPEN */
    guint8 today;      /* OwWay: how it runs in the real town; OW_OPEN if that goes by its kind */
    guint8 is_fixed;   /* to be kept as it is, like a roundabout; "decide" leaves it alone */
    guint8 is_main;    /* meant for through traffic; otherwise local */
    guint8 is_filter;  /* if it is closed: an ordinary street with a bollard or the like in it */
    guint8 is_cut_off; /* if it is closed: only since a map has no way both to it and from it */
} OwRoad;

/* What makes a layout feasible. */
typedef struct {
    OwGoalKind kind;
    OwSourceRule rule;
    gboolean sinks; /* the terminal nodes are exits, not sources */
    gboolean split_streets;
} OwGoal;

/* How one road runs in a chosen layout. */
typedef struct {
    const char *road; /* an id */
    OwWay way;
} OwRun;

/* A starred layout. It names its roads, so it outlives edits and changes of order.
 *
 * It only gives directions to the roads that take one, unless it is a plan. A plan holds against
 * the roads' kinds and locks; it also has a run for each road that it closes or makes two-way, and
 * leaves the others as they are today. See plan.h. */
typedef struct {
    const char *name;
    const OwRun *runs;
    guint n_runs;
    gboolean is_plan;
} OwChosen;

/* One may not leave a road into another, or the same, at a node. These are ids, by address, so a
 * ban outlives changes of order; see bans.h. */
typedef struct {
    const char *from, *at, *to;
} OwBan;

/* An image to trace over. */
typedef struct {
    const char *file;
    OwPoint centre;
    double width;   /* metres */
    double opacity; /* 0 to 1 */
} OwBackdrop;

typedef struct OwCondition OwCondition;
typedef struct OwDemand OwDemand;

/* What belongs to the network as a whole. */
typedef struct {
    const char *name;
    const char *const *extra;
    OwGoal goal;
    const OwChosen *chosen;
    guint n_chosen;
    const OwBan *bans;
    guint n_bans;
    const OwCondition *conditions; /* see conditions.h */
    guint n_conditions;
    const char *const
        *area; /* NULL, or the ids of picked roads by address, then NULL; see area.h */
    gboolean has_origin;
    OwPoint origin;             /* the longitude and latitude of 0, 0; see globe.h */
    const char *credit;         /* that the data's licence asks for, or NULL */
    const OwBackdrop *backdrop; /* or NULL */
    const OwScenery *scenery;   /* or NULL */
    const OwDemand *demand;     /* or NULL; see demand.h */
    double demand_scale; /* of the demand that is made up for want of a table; 0: none is wanted */
    double toll_factor, distance_factor; /* the time that a unit of each is worth to a driver */
    gboolean has_own_time_unit;          /* free times are a file's, which names no unit */
    gboolean is_plain;                   /* a graph that is no map */
    gboolean drives_on_left;
} OwProperties;

typedef struct {
    OwNode *nodes;
    OwRoad *roads;
    guint n_nodes, n_roads;
    OwProperties properties;

    /* Bookkeeping. */
    OwArena *arena;
    guint node_room, road_room;
    guint64 next_serial[2]; /* for new node and road ids; 0 until first needed */
    guint next_street_rank;
} OwNetwork;

/* An empty network, whose goal is strong connectivity. */
OwNetwork *ow_network_new(void);

/* A copy is the caller's to change, and takes linear time. A reference shares the network, and so
 * freezes it. Any thread may take or drop either. */
OwNetwork *ow_network_copy(const OwNetwork *network);
OwNetwork *ow_network_ref(const OwNetwork *network);
void ow_network_unref(OwNetwork *network);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwNetwork, ow_network_unref)

/* Copies @text into the arena, as UTF-8 that XML can hold, and lends the copy for as long as the
 * network or any copy of it lives. NULL for NULL or the empty text. */
const char *ow_network_keep_text(OwNetwork *network, const char *text);

/* The same for a NULL-terminated list, whose empty texts stay. NULL for NULL or an empty list. */
const char *const *ow_network_keep_texts(OwNetwork *network, const char *const *texts);

/* These append a record and return its index. They copy @id, which the caller keeps unique, or make
 * one up if it is NULL. A new road is straight and unlocked, and costs 1 to reverse. They may move
 * the arrays, so pointers to records go stale. Constant time, amortised. */
guint ow_network_add_node(OwNetwork *network, const char *id, OwPoint at);
guint ow_network_add_road(OwNetwork *network, const char *id, guint from, guint to,
                          OwRoadKind kind);

/* Sets the numbers of records, leaving any new ones for the caller to fill. May move the arrays. */
void ow_network_resize(OwNetwork *network, guint n_nodes, guint n_roads);

/* Replaces a road's bends by a copy of @bends, which run from its start to its end. */
void ow_network_set_bends(OwNetwork *network, guint road, const OwPoint *bends, guint n_bends);

/* Keeps a copy, confined to the world. NULL, or a backdrop without a file, removes it. */
void ow_network_set_backdrop(OwNetwork *network, const OwBackdrop *backdrop);

/* Point 0 is the road's start, then come its bends, then its end. */
OwPoint ow_network_road_point(const OwNetwork *network, guint road, guint point);

/* In metres, along the bends. Linear in them. */
double ow_network_drawn_length(const OwNetwork *network, guint road);

/* The stated length if there is one, and otherwise the drawn one. */
double ow_network_road_length(const OwNetwork *network, guint road);

/* The stated speed if there is one, and otherwise the usual one, in km/h. */
static inline double
ow_road_get_speed(const OwRoad *road)
{
    return road->speed > 0 ? road->speed : road->is_main ? OW_MAIN_SPEED : OW_LOCAL_SPEED;
}

/* The time that it takes to drive, in seconds. */
double ow_network_road_time(const OwNetwork *network, guint road);

/* The node at which one enters a road to travel it in a direction. */
static inline guint
ow_road_start(const OwRoad *road, OwWay direction)
{
    return direction == OW_FORWARD ? road->from : road->to;
}

/* Unless it is stated, a one-way road runs forward today, which its default costs also assume. A
 * road that is cut off keeps its direction for the day when it is opened, and meanwhile is no
 * change. */
static inline OwWay
ow_road_get_today(const OwRoad *road)
{
    if (road->is_cut_off && road->kind == OW_ROAD_CLOSED)
        return OW_CLOSED;
    if (road->today != OW_OPEN)
        return road->today;
    return road->kind == OW_ROAD_ONE_WAY   ? OW_FORWARD
           : road->kind == OW_ROAD_TWO_WAY ? OW_BOTH
                                           : OW_CLOSED;
}

/* Whether most roads state how they run today, as those of a map do. Linear, as are those below. */
gboolean ow_network_knows_today(const OwNetwork *network);

/* The same nodes, with an edge for each road, closed ones too. It does not refer to the network. */
OwGraph *ow_network_to_graph(const OwNetwork *network);

/* A flag for each node, whether it counts: all do but those that have roads, all of them closed. */
guint8 *ow_network_find_places(const OwNetwork *network);

/* Gives for each node or road its index in @other, a relative by copying, or OW_NONE. */
guint *ow_network_match_nodes(const OwNetwork *network, const OwNetwork *other);
guint *ow_network_match_roads(const OwNetwork *network, const OwNetwork *other);
