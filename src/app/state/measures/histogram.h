/* How the figure that a condition bounds is spread over the layouts that meet the other conditions,
 * found in the background. An edit drops it. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "app/state/measures/offers.h"

#define OW_TYPE_HISTOGRAM (ow_histogram_get_type())
G_DECLARE_FINAL_TYPE(OwHistogram, ow_histogram, OW, HISTOGRAM, OwWorker)

#define OW_MOST_BARS 48

/* Bar i has the layouts that a limit of first + i * step lets in, and the one before does not. */
typedef struct {
    double first, step;
    guint n; /* 0 if no layout was found with a finite figure */
    guint median;
    double heights[OW_MOST_BARS]; /* the tallest is 1 */
    gboolean is_sample;
} OwBars;

static inline double
ow_bars_get_limit(const OwBars *bars, guint bar)
{
    return bars->first + bar * bars->step;
}

OwHistogram *ow_histogram_new(OwBrowser *browser);

/* Copies @offer, whose limit plays no part. NULL ends the work. */
void ow_histogram_set_offer(OwHistogram *self, const OwOffer *offer);

/* NULL until they are known. */
const OwBars *ow_histogram_get_bars(OwHistogram *self);
