/* Very large numbers, for people. */
#pragma once

#include "solve/count/count.h"

/* "50,556", or from 10⁹ up "1.3 × 10⁵⁷". */
char *ow_format_integer(mpz_srcptr integer);
gboolean ow_is_abridged(mpz_srcptr integer);

/* "50,556 layouts", "About 3.9 × 10¹⁸⁰ layouts" or "At least 10⁴⁵ layouts". */
char *ow_format_count(const OwCount *count);

/* "16 of 2,048 layouts", "About 310 of ≈ 3.9 × 10¹⁸⁰ layouts", and so on. */
char *ow_format_count_of(const OwCount *count, const OwCount *whole);

/* An estimate's interval in one short line: "An estimate, give or take 4 %", or "Between 10⁴⁵ and
 * 10⁵²". */
char *ow_format_doubt(const OwCount *count);

/* Every digit, in groups of three that may wrap. */
char *ow_format_all_digits(mpz_srcptr integer);

/* The form of a plural that goes with a number of any size. */
gulong ow_plural_of(mpz_srcptr integer);
