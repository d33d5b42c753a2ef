/* The lines that TNTP's network and trip files share. */
#pragma once

#include "base/base.h"

/* Cuts a line such as "<NUMBER OF ZONES> 24" in place. Returns its name in capitals, and sets
 * @value to the rest; NULL if it is no such line. */
char *ow_tntp_split_metadata(char *text, char **value);

/* Whether a line, trimmed, is empty, a comment, or the mark with which DOS ends a file. */
static inline gboolean
ow_tntp_is_remark(const char *text)
{
    return !*text || *text == '~' || *text == '\x1a';
}
