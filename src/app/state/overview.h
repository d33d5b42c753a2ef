/* The analysis's set of layouts at a glance, by two measures: as a spread with its front, or as a
 * few very different ones. It follows the set, and works only for the view that is asked for.
 *
 * Signals: "changed"; and "landmarks-changed" when only those have. */
#pragma once

#include "app/state/landmarks.h"
#include "app/state/layouts/worker.h"
#include "rank/overview.h"

#define OW_TYPE_OVERVIEW (ow_overview_get_type())
G_DECLARE_FINAL_TYPE(OwOverview, ow_overview, OW, OVERVIEW, OwWorker)

enum { OW_GALLERY_SIZE = 12 };

typedef enum { OW_OVERVIEW_NONE, OW_OVERVIEW_PLOT, OW_OVERVIEW_GALLERY } OwOverviewMode;

/* What is known so far. An array that is not is empty. All values are by the two measures. */
typedef struct {
    OwLayoutSet *set;                /* NULL while there is none, or no view is asked for */
    OwMeasure measures[2];           /* across and up; they differ */
    GArray *spread, *front, *varied; /* OwPlotPoint */
    OwSpreadKind spread_kind;
    gboolean is_front_proven;
    GArray *landmarks; /* OwLandmark */
} OwOverviewFindings;

OwOverview *ow_overview_new(OwChosenLayouts *chosen_layouts);
void ow_overview_set_mode(OwOverview *self, OwOverviewMode mode);

/* Lends it. The contents last until the next signal. */
const OwOverviewFindings *ow_overview_get_findings(OwOverview *self);

/* Whether layouts of @network can be plotted by @measure. */
gboolean ow_overview_offers(OwMeasure measure, const OwNetwork *network);

/* Puts a @measure on an @axis, 0 or 1. If the other has it, they change places. The choice holds
 * for as long as both measures are offered. */
void ow_overview_choose_measure(OwOverview *self, guint axis, OwMeasure measure);

gboolean ow_overview_is_busy(OwOverview *self);

/* Keeps what has been found. */
void ow_overview_stop(OwOverview *self);

/* Draws another sample and searches on for the front, or fills the gallery afresh. */
void ow_overview_look_again(OwOverview *self);
