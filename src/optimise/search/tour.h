/* Every layout that a search must try for a proof, where those are few. For one thread at a time.
 */
#pragma once

#include "solve/list/cursor.h"

typedef struct {
    guint n_layouts, n_taken;

    /* Private. */
    OwCursor *cursor;
    const GPtrArray *diagrams;
    guint at;
    gulong number; /* of the next layout in the diagram that it is at */
} OwTour;

/* Goes through the borrowed OwLayoutDiagrams, or if those are NULL, the layouts of @problem.
 * Returns FALSE if they are more than @most, or if cancelled. The caller clears it either way. */
gboolean ow_tour_init(OwTour *self, const OwProblem *problem, const GPtrArray *diagrams, guint most,
                      const OwProgress *progress);
void ow_tour_clear(OwTour *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwTour, ow_tour_clear)

/* The next layout, which is much like the last, for the caller to unref. NULL at the end. */
OwLayout *ow_tour_take(OwTour *self);
