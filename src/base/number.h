/* Real numbers in files, the same in every locale. */
#pragma once

#include "base/base.h"

typedef struct {
    char text[G_ASCII_DTOSTR_BUF_SIZE];
} OwNumberText;

/* To the nearest multiple of 1 / @per_unit, and never to a negative zero. */
double ow_round_to(double value, double per_unit);

/* The shortest text that reads back as @value. */
OwNumberText ow_number_to_text(double value);

/* Accepts a finite decimal number with a point, and white space around it. */
gboolean ow_number_parse(const char *text, double *value);

/* The same for what a person types, which may have a decimal comma. */
gboolean ow_parse_typed_number(const char *text, double *value);
