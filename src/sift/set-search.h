/* Goes through a set depth first, in the layout order, and leaves out each stretch of candidates
 * whose common directions already break a condition. */
#pragma once

#include "sift/layout-set-private.h"

/* Borrows @layout, which has these @values in @branch. Returns whether to carry on. */
typedef gboolean (*OwFoundFunc)(const OwLayout *layout, const OwBranch *branch,
                                const guint8 *values, gpointer data);

typedef struct {
    OwHeading heading;
    const OwLayout *after; /* a feasible layout to start beyond, or NULL */
    const OwLayout *near;  /* or NULL; its directions are tried first, in place of the order */
    guint64 most_checks;   /* 0 for no limit */

    OwFoundFunc found;
    gpointer data;
} OwSetSearch;

/* Returns whether it came to the end of the set. Exponential at worst, in O(m) memory. */
gboolean ow_layout_set_search(const OwLayoutSet *set, const OwSetSearch *search,
                              OwProgress *progress);

/* The first layout of a @search without a function, for the caller to unref. If there is none,
 * @is_over tells whether that is proven. */
OwLayout *ow_layout_set_search_first(const OwLayoutSet *set, OwSetSearch search, gboolean *is_over,
                                     OwProgress *progress);
