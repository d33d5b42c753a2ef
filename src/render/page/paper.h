/* The sizes of paper that sheets and reports are made for. */
#pragma once

#include "model/geometry/point.h"

typedef enum { OW_PAPER_A4, OW_PAPER_LETTER, OW_PAPER_A3 } OwPaper;

#define OW_POINTS_PER_PIXEL 0.75 /* at which a map's names are comfortable to read in print */

/* "a4", "letter" and "a3", and then NULL. */
extern const char *const ow_paper_words[];

/* Letter where the locale says so, and otherwise A4. */
OwPaper ow_paper_get_default(void);

/* Width and height in points, upright. */
OwPoint ow_paper_get_size(OwPaper paper);
