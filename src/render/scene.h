/* A network under one layout, with things marked. The canvas, the thumbnails and every export
 * draw a scene. Once shared it is frozen, so any thread may draw it. */
#pragma once

#include "measure/shortcuts.h"
#include "render/geometry.h"
#include "render/symbols.h"
#include "render/viewport.h"

typedef enum {
    OW_MARK_CHANGED = 1 << 0,
    OW_MARK_SELECTED = 1 << 1,
    OW_MARK_CULPRIT = 1 << 2,
    OW_MARK_STREET = 1 << 3, /* in the street of a selected road */
    OW_MARK_AREA = 1 << 4,   /* a tint on the ground, where the others are glows */
} OwMark;

typedef enum {
    OW_DETAIL_THUMBNAIL, /* roads only */
    OW_DETAIL_SCREEN,    /* and the names that fit their roads */
    OW_DETAIL_PAPER,     /* and any name that there is room for */
} OwDetail;

/* An amount for each road, such as its shortcuts, shown as a band of that width under it. */
typedef struct {
    double *amounts;                /* NULL for no bands; a road with 0 has none */
    double greatest;                /* gets the widest band; pictures to be compared share it */
    char *(*format)(double amount); /* words a whole amount for the legend, which frees that */
} OwBands;

typedef struct {
    OwGeometry *geometry;
    OwLayout *layout;
    const OwPalette *palette;
    OwDetail detail;
    cairo_surface_t *backdrop; /* NULL, or the pixels of the network's background image */
    guint8 *road_marks;        /* OwMark */
    guint8 *node_marks;
    GArray *culprit_bans;     /* NULL, or the OwTurn of each ban to point out */
    const char *change_label; /* what OW_MARK_CHANGED means, for the legend */
    double *shares; /* NULL, or for each road the share of layouts in which it runs as here */
    OwBands bands;  /* the scene frees the amounts */
} OwScene;

/* A scene with nothing marked, for the caller to unref. It keeps references to @geometry and
 * @layout, and borrows @palette. Without a layout, nothing is decided. Linear. */
OwScene *ow_scene_new(const OwGeometry *geometry, const OwLayout *layout, const OwPalette *palette,
                      OwDetail detail);
OwScene *ow_scene_ref(const OwScene *scene);
void ow_scene_unref(OwScene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwScene, ow_scene_unref)

/* Marks as changed the roads that have a direction here and run otherwise in @other. */
void ow_scene_mark_changes(OwScene *scene, const OwLayout *other);

/* The same for all roads that run otherwise, with a direction or not. */
void ow_scene_mark_differences(OwScene *scene, const OwLayout *other);

/* Gives the scene bands for how many shortcuts use each road, on a scale that also fits those that
 * they are @compared with, unless that is NULL. */
void ow_scene_show_shortcuts(OwScene *scene, const OwShortcuts *shortcuts,
                             const OwShortcuts *compared);

OwLook ow_scene_get_look(const OwScene *scene, guint road);

/* Whether the network is an evacuation with starting points or exits. Linear. */
gboolean ow_scene_has_terminals(const OwScene *scene);

/* Whether roads lead into @node and none leads out, though it is no starting point or exit. A scene
 * with terminals marks such nodes. */
gboolean ow_scene_traffic_ends_at(const OwScene *scene, guint node);

/* The style in which the scene is drawn at this zoom. It borrows @painter. */
OwStyle ow_scene_get_style(const OwScene *scene, const OwViewport *view, OwPainter *painter);

/* Only the canvas shows the background image. */
void ow_scene_paint_backdrop(const OwScene *scene, const OwViewport *view, cairo_t *cr);

/* Draws all that is in view, but no background. The cost follows the roads in view; on paper, all
 * roads. Returns whether it drew a bridge, which the legend needs to know. */
gboolean ow_scene_draw(const OwScene *scene, const OwViewport *view, OwPainter *painter);

/* The pixel at the middle of the arrow on @road nearest to @pixel. FALSE if it has none. */
gboolean ow_scene_find_arrow(const OwScene *scene, const OwViewport *view, guint road,
                             OwPoint pixel, OwPoint *arrow);
