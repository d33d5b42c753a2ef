/* The stages of a reduction, for people. Every text is translated and plain. */
#pragma once

#include "solve/count/stages.h"

/* Lends a heading. */
const char *ow_stage_get_title(const OwStages *stages, guint index);

/* What the step to this stage did, or that it changed nothing. The caller frees it. */
char *ow_stage_explain(const OwStages *stages, guint index);

/* "12 roads, 5 choices". The caller frees it. */
char *ow_format_roads_and_choices(guint n_roads, guint n_choices);
