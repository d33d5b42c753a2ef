/* Fixed-point numbers, for sums that must not round: in doubles, a large term hides small ones. */
#pragma once

#include "base/base.h"

/* A whole number of units, of a size that the scale gives. */
__extension__ typedef __int128 OwFixed;

/* The terms of a scale add up, signs aside, to about 2 to this power at most. That leaves room for
 * several times their sum. */
#define OW_FIXED_BITS 122

typedef struct {
    int exponent;      /* the unit is 2 to this power */
    gboolean is_exact; /* no term has been rounded so far */
} OwFixedScale;

/* The finest scale for terms whose absolute values add up to the finite @total. Any double of at
 * least 2⁻⁶⁹ of the total is exact in it, and so is a smaller one with few binary digits. */
OwFixedScale ow_fixed_scale_for(double total);

/* The nearest number of units to a @term. Notes in @scale if that is not the term itself. */
OwFixed ow_fixed_from_double(OwFixedScale *scale, double term);

/* The double nearest to the sum of @n @terms, if their scale is exact. Otherwise each may be off by
 * half a unit. O(n). */
double ow_add_up_exactly(const double *terms, gsize n);

static inline OwFixed
ow_fixed_abs(OwFixed value)
{
    return value < 0 ? -value : value;
}
