/* Layouts as lines of text, in the layout order, as fast as they can be written. */
#pragma once

#include "solve/diagram/index.h"

/* Without a complete index, layouts are skipped by counting them off, so there is a limit. */
#define OW_MAX_BLIND_SKIP G_GUINT64_CONSTANT(100000000000)

/* Takes whole lines. Returns whether to carry on. */
typedef gboolean (*OwWriteFunc)(const char *text, gsize length, gpointer data);

typedef struct {
    OwInteger skip; /* within the shard */
    guint64 limit;
    guint64 shard, n_shards; /* counting from 0; 0 of 1 is everything */
    gsize budget;            /* for an index, if skipping or sharding calls for one */
    gboolean steady;         /* use the output queue, and write each line as it comes */

    OwWriteFunc write;
    gpointer data;
} OwListing;

/* How many of @count numbered layouts @listing asks for. Sets @first to the number of the first. */
guint64 ow_listing_locate(const OwListing *listing, mpz_srcptr count, mpz_ptr first);

/* Hands the layouts that @listing asks for to its write function, a line each. With a complete
 * index a shard is a stretch of the order. Without one, the order is cut into blocks of up to a
 * million layouts, which are dealt to the shards in turn. A steady listing has no skip and one
 * shard.
 *
 * Returns FALSE and sets @error if cancelled, or beyond OW_MAX_BLIND_SKIP or OW_MAX_STEADY_CHOICES.
 * Being stopped by the write function is no error. O(m) for each line, and the cost of an index if
 * there are shards or a long skip. */
gboolean ow_list_layouts(const OwLayoutOrder *order, const OwListing *listing, OwProgress *progress,
                         GError **error);
