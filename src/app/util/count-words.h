/* Very large numbers, for people. */
#pragma once

#include "solve/count/count.h"

/* "50,556", or from 10⁹ up "1.3 × 10⁵⁷". */
char *ow_format_integer(mpz_srcptr integer);

/* "50,556 layouts", or "About 3.9 × 10¹⁸⁰ layouts". */
char *ow_format_count(const OwCount *count);

/* Every digit, in groups of three that may wrap. */
char *ow_format_all_digits(mpz_srcptr integer);

/* The form of a plural that goes with a number of any size. */
gulong ow_plural_of(mpz_srcptr integer);
