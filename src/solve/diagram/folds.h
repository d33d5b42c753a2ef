/* Answers read from a diagram, whatever its goal. Solutions are numbered from 0. */
#pragma once

#include "base/integer.h"
#include "solve/diagram/diagram.h"

/* Lends the number of solutions through @view. */
mpz_srcptr ow_diagram_count(const OwDiagram *diagram, mpz_ptr view);

/* From a number to its solution and back, along one path. */
void ow_diagram_unrank(const OwDiagram *diagram, mpz_srcptr number, guint8 *values);
void ow_diagram_rank(const OwDiagram *diagram, const guint8 *values, mpz_ptr number);

/* Sets, for each variable, the number of solutions in which it is forward. One pass. */
void ow_diagram_count_forward(const OwDiagram *diagram, OwInteger *forward, OwProgress *progress);

/* A solution of least cost, given what each variable costs more backward than forward. One pass. */
void ow_diagram_find_cheapest(const OwDiagram *diagram, const double *costs, guint8 *values);
