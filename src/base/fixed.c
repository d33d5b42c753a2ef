#include "base/fixed.h"

#include <math.h>

OwFixedScale
ow_fixed_scale_for(double total)
{
    int exponent;

    frexp(total, &exponent);
    return (OwFixedScale){exponent - OW_FIXED_BITS, TRUE};
}

OwFixed
ow_fixed_from_double(OwFixedScale *scale, double term)
{
    double units = round(ldexp(term, -scale->exponent));

    scale->is_exact &= ldexp(units, scale->exponent) == term;
    return (OwFixed)units;
}

double
ow_add_up_exactly(const double *terms, gsize n)
{
    double total = 0;
    OwFixed sum = 0;

    for (gsize i = 0; i < n; i++)
        total += fabs(terms[i]);

    OwFixedScale scale = ow_fixed_scale_for(total);
    for (gsize i = 0; i < n; i++)
        sum += ow_fixed_from_double(&scale, terms[i]);
    return ldexp((double)sum, scale.exponent);
}
