/* The measures of the layout on show, beside today's and those with every road two-way. */
#pragma once

#include "app/panels/base/panel.h"

#define OW_TYPE_SCORECARD (ow_scorecard_get_type())
G_DECLARE_FINAL_TYPE(OwScorecard, ow_scorecard, OW, SCORECARD, OwPanel)
