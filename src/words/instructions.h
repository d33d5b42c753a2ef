/* Changes in the words of an order, such as "Make Mill Lane one-way towards High Street". All are
 * translated plain text, without a full stop. A describer for a list is best set to OW_IN_LIST. */
#pragma once

#include "model/plan/plan.h"
#include "words/describe.h"

/* Lends what lies ahead, to follow "towards": a crossing road or a place, or else a point of the
 * compass. NULL if the stretch ends where it starts. */
const char *ow_describer_find_target(const OwDescriber *describer, const OwStretch *stretch);

/* What to do to a stretch that runs as in @start, or today if that is NULL, so that it runs as in
 * @layout. The caller frees it. */
char *ow_describe_instruction(const OwDescriber *describer, const OwLayout *start,
                              const OwLayout *layout, const OwStretch *stretch);

typedef struct {
    guint road;
    char *text;
} OwInstruction;

/* An OwInstruction for each change to roads and for each banned turn, in the plan's order. No two
 * read the same. The caller unrefs the array, which owns the texts. Linear. */
GArray *ow_list_instructions(const OwDescriber *describer, const OwPlan *plan);
