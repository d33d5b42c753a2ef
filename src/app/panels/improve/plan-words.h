/* What the plot and the pane say of the plans of a suggester that has a search. */
#pragma once

#include "app/state/suggester.h"

/* Such as "3 changes, proven best", and "Shortcuts: 49 → 19" above the detour. The caller frees
 * them. */
char *ow_describe_plan_size(OwSuggester *suggester, guint index);
char *ow_describe_plan_figures(OwSuggester *suggester, guint index);

/* Whether their values come from made-up demand. */
gboolean ow_plans_are_illustrative(OwSuggester *suggester);

/* Total times differ by too little for bars, so they are shown as what a plan saves. */
gboolean ow_plans_show_savings(OwSuggester *suggester);

/* Without main roads, no resident has a trip to them. */
gboolean ow_plans_have_detours(OwSuggester *suggester);
