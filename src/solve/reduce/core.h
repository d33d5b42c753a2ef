/* A core is what the reduction leaves of a network: a small graph and the choices to make in it.
 * Listers, diagrams and optimisers work on cores and know nothing of roads.
 *
 * A variable is one choice. Its value, OW_FORWARD or OW_BACKWARD, is the direction of all its
 * edges. A literal is a variable or, if flipped, its opposite. An orientation of a core is a value
 * for each variable, one byte each, that meets the core's goal.
 *
 * Costs in the solver's headers count n nodes and m edges, of the core or the network at hand. */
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

    /* NULL unless the core has turns. Otherwise two literals guard each edge, with OW_NONE for one
     * that always holds, and the edge exists only while both are OW_FORWARD. Only a locked edge has
     * any, and their variables have edges too. Pieces are those of the graph with all its edges. */
    guint *guards;

    /* NULL but in a core with turns under the cyclic goal. Then the pieces need not be strong:
     * instead each edge flagged here, which has no guard, must lie on a cycle. */
    guint8 *needs_cycle;
} OwCore;

typedef struct {
    guint tail, head, variable;
} OwCoreEdge;

/* A core with a copy of @edges, which holds OwCoreEdge, and of @may_be_source, which may be NULL.
 * Each variable starts as its own literal. The caller frees it. O(n + m). */
OwCore *ow_core_new(guint n_nodes, const GArray *edges, guint n_variables,
                    const guint8 *may_be_source);
void ow_core_free(OwCore *core);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwCore, ow_core_free)

/* An empty array of OwCoreEdge, which the caller unrefs. */
GArray *ow_core_edges_new(void);
void ow_core_edges_add(GArray *edges, guint tail, guint head, guint variable);

/* Gives a new core turns: no guards as yet and, if @is_cyclic, no edge flagged. O(m). */
void ow_core_add_turns(OwCore *core, gboolean is_cyclic);

/* Whether the papers' methods do not apply, because of banned turns. O(1). */
static inline gboolean
ow_core_has_turns(const OwCore *core)
{
    return core->guards != NULL;
}

/* Whether no guard of @edge fails under @values, of which some may be OW_OPEN. O(1). */
static inline gboolean
ow_core_edge_may_exist(const OwCore *core, guint edge, const guint8 *values)
{
    for (guint i = 2 * edge; core->guards && i < 2 * edge + 2; i++)
        if (core->guards[i] != OW_NONE && ow_literal_value(core->guards[i], values) == OW_BACKWARD)
            return FALSE;
    return TRUE;
}

/* Writes the @way of each edge under @values, of which some may be OW_OPEN. An edge is closed if a
 * guard fails. O(m). */
void ow_core_find_ways(const OwCore *core, const guint8 *values, guint8 *way);

/* Whether @values are an orientation of a core that is not acyclic. If some are OW_OPEN, their
 * edges count as two-way and their guards as met, so only FALSE is certain. O(n + m). */
gboolean ow_core_accepts(const OwCore *core, const guint8 *values);

/* The parts that share no node and no variable, less those that have no variable; those with fewest
 * variables come first. A part has turns only if it has a guard or an edge that needs no cycle.
 * The caller unrefs the array, which owns the new cores. Near linear. */
GPtrArray *ow_core_split(const OwCore *core);

/* A way for each edge: open, or forward if locked. The caller frees it. O(m). */
guint8 *ow_core_dup_ways(const OwCore *core);

/* Whether some edge has no variable, and whether some variable has several edges. O(1). */
gboolean ow_core_has_locks(const OwCore *core);
gboolean ow_core_has_streets(const OwCore *core);

/* Whether the core is acyclic and has a node that may not be a source. O(n). */
gboolean ow_core_limits_sources(const OwCore *core);

/* Gives each block a copy of its own of every node in it, which makes the blocks independent. Edges
 * keep their numbers. @block is from ow_find_blocks(); edges in no block become loops on one spare
 * node. @original receives the node that each new one copies. The caller frees both that and the
 * graph. O(n + m). */
OwGraph *ow_separate_blocks(const OwGraph *graph, const guint *block, guint n_blocks,
                            guint **original);
