/* What the commands that print measures share. */
#pragma once

#include "cli/cli.h"

/* Ten digits, or all those of a whole number, so that a huge cost does not hide the others. */
int ow_count_digits(double value);

/* Writes @value with so many digits, as "%g" would, but ten times as fast. Returns the end of the
 * text, which has no NUL. It needs room for OW_FIGURE_SIZE bytes. */
#define OW_FIGURE_SIZE G_ASCII_DTOSTR_BUF_SIZE
char *ow_write_figure(char *text, double value);

void ow_remark_on_sample(gboolean is_sampled);
void ow_json_mark_made_up_demand(JsonObject *answer, const OwNetwork *network);
