/* Stepping through the shortcuts that the map shows, worst first. When those change, the tour stays
 * with its pair of borders, and ends if that is a shortcut no more. An edit ends it too.
 *
 * Signals: "changed"; and "arrived", when the stop that a step asked for is known. */
#pragma once

#include "app/state/measures/area-measures.h"
#include "render/map/route.h"

#define OW_TYPE_TOUR (ow_tour_get_type())
G_DECLARE_FINAL_TYPE(OwTour, ow_tour, OW, TOUR, GObject)

typedef struct {
    guint rank, n_shortcuts; /* the worst has rank 0 */
    OwRoute through, round;  /* the latter takes INFINITY if there is no way along main roads */
} OwTourStop;

OwTour *ow_tour_new(OwSurvey *survey, OwDocument *document);

gboolean ow_tour_can_step(OwTour *self);

/* Begins at the worst, and goes round from the last to the first. */
void ow_tour_step(OwTour *self, OwHeading heading);
void ow_tour_end(OwTour *self);

/* Lends the shortcut on show until the next signal; NULL if there is none. */
const OwTourStop *ow_tour_get_stop(OwTour *self);
