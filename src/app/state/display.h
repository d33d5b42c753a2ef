/* What the canvas shows: the browser's layout or a stand-in for it, with all that is marked on it.
 *
 * Properties: "shading", whether roads are shaded by the share of layouts in which they run as
 * shown; and "shows-today", whether today's directions stand in. Signal: "changed". */
#pragma once

#include "app/state/backdrop-loader.h"
#include "app/state/trip.h"
#include "render/scene.h"

#define OW_TYPE_DISPLAY (ow_display_get_type())
G_DECLARE_FINAL_TYPE(OwDisplay, ow_display, OW, DISPLAY, GObject)

OwDisplay *ow_display_new(OwBrowser *browser);
OwBrowser *ow_display_get_browser(OwDisplay *self);
OwTrip *ow_display_get_trip(OwDisplay *self);
OwBackdropLoader *ow_display_get_backdrop_loader(OwDisplay *self);
/* Lends the scene until the next signal. The first call after one takes linear time. */
const OwScene *ow_display_get_scene(OwDisplay *self);

/* A word on the stand-in, or NULL if the browser's layout is on show. */
const char *ow_display_get_banner(OwDisplay *self);

void ow_display_set_palette(OwDisplay *self, const OwPalette *palette);

/* Shows an edited copy with the same roads in place of the document's network, until the next edit
 * or a call with NULL. With a @layout it is a proposal, and the roads that it alters are marked. */
void ow_display_set_preview(OwDisplay *self, const OwNetwork *network, const OwLayout *layout);

/* While the present layout stays, marks how it differs from today, not from the one before. */
void ow_display_mark_against_today(OwDisplay *self);
