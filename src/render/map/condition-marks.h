/* Conditions on the map: faint, but for the one that the user attends to. */
#pragma once

#include "model/conditions.h"
#include "render/map/route.h"

typedef enum {
    OW_SIGN_TOGETHER, /* a dashed tie between two roads */
    OW_SIGN_EITHER,   /* an arrow beside a road */
    OW_SIGN_INFLOW,   /* a ring round a place */
    OW_SIGN_TRIP_END, /* a lettered pin */
    OW_SIGN_AVOIDED,  /* a crossed one */
    OW_N_CONDITION_SIGNS,
} OwConditionSign;

/* Marks the conditions in force in the scene's network, and clearly that in @focus, with its
 * @route. Either may be NULL; the scene keeps copies. Costs as much as the conditions are long. */
void ow_scene_show_conditions(OwScene *scene, const OwCondition *focus, const OwRoute *route);

void ow_draw_conditions(const OwScene *scene, const OwViewport *view, const OwStyle *style);

/* A bit for each OwConditionSign that the scene has. */
guint ow_scene_find_condition_signs(const OwScene *scene);

/* For a legend: lends the translated words for a @sign, and draws it between two pixels. */
const char *ow_condition_sign_get_label(OwConditionSign sign);
void ow_draw_condition_sample(const OwStyle *style, OwConditionSign sign, const OwPoint ends[2]);
