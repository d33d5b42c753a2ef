/* A network under one layout, with things marked. The canvas, the thumbnails and every export
 * draw a scene. Once shared it is frozen, so any thread may draw it. */
#pragma once

#include "measure/shortcuts.h"
#include "model/plan/changes.h"
#include "render/map/geometry.h"
#include "render/map/symbols.h"
#include "render/paint/viewport.h"

typedef enum {
    OW_MARK_CHANGED = 1 << 0,
    OW_MARK_SELECTED = 1 << 1,
    OW_MARK_CULPRIT = 1 << 2,
    OW_MARK_STREET = 1 << 3, /* in the street of a selected road */
    OW_MARK_AREA = 1 << 4,   /* a tint on the ground, where the others are glows */
    OW_MARK_RECENT = 1 << 5, /* by the last step or repair, whatever today is */
} OwMark;

typedef enum {
    OW_DETAIL_THUMBNAIL, /* roads only */
    OW_DETAIL_SCREEN,    /* and the names that fit their roads, or all in a roomy drawing */
    OW_DETAIL_PAPER,     /* and any name that there is room for */
} OwDetail;

/* An amount for each road, such as its shortcuts, shown as a band of that width under it. */
typedef struct {
    double *amounts;                /* NULL for no bands; a road with 0 has none */
    guint8 *tones;                  /* the OwTone of each; NULL if all are plain */
    double greatest;                /* gets the widest band; pictures to be compared share it */
    char *(*format)(double amount); /* words a whole amount for the legend, which frees that */
    gboolean is_illustrative;       /* the amounts come from made-up demand */
} OwBands;

static inline OwTone
ow_bands_get_tone(const OwBands *bands, guint road)
{
    return bands->tones ? bands->tones[road] : OW_TONE_PLAIN;
}

/* Whether @road has a band with a tone, which lies on the road and not under it. */
static inline gboolean
ow_bands_cover(const OwBands *bands, guint road)
{
    return bands->tones && bands->amounts[road] > 0;
}

/* Something of the caller's that lies over the roads, and under their names. */
typedef struct {
    void (*draw)(const OwStyle *style, const OwGeometry *geometry, const OwViewport *view,
                 gconstpointer data);
    gconstpointer data; /* borrowed */
} OwOverlay;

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
    double *shares;  /* NULL, or for each road the share of layouts in which it runs as here */
    OwBands bands;   /* the scene frees their arrays */
    guint8 *changes; /* NULL, or the OwChange of each road; see ow_scene_show_changes() */
    guint n_changes;
    GArray *condition_marks, *condition_route; /* or NULL; see condition-marks.h */
    OwOverlay overlay;                         /* or zeros */
    gboolean shows_scenery;                    /* which all but thumbnails do at first */
    gboolean omits_unseen;                     /* on paper, roads out of view get no element */
    gboolean shows_all_nodes; /* on a map, wherever they have room, as they do in a drawing */
} OwScene;

/* What else a picture holds, in the pixels of its view. */
typedef struct {
    const OwBox *taken; /* names and arrows keep clear of these */
    guint n_taken;
    double overscan; /* how much on each side is out of sight, and so gets no names */
} OwClearance;

/* A scene with nothing marked, for the caller to unref. It keeps references to @geometry and
 * @layout, and borrows @palette. Without a layout, nothing is decided. Linear. */
OwScene *ow_scene_new(const OwGeometry *geometry, const OwLayout *layout, const OwPalette *palette,
                      OwDetail detail);
OwScene *ow_scene_ref(const OwScene *scene);
void ow_scene_unref(OwScene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwScene, ow_scene_unref)

/* Dots the roads that a step from @other would direct otherwise. */
void ow_scene_mark_changes(OwScene *scene, const OwLayout *other);

/* Marks as changed all roads that run otherwise in @other, with a direction or not. */
void ow_scene_mark_differences(OwScene *scene, const OwLayout *other);

/* Marks each road that runs otherwise than today, with the symbol for its kind of change. */
void ow_scene_show_changes(OwScene *scene);

static inline OwChange
ow_scene_get_change(const OwScene *scene, guint road)
{
    return scene->changes ? scene->changes[road] : OW_CHANGE_NONE;
}

/* Gives the scene bands for how many shortcuts use each road, on a scale that also fits those that
 * they are @compared with, unless that is NULL. */
void ow_scene_show_shortcuts(OwScene *scene, const OwShortcuts *shortcuts,
                             const OwShortcuts *compared);

/* Lends the scenery that it shows, or NULL. */
static inline const OwScenery *
ow_scene_get_scenery(const OwScene *scene)
{
    return scene->shows_scenery ? scene->geometry->network->properties.scenery : NULL;
}

/* Whether @road only sets the scene: on a map, outside the area, and neither open nor changed. */
gboolean ow_scene_is_quiet(const OwScene *scene, guint road);

OwLook ow_scene_get_look(const OwScene *scene, guint road);

/* Whether the network is an evacuation with starting points or exits. Linear. */
gboolean ow_scene_has_terminals(const OwScene *scene);

/* Whether roads lead into @node and none leads out, though it is no starting point or exit. A scene
 * with terminals marks such nodes. */
gboolean ow_scene_traffic_ends_at(const OwScene *scene, guint node);

/* The style in which the scene is drawn at this zoom. It borrows @painter. */
OwStyle ow_scene_get_style(const OwScene *scene, const OwViewport *view, OwPainter *painter);

/* That @style as it applies to one road. */
OwStyle ow_scene_get_road_style(const OwScene *scene, const OwStyle *style, guint road);

/* As ow_find_passages() for the @box of the world, but none where they are too small to draw, nor
 * in a plain graph. */
GArray *ow_scene_find_passages(const OwScene *scene, const OwViewport *view, OwBox box);

/* Only the canvas shows the background image. */
void ow_scene_paint_backdrop(const OwScene *scene, const OwViewport *view, cairo_t *cr);

/* Draws all that is in view, but no background. The cost follows the roads in view; on paper, all
 * roads unless it omits the unseen. Returns whether it drew a bridge. */
gboolean ow_scene_draw(const OwScene *scene, const OwViewport *view, OwPainter *painter);
gboolean ow_scene_draw_around(const OwScene *scene, const OwViewport *view, OwPainter *painter,
                              const OwClearance *clearance);

/* The pixel at the middle of the arrow on @road nearest to @pixel. FALSE if it has none. */
gboolean ow_scene_find_arrow(const OwScene *scene, const OwViewport *view, guint road,
                             OwPoint pixel, OwPoint *arrow);
