/* A GMP integer that can be returned, assigned and cleaned up by g_auto. */
#pragma once

#include "base/base.h"

#include <gmp.h>

typedef struct {
    mpz_t z;
} OwInteger;

/* These two give an integer, which the caller releases with ow_integer_clear(). */
static inline OwInteger
ow_integer(gulong value)
{
    OwInteger integer;

    mpz_init_set_ui(integer.z, value);
    return integer;
}

static inline OwInteger
ow_integer_copy(mpz_srcptr value)
{
    OwInteger integer;

    mpz_init_set(integer.z, value);
    return integer;
}

static inline void
ow_integer_clear(OwInteger *integer)
{
    mpz_clear(integer->z);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwInteger, ow_integer_clear)

/* An array of @n zeros, as OwInteger. Freeing it clears them. */
GArray *ow_integers_new(guint n);

/* Sets @integer to @mantissa times two to the @exponent, rounded. */
void ow_integer_set_scaled(mpz_ptr integer, double mantissa, gint64 exponent);

/* @part / @whole, however large both are. @whole must not be 0. */
double ow_integer_ratio(mpz_srcptr part, mpz_srcptr whole);

/* The value of an integer that is not negative, or G_MAXUINT64 if it is larger. */
guint64 ow_integer_saturate(mpz_srcptr integer);

/* All the decimal digits, without separators. */
char *ow_integer_to_text(mpz_srcptr integer);

/* Rounds an integer that is not negative to @n_digits digits, at least one. Returns them as a
 * number from 1 up to 10, or 0 for 0, and sets @exponent to the power of ten. */
double ow_integer_to_scientific(mpz_srcptr integer, guint n_digits, guint *exponent);
