/* Texts for people, with numbers in them. */
#pragma once

#include "base/base.h"

/* From now on, ow_text_printf() groups digits even in a locale that does not, such as C. The window
 * asks for that; scripts read the command line. Call before any thread starts. */
void ow_always_group_digits(void);

/* As g_strdup_printf(), for formats in which the flag ' asks for groups of digits. */
char *ow_text_printf(const char *format, ...) G_GNUC_PRINTF(1, 2);
char *ow_text_vprintf(const char *format, va_list arguments) G_GNUC_PRINTF(1, 0);
