/* What a report says of a proposal. Each text is translated and plain, for the caller to free. */
#pragma once

#include "report/report.h"
#include "words/describe.h"

/* How many of its @changes there are of each kind, and in which streets. */
char *ow_summarise_changes(const OwReport *report, const OwProposal *proposal,
                           const OwStretchList *changes);

/* What to do to one of them, with the corners between which it lies. */
char *ow_spell_out_change(const OwDescriber *describer, const OwLayout *layout,
                          const OwStretch *change);

/* "Falls from 91 to 11, by 88%." */
char *ow_describe_effect(OwMeasure measure, double value, double today);

/* The worst detour, with its ends as a map marks them. */
char *ow_describe_detour(const OwReport *report, const OwProposal *proposal);

/* What is proven of it, or that nothing is, or why it does not work. */
char *ow_describe_proof(const OwReport *report, const OwProposal *proposal);
