/* Conditions for people. Each text is translated and plain, for the caller to free. */
#pragma once

#include "base/progress.h"
#include "model/conditions.h"
#include "model/layout.h"
#include "words/describe.h"

/* A few words for a chip or a list: "At most 3 reversed", "Oak Road and Elm Road opposite". */
char *ow_condition_describe(const OwCondition *condition, const OwDescriber *describer);

/* A whole sentence, which leaves no doubt about which roads and directions are meant. */
char *ow_condition_explain(const OwCondition *condition, const OwDescriber *describer);

/* Those in force in the describer's network, in one line; NULL if there is none. */
char *ow_describe_conditions(const OwDescriber *describer);

/* For paper: the same as a sentence, with ids for what has no name. Linear. */
char *ow_state_conditions(const OwNetwork *network);

/* A sentence that names a condition in force that @layout breaks, or NULL if it meets them all. It
 * costs a check of the conditions, and means nothing if that is cancelled. */
char *ow_describe_unmet(const OwNetwork *network, const OwLayout *layout, OwProgress *progress);
