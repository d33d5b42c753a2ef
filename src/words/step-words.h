/* Where roads lead and what a step has changed, for those who cannot see the arrows. Each text is
 * translated and plain, for the caller to free. */
#pragma once

#include "model/layout.h"
#include "words/describe.h"

/* "towards High Street", or "towards the north". */
char *ow_describe_heading(const OwDescriber *describer, guint arc);

/* The roads at @node, each with whether it leads in, out or both under @layout. */
char *ow_describe_arms(const OwDescriber *describer, const OwLayout *layout, guint node);

/* How many roads have turned round since @before, and where the first few lead now. Linear. */
char *ow_describe_step(const OwDescriber *describer, const OwLayout *before, const OwLayout *now);
