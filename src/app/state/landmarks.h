/* The layouts that the user knows already, by which to find the way in a plot. */
#pragma once

#include "app/state/layouts/chosen-layouts.h"
#include "measure/scorer.h"
#include "rank/front.h"

typedef enum { OW_LANDMARK_TODAY, OW_LANDMARK_STAR, OW_LANDMARK_SHOWN } OwLandmarkKind;

/* It need not meet the conditions, and today need not even work. */
typedef struct {
    OwLandmarkKind kind;
    guint chosen; /* the index of a star, or OW_NONE */
    OwNetwork *network;
    OwPlotPoint point;
    gboolean is_measured;
    gboolean is_sampled; /* a value comes from a sample of the trips */
} OwLandmark;

/* These two give an array of OwLandmark, for the caller to unref. The list takes over the values of
 * those that are @known. */
GArray *ow_landmarks_new(void);
GArray *ow_landmarks_list(OwChosenLayouts *chosen_layouts, const GArray *known);

/* Measures those that are not yet. For a worker thread. */
void ow_landmarks_measure(GArray *landmarks, const OwMeasure measures[2], OwProgress *progress);

/* Sets the values of @point, to NAN for a measure that does not apply. Returns whether one is
 * sampled. */
gboolean ow_plot_point_measure(OwPlotPoint *point, const OwScorer *scorer,
                               const OwMeasure measures[2], OwProgress *progress);
