/* Where lines without node ids meet; lines.h has the rules. */
#pragma once

#include "formats/read/import/lines.h"

/* Indices of lines, as guint, for the summary. The caller makes and frees the arrays. */
typedef struct {
    GArray *nearly_met; /* a line for each end that was joined to a point close by */
    GArray *on_middles; /* a line for each end that was joined between two points of another */
    GArray *kept_apart; /* a line for each place where it shares a point with another level */
} OwMeetings;

/* Gives lines that meet a stop in common. Beforehand, each point must be the stop of the same
 * index; @plane has its position in metres. O(points log² points) on a real map. */
void ow_lines_meet(OwLines *lines, const OwPoint *plane, const OwMeetings *meetings);
