/* A small solver for satisfiability, which learns from its conflicts. A literal holds when its
 * value is OW_FORWARD, and a clause asks that one of its literals does. */
#pragma once

#include "base/progress.h"
#include "solve/reduce/core.h"

typedef struct OwClauses OwClauses;

/* No clauses as yet. The caller frees it. */
OwClauses *ow_clauses_new(guint n_variables);
void ow_clauses_free(OwClauses *self);

/* Copies the @literals, among which there may be repeats but no opposites. */
void ow_clauses_add(OwClauses *self, const guint *literals, guint n);

/* How many literals are stored, learnt ones included. */
gsize ow_clauses_get_size(const OwClauses *self);

/* Changes @values, as little as comes easily, so that they meet every clause and agree with @fixed
 * where that is not OW_OPEN. Returns FALSE if none do, or if cancelled. Exponential at worst. */
gboolean ow_clauses_solve(OwClauses *self, const guint8 *fixed, guint8 *values,
                          OwProgress *progress);
