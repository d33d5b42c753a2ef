/* The layout on show, and the ways to move to another. Every move is a background job.
 *
 * The layout always belongs to the document's current network: an edit carries it over at once,
 * and the solver then confirms it or finds one near it. New roads run as drawn if that works. Undo
 * and redo bring back the layout that was last on show in that state.
 *
 * Moves keep to the analysis's set, in the order of the ordering. The layout stays while it meets
 * the conditions. While none is known to meet them, the browser has no layout.
 *
 * Signals: "changed"; and "refused", with a message, when a move cannot be made. */
#pragma once

#include "app/state/layouts/ordering.h"
#include "solve/list/lister.h"

#define OW_TYPE_BROWSER (ow_browser_get_type())
G_DECLARE_FINAL_TYPE(OwBrowser, ow_browser, OW, BROWSER, GObject)

OwBrowser *ow_browser_new(OwDocument *document);
OwDocument *ow_browser_get_document(OwBrowser *self);
const OwNetwork *ow_browser_get_network(OwBrowser *self);
OwAnalysis *ow_browser_get_analysis(OwBrowser *self);
OwOrdering *ow_browser_get_ordering(OwBrowser *self);

/* Sets the ordering's measure, and goes to the first layout. Better ones take its place while they
 * are sought, until another layout is asked for. */
void ow_browser_order_by(OwBrowser *self, OwMeasure measure, double seconds);

/* Whether it is proven that no layout further down the order is better than the one on show. */
gboolean ow_browser_is_rank_proven(OwBrowser *self);

/* What to draw. Unless ow_browser_has_layout(), it may leave roads open or be infeasible. */
const OwLayout *ow_browser_get_layout(OwBrowser *self);
gboolean ow_browser_has_layout(OwBrowser *self);

/* The layout that was on show before, or NULL. */
const OwLayout *ow_browser_get_earlier(OwBrowser *self);

/* Counts from 1 for the first layout, or from -1 for the last; 0 if it is not known. */
mpz_srcptr ow_browser_get_position(OwBrowser *self);
gboolean ow_browser_can_step(OwBrowser *self, OwHeading heading);

void ow_browser_step(OwBrowser *self, OwHeading heading);
void ow_browser_start(OwBrowser *self, OwHeading heading);
void ow_browser_go_to(OwBrowser *self, mpz_srcptr position);
void ow_browser_shuffle(OwBrowser *self);

/* @layout must be feasible. If it is not in the set, it has no position. */
void ow_browser_show(OwBrowser *self, const OwLayout *layout);

/* Settles on @layout, or on the nearest that works, and not on number 1. It needs a way for each
 * road, but may leave some open or be infeasible. The analysis need not have begun. */
void ow_browser_prefer(OwBrowser *self, const OwLayout *layout);

/* Says that the layout on show is this chosen one, or none for OW_NONE. It then follows edits just
 * as the chosen one does, until another layout is asked for. */
void ow_browser_follow_chosen(OwBrowser *self, guint index);

gboolean ow_browser_is_playing(OwBrowser *self);
void ow_browser_set_playing(OwBrowser *self, gboolean playing);

gboolean ow_browser_is_moving(OwBrowser *self);
double ow_browser_get_fraction(OwBrowser *self);
void ow_browser_stop(OwBrowser *self);
