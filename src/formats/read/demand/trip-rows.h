/* The rows of a trip table, whatever its format, on their way to being a network's trips.
 *
 * Bad data fails the input at the @line given. */
#pragma once

#include "formats/read/demand/zoning.h"
#include "formats/read/import/summary.h"
#include "formats/text/input.h"

/* Of rows that have trips. */
#define OW_MAX_TRIP_ROWS 10000000

/* What a table says that its origins and destinations are. */
typedef enum {
    OW_ENDS_UNSAID, /* each is a zone, or else a node by its id or its name */
    OW_ENDS_ZONES,  /* which is like saying nothing, if the network has none */
    OW_ENDS_NODES,
} OwTripEnds;

typedef struct {
    OwInput *input;
    OwZoning *zoning;
    OwSummary *summary;
    OwTripEnds ends;
    GArray *trips; /* OwTrips */
    double total;
    const char *count_name; /* for errors; translating it for each row would be slow */

    guint n_own_zones;         /* that the network had */
    GHashTable *nodes, *names; /* to indices of nodes; NULL until one is needed */
    guint *zone_of_node;
    GHashTable *met; /* from the texts that meant nodes, to their zones */
} OwTripRows;

/* The arguments are borrowed until it is cleared. */
void ow_trip_rows_init(OwTripRows *rows, OwInput *input, OwZoning *zoning, OwSummary *summary);
void ow_trip_rows_clear(OwTripRows *rows);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwTripRows, ow_trip_rows_clear)

/* The zone that @text stands for. A node becomes one when it is first named. OW_NONE after a
 * failure. Constant time, but for one pass over the nodes. */
guint ow_trip_rows_find_zone(OwTripRows *rows, guint line, const char *text);

/* Whether @text stands for any zone or node. */
gboolean ow_trip_rows_is_place(OwTripRows *rows, const char *text);

/* Does nothing for a @count of 0, or after a failure. */
void ow_trip_rows_add(OwTripRows *rows, guint line, guint from, guint to, double count);

/* Sorts the trips, adds up those of one pair, and notes what was read. Fails if there are none. */
void ow_trip_rows_finish(OwTripRows *rows);

/* The readers. Each adds the rows of the input, in linear time. @head is the start of a text. */
gboolean ow_tntp_trips_recognise(const char *head);
void ow_tntp_trips_read(OwTripRows *rows);
void ow_csv_trips_read(OwTripRows *rows);
