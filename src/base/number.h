/* Real numbers in files, the same in every locale. */
#pragma once

#include "base/base.h"

typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
} OwNumberText;

/* To the nearest multiple of 1 / @per_unit, and never to a negative zero. */
double ow_round_to(double value, double per_unit);

/* The shortest text that reads back as @value. It comes by value, so there is nothing to free. */
OwNumberText ow_number_to_text(double value);

/* Reads a finite decimal number, with a point if it has a fraction, and perhaps with white space
 * around it. Returns FALSE for anything else, and @value then means nothing. */
gboolean ow_number_parse(const char *text, double *value);

/* The same for what a person types, which may have a decimal comma. */
gboolean ow_parse_typed_number(const char *text, double *value);
