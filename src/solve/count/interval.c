/* The arithmetic and the rounding of counts. */
#include "solve/count/count-private.h"

#include <math.h>

OwCount
ow_count_exact(gulong number)
{
    return (OwCount){ow_integer(number), ow_integer(number), ow_integer(number), TRUE};
}

OwCount
ow_count_from_integer(mpz_srcptr number)
{
    return (OwCount){ow_integer_copy(number), ow_integer_copy(number), ow_integer_copy(number),
                     TRUE};
}

OwCount
ow_count_copy(const OwCount *count)
{
    return (OwCount){ow_integer_copy(count->number.z), ow_integer_copy(count->low.z),
                     ow_integer_copy(count->high.z), count->is_exact};
}

void
ow_count_clear(OwCount *count)
{
    ow_integer_clear(&count->number);
    ow_integer_clear(&count->low);
    ow_integer_clear(&count->high);
}

void
ow_count_multiply(OwCount *product, const OwCount *factor)
{
    mpz_mul(product->number.z, product->number.z, factor->number.z);
    mpz_mul(product->low.z, product->low.z, factor->low.z);
    mpz_mul(product->high.z, product->high.z, factor->high.z);
    product->is_exact &= factor->is_exact;
}

void
ow_count_add(OwCount *sum, const OwCount *term)
{
    mpz_add(sum->number.z, sum->number.z, term->number.z);
    mpz_add(sum->low.z, sum->low.z, term->low.z);
    mpz_add(sum->high.z, sum->high.z, term->high.z);
    sum->is_exact &= term->is_exact;
}

guint
ow_count_get_known_digits(const OwCount *count)
{
    if (mpz_sgn(count->high.z) == 0)
        return 1;

    double closeness = ow_integer_ratio(count->low.z, count->high.z);
    return closeness > 0.95 ? 3 : closeness > 0.5 ? 2 : closeness > 0.1 ? 1 : 0;
}

guint
ow_count_get_margin(const OwCount *count)
{
    g_auto(OwCount) shown = ow_count_round(count, ow_count_get_known_digits(count));

    if (mpz_sgn(shown.number.z) == 0)
        return 0;
    return (guint)ceil(100 * fmax(ow_integer_ratio(count->high.z, shown.number.z) - 1,
                                  1 - ow_integer_ratio(count->low.z, shown.number.z)));
}

static guint
count_digits(mpz_srcptr integer)
{
    g_autofree char *digits = ow_integer_to_text(integer);

    return (guint)strlen(digits);
}

void
ow_count_get_powers(const OwCount *count, guint *low, guint *high)
{
    *low = count_digits(count->low.z) - 1;
    *high = count_digits(count->high.z);
}

/* Adds so many @halves of the last digit kept, less a trifle, and drops the other digits. */
static void
round_integer(mpz_ptr integer, guint n_digits, guint halves)
{
    guint length = count_digits(integer);
    g_auto(OwInteger) unit = ow_integer(0), lift = ow_integer(0);

    mpz_ui_pow_ui(unit.z, 10, length - MIN(length, n_digits));
    mpz_sub_ui(lift.z, unit.z, 1);
    mpz_mul_ui(lift.z, lift.z, halves);
    mpz_cdiv_q_ui(lift.z, lift.z, 2);
    mpz_add(integer, integer, lift.z);
    mpz_fdiv_q(integer, integer, unit.z);
    mpz_mul(integer, integer, unit.z);
}

OwCount
ow_count_round(const OwCount *count, guint n_digits)
{
    OwCount rounded = ow_count_copy(count);

    round_integer(rounded.low.z, n_digits, 0);
    round_integer(rounded.number.z, n_digits, 1);
    round_integer(rounded.high.z, n_digits, 2);
    return rounded;
}
