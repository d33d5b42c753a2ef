/* What the canvas shows: the browser's layout or a stand-in for it, with all that is marked on it.
 *
 * Properties: "shading", whether roads are shaded by the share of layouts in which they run as
 * shown; "shows-today", whether today's directions stand in; and "marks-changes", whether the marks
 * show how the layout differs from today, not from the one before, if there is a today. Bands are
 * drawn if "shows-bands". They are the area's shortcuts, and then only while an area is picked or
 * "is-improving", which says that the user attends to them. With "shows-traffic", which a new
 * demand turns on, they are the flows instead, or with "shows-difference" their change from today.
 * "shows-scenery" and "shows-all-nodes" are the scene's.
 *
 * Signals: "changed"; and "reveal", with an OwBox * that the canvas should bring into view. */
#pragma once

#include "app/state/document/backdrop-loader.h"
#include "app/state/measures/shortcut-stepper.h"
#include "app/state/measures/spotlight.h"
#include "app/state/measures/traffic.h"
#include "app/state/measures/trip.h"
#include "render/map/scene.h"

#define OW_TYPE_DISPLAY (ow_display_get_type())
G_DECLARE_FINAL_TYPE(OwDisplay, ow_display, OW, DISPLAY, GObject)

OwDisplay *ow_display_new(OwBrowser *browser);
OwBrowser *ow_display_get_browser(OwDisplay *self);
OwTrip *ow_display_get_trip(OwDisplay *self);
OwSpotlight *ow_display_get_spotlight(OwDisplay *self);
OwAreaMeasures *ow_display_get_area_measures(OwDisplay *self);
OwTraffic *ow_display_get_traffic(OwDisplay *self);
OwShortcutStepper *ow_display_get_shortcut_stepper(OwDisplay *self);
OwBackdropLoader *ow_display_get_backdrop_loader(OwDisplay *self);
/* Lends the scene until the next signal. The first call after one takes linear time. */
const OwScene *ow_display_get_scene(OwDisplay *self);

/* How many roads the scene marks as changed by the last step or repair. Linear. */
guint ow_display_count_recent(OwDisplay *self);

/* Whose layout that is. */
OwSubject ow_display_get_subject(OwDisplay *self);

/* The name of @road and its traffic each way, for the caller to free; NULL if none is on show. */
char *ow_display_explain_traffic(OwDisplay *self, guint road);

/* A word on the stand-in, or NULL if the browser's layout is on show. */
const char *ow_display_get_banner(OwDisplay *self);

void ow_display_set_palette(OwDisplay *self, const OwPalette *palette);

/* Shows an edited copy with the same roads in place of the document's network, until the next edit
 * or a call with NULL. With a @layout it is a proposal, and the roads that it alters are marked. */
void ow_display_set_preview(OwDisplay *self, const OwNetwork *network, const OwLayout *layout);

/* The same without a layout, for a copy whose @geometry is at hand. */
void ow_display_set_moved(OwDisplay *self, const OwGeometry *geometry);

/* Lets a @layout of the document's network that does not work stand in, under a @banner and with
 * its culprits marked: guint indices, or NULL for none. It keeps copies. That lasts until the next
 * edit, the next change of the browser's layout, or a call with a NULL layout. */
void ow_display_show_faulty(OwDisplay *self, const OwLayout *layout, const GArray *roads,
                            const GArray *nodes, const char *banner);

/* Whether such a layout stands in. The browser's figures are then of one that is out of sight. */
gboolean ow_display_is_faulty(OwDisplay *self);

/* Turns "marks-changes" on, for as long as the present layout stays. */
void ow_display_mark_against_today(OwDisplay *self);

/* Highlights these roads and nodes, given as above, until the next edit or call. */
void ow_display_point_at(OwDisplay *self, const GArray *roads, const GArray *nodes);

/* Asks the canvas to bring them into view. */
void ow_display_reveal(OwDisplay *self, const GArray *roads, const GArray *nodes);

/* Commits @network, in which the document's roads keep their indices, and shows @layout unless it
 * is NULL. The roads that the edit alters are marked until the user edits again or moves on. */
void ow_display_commit_repair(OwDisplay *self, OwNetwork *network, const OwLayout *layout);

/* The same for one of the analysis's fixes. */
void ow_display_apply_fix(OwDisplay *self, const OwFix *fix);
