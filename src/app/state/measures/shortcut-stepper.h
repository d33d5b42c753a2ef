/* Stepping through the shortcuts that the map shows, worst first. When those change, it stays
 * with its pair of borders, and ends if that is a shortcut no more. An edit ends it too.
 *
 * Signals: "changed"; and "arrived", when the shortcut that a step asked for is known. */
#pragma once

#include "app/state/measures/area-measures.h"
#include "render/map/route.h"

#define OW_TYPE_SHORTCUT_STEPPER (ow_shortcut_stepper_get_type())
G_DECLARE_FINAL_TYPE(OwShortcutStepper, ow_shortcut_stepper, OW, SHORTCUT_STEPPER, GObject)

typedef struct {
    guint rank, n_shortcuts; /* the worst has rank 0 */
    OwRoute through, round;  /* the latter takes INFINITY if there is no way along main roads */
} OwShownShortcut;

OwShortcutStepper *ow_shortcut_stepper_new(OwAreaMeasures *area_measures, OwDocument *document);

gboolean ow_shortcut_stepper_can_step(OwShortcutStepper *self);

/* Begins at the worst, and goes round from the last to the first. */
void ow_shortcut_stepper_step(OwShortcutStepper *self, OwHeading heading);
void ow_shortcut_stepper_end(OwShortcutStepper *self);

/* Lends the shortcut on show until the next signal; NULL if there is none. */
const OwShownShortcut *ow_shortcut_stepper_get_shown(OwShortcutStepper *self);
