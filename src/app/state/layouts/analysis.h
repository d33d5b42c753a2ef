/* What the background tasks have found out so far about the document's network. Each edit that
 * matters to the solver cancels them and starts again on the new snapshot.
 *
 * Signals: "restarted" when all is forgotten, or "resifted" when only what the conditions decide
 * is; then "changed" each time that more is known. The boolean property "hides-mirrors" keeps one
 * of each pair of mirror images, where the network has them. */
#pragma once

#include "app/state/document/document.h"
#include "optimise/repair/fix.h"
#include "sift/verdict.h"

#define OW_TYPE_ANALYSIS (ow_analysis_get_type())
G_DECLARE_FINAL_TYPE(OwAnalysis, ow_analysis, OW, ANALYSIS, GObject)

OwAnalysis *ow_analysis_new(OwDocument *document);

/* Each of these is NULL until it is known. Their roads and nodes are numbered as the document's. */
const OwProblem *ow_analysis_get_problem(OwAnalysis *self);
const OwObstacle *ow_analysis_get_obstacle(OwAnalysis *self);
const OwFix *ow_analysis_get_fix(OwAnalysis *self);
const OwLayoutOrder *ow_analysis_get_order(OwAnalysis *self);

/* Of all layouts, whatever the conditions. */
const OwIndex *ow_analysis_get_index(OwAnalysis *self);

/* The layouts that meet the conditions. A quick set may give way to a thorough one, and after an
 * edit that changes only measures, to one of the new network. */
const OwLayoutSet *ow_analysis_get_set(OwAnalysis *self);
const OwRoadShares *ow_analysis_get_road_shares(OwAnalysis *self);

/* Whether conditions or hidden mirror images narrow the set. Only then does it get a verdict, which
 * may change from OW_VERDICT_UNKNOWN while the analysis is busy. */
gboolean ow_analysis_is_narrowed(OwAnalysis *self);
const OwVerdict *ow_analysis_get_verdict(OwAnalysis *self);

/* Whether some layout is known to be feasible and to meet the conditions; and whether an obstacle
 * or a verdict has come without one. Until then, neither holds. */
gboolean ow_analysis_has_layouts(OwAnalysis *self);
gboolean ow_analysis_lacks_layouts(OwAnalysis *self);

/* Of the set. An exact count may replace an estimate. Until there is either, the layouts of a set
 * that is not narrowed are listed and tallied. */
const OwCount *ow_analysis_get_count(OwAnalysis *self);
guint64 ow_analysis_get_tally(OwAnalysis *self);

/* The count with no condition, no street rule and no mirror image hidden. */
const OwCount *ow_analysis_get_whole_count(OwAnalysis *self);

/* The memory that counting may take. Changing it starts the count again. */
void ow_analysis_set_budget(OwAnalysis *self, gsize budget);
gsize ow_analysis_get_budget(OwAnalysis *self);

gboolean ow_analysis_is_busy(OwAnalysis *self);
double ow_analysis_get_fraction(OwAnalysis *self);

/* Gives up counting, until the next edit. */
void ow_analysis_stop(OwAnalysis *self);
