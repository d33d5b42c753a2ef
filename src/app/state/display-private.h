/* display.c keeps the state and follows the document; display-scene.c makes a scene of it. */
#pragma once

#include "app/state/display.h"

/* Indices of things to mark. Either array may be NULL. */
typedef struct {
    GArray *roads, *nodes;
} OwMarked;

struct _OwDisplay {
    GObject parent_instance;

    OwBrowser *browser;
    OwDocument *document;
    OwTrip *trip;
    OwSpotlight *spotlight;
    OwAreaMeasures *area_measures;
    OwTraffic *traffic;
    OwShortcutStepper *stepper;
    OwBackdropLoader *backdrop_loader;
    OwScene *scene; /* made when first needed */

    const OwPalette *palette;
    gboolean shading, shows_today, marks_changes, shows_bands, is_improving;
    gboolean shows_traffic, shows_difference, shows_scenery, shows_all_nodes;
    gboolean had_demand;
    gboolean marks_are_brief; /* they go with the present layout */
    OwGeometry *preview;
    OwLayout *proposal;
    OwLayout *faulty;
    char *faulty_banner;
    OwMarked culprits; /* of the faulty layout */
    OwMarked pointed_at, repaired;

    /* What the scene was made from, apart from the document. */
    OwLayout *shown_layout;
    const OwObstacle *shown_obstacle;
    gboolean shown_shares, shown_works;
    gboolean shown_area_measures;
};

/* Each lends what the scene is to show of that, or NULL. */
const OwObstacle *ow_display_get_obstacle(OwDisplay *self);
const OwRoadShares *ow_display_get_road_shares(OwDisplay *self);
const OwMeasuredArea *ow_display_get_area(OwDisplay *self);

/* A new scene, for the caller to unref. Linear. */
OwScene *ow_display_compose(OwDisplay *self);

/* The guint roads that are new in @after, or of another kind or lock. The caller unrefs them. */
GArray *ow_find_alterations(const OwNetwork *before, const OwNetwork *after);
