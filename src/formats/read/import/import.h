/* A network on its way in from another program's file.
 *
 * A reader adds nodes and links in the file's own coordinates, and says what kind of file it is.
 * ow_import_finish() then does what all formats share: it pairs opposite links, projects and
 * measures, places nodes, marks gates, adds trips, closes what is clipped off, forms streets and
 * bans turns.
 *
 * Bad data fails the input at the @line given. Texts and points are copied. */
#pragma once

#include "base/progress.h"
#include "formats/read/import/summary.h"
#include "formats/text/input.h"

#define OW_OSM_CREDIT "© OpenStreetMap contributors"

/* A point that cars cannot pass. */
typedef struct {
    const char *node; /* its id, or NULL */
    OwPoint at;       /* in the file's coordinates, or NAN */
} OwBarrier;

/* A movement that the file forbids. */
typedef struct {
    OwBan ban;         /* by the ids of links, which may yet be paired */
    guint restriction; /* those with one number are neighbours, and stand or fall together */
} OwLinkBan;

/* What was left out of OpenStreetMap's ways. */
typedef struct {
    guint n_not_for_cars, n_service, n_timed;
    guint n_absent;        /* references to nodes that the file lacks */
    GHashTable *cut_ids;   /* the set of ways that have those */
    GHashTable *timed_ids; /* the set of ways with a rule that holds only at times */
} OwOsmTally;

typedef struct {
    OwInput *input;
    OwInput *trip_table; /* or NULL */
    const OwOpenOptions *options;
    OwProgress *progress;
    OwNetwork *network;        /* a node is at NAN until it has a position */
    GHashTable *nodes, *roads; /* from ids to indices */
    OwSummary *summary;
    GArray *barriers; /* OwBarrier */
    GArray *bans;     /* OwLinkBan */
    GArray *bounds;   /* OwBox: the areas that the file says it covers */
    OwOsmTally osm;
    struct OwOsmObjects *objects; /* to make scenery of, or NULL */
    GDestroyNotify free_objects;
    GArray *runs_on; /* of each link, as a byte: it carries on the one before, in one way or line */
    guint n_flaws;   /* see link-supply.h */
    char *first_flaw;

    gboolean is_finished;     /* the file had it all, in our terms */
    gboolean is_map;          /* of real roads, not a plain graph */
    gboolean pairs_links;     /* opposite one-way links make a two-way road */
    gboolean doubles_two_way; /* a two-way road may be there once in each direction */
    gboolean has_loose_unit;  /* lengths are in a unit that must be worked out */
    double length_unit;       /* in metres, if the file names the unit of its lengths; else 0 */
    gboolean is_in_degrees;
    char *crs; /* or else in this reference system, if it is not NULL */
} OwImport;

/* Starts an empty network. The arguments are borrowed until the import is cleared; @progress may be
 * NULL. To keep the network beyond that, take a reference. */
void ow_import_init(OwImport *import, OwInput *input, const OwOpenOptions *options,
                    OwProgress *progress);
void ow_import_clear(OwImport *import);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwImport, ow_import_clear)

/* The index of the node with this id, which is added if it is new. One hash lookup. */
guint ow_import_node(OwImport *import, guint line, const char *id);

/* Adds a road between two nodes, by index, that is one-way as given, two-way, closed, or with
 * OW_OPEN undirected. An id that is missing or taken is made unique. The road is lent until the
 * next link. */
OwRoad *ow_import_link(OwImport *import, guint line, const char *id, guint from, guint to,
                       OwWay way);

/* Gives the last link the inner points of a line, as its bends. */
void ow_import_shape(OwImport *import, const OwPoint *points, guint n_points);

/* Forbids leaving the link @from into the link @to at the node @at. All are indices as the reader
 * knows them: a link's is `network->n_roads - 1` just after it is added. The ban follows the links
 * when they are paired or turned round. It is void if today's directions rule the movement out, and
 * is dropped if it would strand a road. Does nothing without the option `turn_bans`. */
void ow_import_ban(OwImport *import, guint from, guint at, guint to);

/* The same for a further movement of the last ban's restriction, which is kept or dropped whole. */
void ow_import_ban_also(OwImport *import, guint from, guint at, guint to);

/* Says that the network carries on beyond a node. Does nothing without the option `open_edges`. */
void ow_import_mark_gate(OwImport *import, guint node);

/* States an area that the map was cut to, in the file's coordinates. With `open_edges`, nodes
 * outside all such areas become gates; if none is stated, loose ends near the edge do. */
void ow_import_add_bounds(OwImport *import, OwBox bounds);

/* A copy of a name that the network owns, or NULL if it is how Python writes "none". Of a Python
 * list, it keeps the first. */
const char *ow_import_name(OwImport *import, const char *text);

/* Adds a sentence to the summary. */
void ow_import_note(OwImport *import, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same for a sentence about some roads, which the window can then show. Takes over @road_ids,
 * which holds the `id` of each as the network has it. */
void ow_import_note_roads(OwImport *import, GPtrArray *road_ids, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* The first few different names of some roads, for a note and for the caller to free. If none has
 * a name, their ids. O(roads in the network). */
char *ow_import_list_roads(const OwImport *import, const GPtrArray *road_ids);

/* Opens the file beside this one whose name has @other in place of the last @own, for the caller to
 * free. NULL if there is none. */
OwInput *ow_import_open_sibling(OwImport *import, const char *own, const char *other);

/* With the option `finds_trips`, takes such a file for the trip table, unless one was named. */
void ow_import_look_for_trips(OwImport *import, const char *own, const char *other);

/* Takes coordinates for degrees if they would be a plausible town as such. O(nodes). */
void ow_import_guess_degrees(OwImport *import);

/* Appends to @points, as OwPoint, those in a text such as "1,2 3,4" or "LINESTRING (1 2, 3 4)".
 * @between goes between points, and a third coordinate is dropped. A bad number fails @input. */
void ow_parse_points(OwInput *input, guint line, const char *text, char between, GArray *points);

/* A hash table whose keys point to an OwPoint, which it borrows. They must be exactly equal. */
GHashTable *ow_position_table_new(void);
