/* An edge mentions a variable if it is its own, or in one of its guards. */
#pragma once

#include "solve/reduce/core.h"

/* The places in which an edge can mention one: its two guards, and itself. */
enum { OW_N_GUARDS = 2, OW_OWN_MENTION = OW_N_GUARDS, OW_N_MENTIONS };

/* Guard @i of @edge: a literal, or OW_NONE for "true". */
static inline guint
ow_edge_guard(const OwCore *core, guint edge, guint i)
{
    return core->guards ? core->guards[OW_N_GUARDS * edge + i] : OW_NONE;
}

/* The variable that @edge mentions in place @i, or OW_NONE. */
static inline guint
ow_edge_mention(const OwCore *core, guint edge, guint i)
{
    if (i == OW_OWN_MENTION)
        return core->variable[edge];

    guint literal = ow_edge_guard(core, edge, i);
    return literal == OW_NONE ? OW_NONE : ow_literal_variable(literal);
}

/* Groups by variable the edges that mention it, ascending; an edge may come twice. The caller
 * clears @edges. O(m). */
void ow_core_group_mentions(const OwCore *core, OwGroups *edges);
