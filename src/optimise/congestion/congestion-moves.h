/* What a search against congestion has learnt of its moves. Threads may share it.
 *
 * A move adds a change to a plan, or several that gain only together. Changes far apart hardly
 * touch each other, so what a move gained for one plan is a good guess for the next. */
#pragma once

#include "optimise/plans/plan-space.h"

enum { OW_LONGEST_MOVE = 8 };

typedef struct {
    const OwPlanChange *changes[OW_LONGEST_MOVE];
    guint n_changes;
} OwCongestionMove;

/* What these changes add to the key of a plan; see time-memo.h. */
guint64 ow_key_of_changes(const OwPlanChange *const *changes, guint n_changes);

typedef struct OwCongestionMoves OwCongestionMoves;

OwCongestionMoves *ow_congestion_moves_new(void);
void ow_congestion_moves_free(OwCongestionMoves *moves);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCongestionMoves, ow_congestion_moves_free)

/* Records the time that a @move saved; 0 if it saved none, or was not acceptable. */
void ow_congestion_moves_note_gain(OwCongestionMoves *moves, const OwCongestionMove *move,
                                   double gain);

/* Records that a @change is being tried for the sake of this @promise. */
void ow_congestion_moves_note_promise(OwCongestionMoves *moves, const OwPlanChange *change,
                                      double promise);

/* What a @promise is worth: little, as far as the @change has been tried for it before. */
double ow_congestion_moves_discount(OwCongestionMoves *moves, const OwPlanChange *change,
                                    double promise);

/* Each OwCongestionMove that has ever saved time, those first that lately saved most for each
 * change. The caller unrefs it. */
GArray *ow_congestion_moves_dup_gainers(OwCongestionMoves *moves);
