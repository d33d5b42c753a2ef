/* Answers read from a diagram, whatever its goal. Orientations are numbered from 0, in the listers'
 * order. The caller provides every array, with an entry for each variable. */
#pragma once

#include "base/fixed.h"
#include "base/integer.h"
#include "solve/diagram/diagram.h"

/* Lends the number of orientations through @view, which must not be cleared. O(1). */
mpz_srcptr ow_diagram_count(const OwDiagram *diagram, mpz_ptr view);

/* From a @number below the count to the @values of its orientation, and back. Each follows one
 * path. */
void ow_diagram_unrank(const OwDiagram *diagram, mpz_srcptr number, guint8 *values);
void ow_diagram_rank(const OwDiagram *diagram, const guint8 *values, mpz_ptr number);

/* Sets, for each variable, the number of orientations in which it is forward. @forward holds
 * initialised integers, and means nothing if cancelled. One pass over the diagram. */
void ow_diagram_count_forward(const OwDiagram *diagram, OwInteger *forward, OwProgress *progress);

/* Sets @values to an orientation of least cost, given what each variable @costs more backward than
 * forward. One pass over the diagram, and a byte for each of its nodes. */
void ow_diagram_find_cheapest_exactly(const OwDiagram *diagram, const OwFixed *costs,
                                      guint8 *values);

/* The same for searches, which prove nothing: it may round the @costs. */
void ow_diagram_find_cheapest(const OwDiagram *diagram, const double *costs, guint8 *values);
