/* How promising the first values of an orientation are, going by single nodes.
 *
 * Most orientations fail because some node has no way in or no way out. Each such demand is a
 * clause: literals of which one must be forward. The odds of the first values are the product,
 * over the clauses that they have not met, of the chance that the later values will. The chances
 * come from belief propagation. They only steer an estimate: poor ones cost precision, not truth.
 */
#pragma once

#include "solve/reduce/core.h"

typedef struct OwClauseOdds OwClauseOdds;

/* The caller frees the odds. A few dozen passes over the core. */
OwClauseOdds *ow_clause_odds_new(const OwCore *core);
void ow_clause_odds_free(OwClauseOdds *odds);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwClauseOdds, ow_clause_odds_free)

/* The logarithm, to base 2, of the odds before any value. After the last they are 1. */
double ow_clause_odds_get_start(const OwClauseOdds *odds);

/* Sets @factors to what each value of @variable multiplies the odds by, given the @values of all
 * before it. A factor is 0 only if the value breaks a clause. */
void ow_clause_odds_weigh(const OwClauseOdds *odds, const guint8 *values, guint variable,
                          double factors[2]);
