/* What a search against congestion has learnt of its moves. Threads may share it.
 *
 * A move adds a change to a plan, or several that gain only together. Changes far apart hardly
 * touch each other, so what a move gained for one plan is a good guess for the next. */
#pragma once

#include "optimise/plans/plan-space.h"

enum { OW_LONGEST_MOVE = 8 };

typedef struct {
    OwPlanChange changes[OW_LONGEST_MOVE];
    guint n_changes;
} OwMove;

/* What these changes add to the key of a plan; see time-memo.h. */
guint64 ow_key_of_changes(const OwPlanChange *changes, guint n_changes);

typedef struct OwReliefMoves OwReliefMoves;

OwReliefMoves *ow_relief_moves_new(void);
void ow_relief_moves_free(OwReliefMoves *moves);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwReliefMoves, ow_relief_moves_free)

/* Records the time that a @move saved; 0 if it saved none, or was not acceptable. */
void ow_relief_moves_note_gain(OwReliefMoves *moves, const OwMove *move, double gain);

/* Records that a @change is being tried for the sake of this @promise. */
void ow_relief_moves_note_promise(OwReliefMoves *moves, OwPlanChange change, double promise);

/* What a @promise is worth: little, as far as the @change has been tried for it before. */
double ow_relief_moves_discount(OwReliefMoves *moves, OwPlanChange change, double promise);

/* Each OwMove that has ever saved time, those first that lately saved most for each change. The
 * caller unrefs it. */
GArray *ow_relief_moves_dup_gainers(OwReliefMoves *moves);
