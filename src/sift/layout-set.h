/* The layouts of a network that meet its conditions, in the layout order.
 *
 * As many conditions as there is room and time for are built into decision diagrams. If that is all
 * of them, the set is numbered: it knows its exact count, and goes between layouts and numbers at
 * once. The others are checked layout by layout. With no condition in force a set is its index, and
 * costs nothing more. Frozen, and may be shared between threads. */
#pragma once

#include "measure/condition-checker.h"
#include "solve/count/road-shares.h"
#include "solve/diagram/listing.h"
#include "solve/list/lister.h"

typedef struct OwLayoutSet OwLayoutSet;

typedef struct {
    gsize budget;           /* bytes for diagrams */
    double seconds;         /* for building conditions in; what is left then is checked instead */
    gboolean hides_mirrors; /* keep one of each pair, if ow_network_has_mirror_images() */
} OwSiftOptions;

/* Whether turning every road round makes of each layout another, that meets the conditions alike.
 */
gboolean ow_network_has_mirror_images(const OwNetwork *network);

/* @order and @index are of @network, or of one with the same OW_ASPECTS_OF_LAYOUTS, so they serve
 * while conditions come and go. @index may be incomplete, or NULL; the set is then not numbered.
 * Keeps references to all three. The caller unrefs the set, which may be empty. NULL if cancelled.
 */
OwLayoutSet *ow_layout_set_new(const OwNetwork *network, const OwLayoutOrder *order,
                               const OwIndex *index, const OwSiftOptions *options,
                               OwProgress *progress);
OwLayoutSet *ow_layout_set_ref(const OwLayoutSet *set);
void ow_layout_set_unref(OwLayoutSet *set);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLayoutSet, ow_layout_set_unref)

const OwNetwork *ow_layout_set_get_network(const OwLayoutSet *set);
const OwLayoutOrder *ow_layout_set_get_order(const OwLayoutSet *set);
gsize ow_layout_set_get_budget(const OwLayoutSet *set);
gboolean ow_layout_set_is_numbered(const OwLayoutSet *set);

/* Whether a feasible @layout is in the set. Costs a check of the conditions. */
gboolean ow_layout_set_has(const OwLayoutSet *set, const OwLayout *layout, OwProgress *progress);

/* The caller clears the count, or frees the shares. Both are exact if the set is numbered, and
 * otherwise estimates, which the time of @progress may make finer. */
OwCount ow_layout_set_count(const OwLayoutSet *set, OwProgress *progress);
OwRoadShares *ow_layout_set_find_shares(const OwLayoutSet *set, OwProgress *progress);

/* For a numbered set, as the functions of an index. Numbers count from 0. */
OwLayout *ow_layout_set_dup_layout(const OwLayoutSet *set, mpz_srcptr number);
void ow_layout_set_find_number(const OwLayoutSet *set, const OwLayout *layout, mpz_ptr number);

/* The layout of the set that comes next after a feasible @from, which need not be in it; or for
 * NULL the first that one meets with this @heading. The caller unrefs it. NULL at the end, and if
 * the work is stopped first, which is possible in a set that is not numbered. */
OwLayout *ow_layout_set_step(const OwLayoutSet *set, const OwLayout *from, OwHeading heading,
                             OwProgress *progress);

/* A random layout, for the caller to unref. NULL if the set is empty or the work is stopped first.
 */
OwLayout *ow_layout_set_sample(const OwLayoutSet *set, GRand *rand, OwProgress *progress);
gboolean ow_layout_set_samples_uniformly(const OwLayoutSet *set);

/* As ow_list_layouts(). */
gboolean ow_layout_set_list(const OwLayoutSet *set, const OwListing *listing, OwProgress *progress,
                            GError **error);

/* One OwLayoutDiagram for each branch of the order that has a layout left, in order, for the caller
 * to unref; see sift/diagram/layout-diagram.h. They hold every layout of the set, and if it is
 * numbered, no other. NULL if the index is not complete, or if cancelled. */
GPtrArray *ow_layout_set_dup_diagrams(const OwLayoutSet *set, OwProgress *progress);
