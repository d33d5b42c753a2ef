/* Text that runs over several lines. */
#pragma once

#include "render/paint/painter.h"

/* Breaks @text into lines at most @room wide: between words, or within one that is too long. There
 * is at least one. The caller frees them with g_strfreev(). */
char **ow_wrap_text(OwPainter *painter, const char *text, const OwFont *font, double room);
