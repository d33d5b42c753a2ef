/* Holds the paths of a diagram against conditions one by one, on all processors. Limits on measures
 * are taken from a walk, whose bounds cut it short. */
#pragma once

#include "measure/condition-checker.h"
#include "sift/diagram/layout-diagram.h"

/* Roughly how many layouts a processor judges in a second if no bound helps. */
double ow_guess_sifting_rate(const OwConditionChecker *checker);

/* The paths of @held that @checker accepts, as from ow_diagram_sift(). Each point of the walk is
 * taken from @effort, and it is given up too when that runs out. */
OwDiagram *ow_diagram_sift_by_walking(const OwLayoutDiagram *held,
                                      const OwConditionChecker *checker, gint64 *effort,
                                      gint64 *room, OwProgress *progress);

/* The first of those layouts, for the caller to unref. If there is none, @is_over tells whether
 * that is proven. */
OwLayout *ow_diagram_walk_to_first(const OwLayoutDiagram *held, const OwConditionChecker *checker,
                                   gboolean *is_over, OwProgress *progress);

/* Lowers @least to the least value of a @measure among those layouts, if that is lower. Returns
 * whether it came to the end; if not, the value is still that of some layout. */
gboolean ow_diagram_walk_to_least(const OwLayoutDiagram *held, const OwConditionChecker *checker,
                                  OwMeasure measure, double *least, OwProgress *progress);
