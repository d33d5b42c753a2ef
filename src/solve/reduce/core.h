/* A core is what the reduction leaves of a network: a small graph and the choices to make in it.
 * Listers, diagrams and optimisers work on cores and know nothing of roads.
 *
 * A variable is one choice. Its value, OW_FORWARD or OW_BACKWARD, is the direction of all its
 * edges. A literal, 2 * variable + flip, is a variable or its opposite. */
#pragma once

#include "graph/graph.h"

static inline guint
ow_literal(guint variable, gboolean is_flipped)
{
    return 2 * variable + is_flipped;
}

static inline guint
ow_literal_variable(guint literal)
{
    return literal / 2;
}

static inline gboolean
ow_literal_is_flipped(guint literal)
{
    return literal % 2;
}

/* The direction that a literal has under the @values of the variables. */
static inline OwWay
ow_literal_value(guint literal, const guint8 *values)
{
    return (OwWay)(values[ow_literal_variable(literal)] ^ ow_literal_is_flipped(literal));
}

/* Sets the literal's variable among @values so that the literal has this @direction. */
static inline void
ow_literal_assign(guint literal, guint8 *values, OwWay direction)
{
    values[ow_literal_variable(literal)] = direction ^ ow_literal_is_flipped(literal);
}

/* The opposite literal if @flip is TRUE, and the same one if it is FALSE. */
static inline guint
ow_literal_flip_if(guint literal, gboolean flip)
{
    return literal ^ flip;
}

/* The literal in another numbering, in which variable x is the literal @renamed[x]. */
static inline guint
ow_literal_rename(guint literal, const guint *renamed)
{
    return ow_literal_flip_if(renamed[ow_literal_variable(literal)],
                              ow_literal_is_flipped(literal));
}

typedef struct {
    OwGraph *graph;
    guint *variable; /* of each edge; OW_NONE for a locked edge, which runs forward */
    guint n_variables;
    OwGroups edges; /* of each variable */
    guint *literal; /* of each variable, in the numbering of the whole reduction */

    /* NULL: every piece must be strongly connected. Otherwise there must be no cycle, and only
     * the nodes flagged here may lack an incoming edge. */
    guint8 *may_be_source;
} OwCore;

typedef struct {
    guint tail, head, variable;
} OwCoreEdge;

/* @edges holds OwCoreEdge. Copies @may_be_source. Each variable starts as its own literal. */
OwCore *ow_core_new(guint n_nodes, const GArray *edges, guint n_variables,
                    const guint8 *may_be_source);
void ow_core_free(OwCore *core);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCore, ow_core_free)

GArray *ow_core_edges_new(void);
void ow_core_edges_add(GArray *edges, guint tail, guint head, guint variable);

/* The parts that share no node and no variable, less those that have no variable. Those
 * with fewest variables come first. */
GPtrArray *ow_core_split(const OwCore *core);

/* A way for each edge: open, or forward if locked. */
guint8 *ow_core_dup_ways(const OwCore *core);

gboolean ow_core_has_locks(const OwCore *core);
gboolean ow_core_has_streets(const OwCore *core);
gboolean ow_core_limits_sources(const OwCore *core);

/* Gives each block a copy of its own of every node in it, which makes the blocks independent.
 * @block is from ow_find_blocks(); edges in no block become loops on one spare node. @original
 * receives the node that each new one copies. */
OwGraph *ow_separate_blocks(const OwGraph *graph, const guint *block, guint n_blocks,
                            guint **original);
