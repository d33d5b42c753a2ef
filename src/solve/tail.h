/* The last few variables of a core, once all the others have values. However wide the core, what
 * is left is a small one: the ends of the open edges, and who reaches whom among them. */
#pragma once

#include "solve/core.h"

/* The first variable of the tail: as many are in it as make a diagram that is quick to build. */
guint ow_tail_find_start(const OwCore *core);

/* @values, for the variables before @start, must lead to a solution. The tail must not be empty. */
OwCore *ow_tail_new(const OwCore *core, guint start, const guint8 *values);
