#include "base/integer.h"

#include <math.h>

GArray *
ow_integers_new(guint n)
{
    GArray *integers = g_array_sized_new(FALSE, FALSE, sizeof(OwInteger), n);

    g_array_set_clear_func(integers, (GDestroyNotify)ow_integer_clear);
    g_array_set_size(integers, n);
    for (guint i = 0; i < n; i++)
        mpz_init(g_array_index(integers, OwInteger, i).z);
    return integers;
}

void
ow_integer_set_scaled(mpz_ptr integer, double mantissa, gint64 exponent)
{
    int first = (int)CLAMP(exponent, -1000, 200);

    mpz_set_d(integer, round(ldexp(mantissa, first)));
    mpz_mul_2exp(integer, integer, MAX(exponent - first, 0));
}

double
ow_integer_ratio(mpz_srcptr part, mpz_srcptr whole)
{
    long above, below;
    double ratio = mpz_get_d_2exp(&above, part) / mpz_get_d_2exp(&below, whole);

    return ldexp(ratio, (int)(above - below));
}

guint64
ow_integer_saturate(mpz_srcptr integer)
{
    guint64 value = 0;

    if (mpz_sizeinbase(integer, 2) > 64)
        return G_MAXUINT64;
    mpz_export(&value, NULL, 1, sizeof value, 0, 0, integer);
    return value;
}

char *
ow_integer_to_text(mpz_srcptr integer)
{
    return mpz_get_str(g_malloc(mpz_sizeinbase(integer, 10) + 2), 10, integer);
}

double
ow_integer_to_scientific(mpz_srcptr integer, guint n_digits, guint *exponent)
{
    g_return_val_if_fail(n_digits > 0, 0);

    g_autofree char *digits = ow_integer_to_text(integer);
    double leading = 0, unit = pow(10, n_digits - 1);

    *exponent = strlen(digits) - 1;
    for (guint i = MIN(*exponent, n_digits) + 1; i-- > 0;)
        leading = leading / 10 + (digits[i] - '0');
    leading = floor(leading * unit + 0.5 + 1e-9) / unit;
    *exponent += leading >= 10;
    return leading >= 10 ? 1 : leading;
}
