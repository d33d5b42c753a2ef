/* The scores of the layout on show, beside today's and those with every road two-way. They leave
 * out what OwAreaMeasures and OwTraffic find, so that none waits for another. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "measure/routes.h"

#define OW_TYPE_SCORES (ow_scores_get_type())
G_DECLARE_FINAL_TYPE(OwScores, ow_scores, OW, SCORES, OwWorker)

typedef struct {
    OwNetwork *network; /* these two are being scored, or are NULL */
    OwLayout *layout;
    OwScore score, today, two_way;
    OwDetour detour;           /* the worst */
    gboolean is_fresh;         /* all is of this network and layout */
    gboolean knows_yardsticks; /* today and two_way are of this network, at least */
} OwScoring;

OwScores *ow_scores_new(OwBrowser *browser);
gboolean ow_scores_include(OwMeasure measure);

/* A bit for each of the four measures, at most, that say most about this network. Linear. */
guint ow_find_key_measures(const OwNetwork *network);

/* Lends them until the next signal. */
const OwScoring *ow_scores_get(OwScores *self);
