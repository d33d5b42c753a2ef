/* One map in a frame on a page, with a north arrow, a scale bar and numbered changes. A plain
 * graph has only the numbers. */
#pragma once

#include "model/stretch.h"
#include "render/map/scene.h"
#include "traffic/flow-cache.h"

typedef enum {
    OW_SHOW_CHANGES = 1 << 0, /* from today */
    OW_SHOW_SHORTCUTS = 1 << 1,
    OW_SHOW_SCENERY = 1 << 2,
    OW_SHOW_FLOWS = 1 << 3,
    OW_SHOW_FLOW_CHANGE = 1 << 4, /* from today */
} OwShow;

#define OW_SHOW_TRAFFIC (OW_SHOW_FLOWS | OW_SHOW_FLOW_CHANGE)

/* These are drawn as bands along the roads, so a map can show only one of them. */
#define OW_SHOW_BANDS (OW_SHOW_SHORTCUTS | OW_SHOW_TRAFFIC)

/* More numbers than this would bury the map. */
enum { OW_MOST_NUMBERS = 99 };

typedef struct {
    OwScene *scene;          /* may be marked further until it is drawn */
    OwStretchList changes;   /* those that are listed; empty unless they are shown */
    guint *numbers;          /* of each of those, from 1 */
    GPtrArray *instructions; /* such as "Reverse Mill Lane", by number; NULL if it is not listed */
    gboolean is_numbered;    /* at first, unless there are more than OW_MOST_NUMBERS */
} OwFigure;

/* Keeps references to @geometry and @layout, which may be a plan, or NULL. The caller frees it.
 * Near linear, but OW_SHOW_SHORTCUTS searches for them: figures that are to share a scale of bands
 * leave that out and call ow_scene_show_shortcuts(). Traffic is left to ow_scene_show_forecast().
 */
OwFigure *ow_figure_new(const OwGeometry *geometry, const OwLayout *layout, OwShow show);
void ow_figure_free(OwFigure *figure);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwFigure, ow_figure_free)

/* Drops the changes that lie outside @extent from the list, but leaves them marked on the map.
 * The rest keep their numbers, so that a change has the same one on every sheet and in a report. */
void ow_figure_number_within(OwFigure *figure, OwBox extent);

/* The part of the world that holds the changes of @layout from today, with enough around them to be
 * recognised. Empty if there are none. Linear. */
OwBox ow_frame_changes(const OwGeometry *geometry, const OwLayout *layout);

/* Gives @scene bands for the part of OW_SHOW_TRAFFIC that is in @show, if any. For the @scale, see
 * flow-bands.h. */
void ow_scene_show_forecast(OwScene *scene, const OwForecast *forecast, OwShow show, double scale);

/* The view of all of @extent in a @frame on the page. Figures drawn in frames of one size with one
 * view have the same scale. */
OwViewport ow_figure_fit(OwBox frame, OwBox extent);

/* Draws the map with its top left corner @at, as large as the @view and clipped to it. @size scales
 * the numbers, the arrow and the bar. */
void ow_figure_draw(const OwFigure *figure, OwPainter *painter, OwPoint at, const OwViewport *view,
                    double size);
