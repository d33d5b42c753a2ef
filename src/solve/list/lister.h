/* A lister moves through the orientations of one core in lexicographic order of its variables,
 * forward before backward. Every goal's algorithm has this one interface.
 *
 * A lister borrows its core, its progress and @values, an array with a byte for each variable, to
 * which it writes each orientation. It allocates nothing once it is made. The caller frees it. */
#pragma once

#include "solve/reduce/partial-layout.h"

/* A heading is also the value that a variable takes first when moving that way. */
typedef enum { OW_NEXT = OW_FORWARD, OW_PREVIOUS = OW_BACKWARD } OwHeading;

static inline OwWay
ow_heading_last_value(OwHeading heading)
{
    return ow_direction_reverse((OwWay)heading);
}

typedef struct OwLister OwLister;

struct OwLister {
    /* Goes to the first orientation that one meets with this heading. */
    void (*start)(OwLister *lister, OwHeading heading);
    /* Returns FALSE, and stays, if there is no more. */
    gboolean (*step)(OwLister *lister, OwHeading heading);
    /* Carries on from the orientation that the caller has put in the array. */
    void (*seek)(OwLister *lister);
    void (*free)(OwLister *lister);
};

static inline void
ow_lister_free(OwLister *lister)
{
    lister->free(lister);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLister, ow_lister_free)

/* Walks the tree of partial layouts, down to the first @depth variables. With all of them, on a
 * strong core, this is Algorithm 1 of Conte, Grossi, Marino, Rizzi and Versari: O(m) amortised time
 * for a step, and O(m) memory. With turns the tree still has no dead end, but no bound holds. */
OwLister *ow_tree_lister_new(const OwCore *core, guint depth, guint8 *values, OwProgress *progress);

/* The same behind the paper's output queue: O(m) delay, for O(m²) memory and time before the first
 * orientation. It only starts, steps and starts again, heading OW_NEXT. */
OwLister *ow_steady_lister_new(const OwCore *core, guint8 *values, OwProgress *progress);

/* For a swept acyclic core that is well ordered and has no locks: O(m) delay if any node may be a
 * source, and otherwise O(mn). */
OwLister *ow_acyclic_lister_new(const OwCore *core, guint8 *values);

/* How many arcs such a lister has looked at so far; 0 for a lister of any other kind. */
guint64 ow_acyclic_lister_get_effort(const OwLister *lister);

/* For the first @depth variables of any swept acyclic core, in O(m) memory. A start or a step takes
 * O(m²) time at worst, and a few passes if there are few locks. */
OwLister *ow_guessing_lister_new(const OwCore *core, guint depth, guint8 *values,
                                 OwProgress *progress);
