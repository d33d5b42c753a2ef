/* The area, with its shortcuts and its local trip: today, under the browser's layout, and under a
 * proposal. Each figure is a job of its own on a scorer that is kept from one layout to the next,
 * so none waits for another, nor for the measures of the whole city.
 *
 * What is known stays until it is renewed, so that nothing flickers, unless an edit has renumbered
 * the roads. Without main roads nothing is ever known. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "measure/local-trip.h"
#include "measure/shortcuts.h"

#define OW_TYPE_AREA_MEASURES (ow_area_measures_get_type())
G_DECLARE_FINAL_TYPE(OwAreaMeasures, ow_area_measures, OW, AREA_MEASURES, OwWorker)

/* What all layouts of a network share. Frozen, and counted so that jobs can hold it. */
typedef struct {
    OwScorer *scorer;
    char *name; /* of its area */
    gboolean is_picked;
    gboolean is_whole; /* the area has every local road */
} OwMeasuredArea;

OwMeasuredArea *ow_measured_area_ref(const OwMeasuredArea *area);
void ow_measured_area_unref(OwMeasuredArea *area);

typedef enum { OW_SUBJECT_LAYOUT, OW_SUBJECT_TODAY, OW_SUBJECT_PROPOSAL, OW_N_SUBJECTS } OwSubject;

typedef struct {
    OwLayout *layout;       /* to be measured, or NULL */
    OwShortcuts *shortcuts; /* NULL until known */
    double local_trip;      /* NAN until known, and for a proposal */
    OwLocalTrips *trips;    /* from which that comes, or NULL */
    gboolean has_fresh_shortcuts, has_fresh_trip;
} OwFindings;

OwAreaMeasures *ow_area_measures_new(OwBrowser *browser);

/* Says what the map shows: today, or else a @proposal for the document's roads, or else, for NULL,
 * the browser's layout. */
void ow_area_measures_set_shown(OwAreaMeasures *self, gboolean is_today, const OwLayout *proposal);
OwSubject ow_area_measures_get_shown(OwAreaMeasures *self);

/* Both lend until the next signal. The area is NULL until it is known. */
const OwMeasuredArea *ow_area_measures_get_area(OwAreaMeasures *self);
const OwFindings *ow_area_measures_get_findings(OwAreaMeasures *self, OwSubject subject);
