/* One decision diagram for whole layouts: those of a branch's parts end to end, perhaps narrowed. A
 * path gives the values of the branch's variables. Every node lies on a path. Frozen once shared.
 */
#pragma once

#include "solve/diagram/index-private.h"

typedef struct {
    OwBranch *branch;
    OwDiagram *diagram;
} OwLayoutDiagram;

/* Keeps a reference to @branch, and takes over @diagram. The caller unrefs the result. */
OwLayoutDiagram *ow_layout_diagram_new(const OwBranch *branch, OwDiagram *diagram);
OwLayoutDiagram *ow_layout_diagram_ref(const OwLayoutDiagram *diagram);
void ow_layout_diagram_unref(OwLayoutDiagram *diagram);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLayoutDiagram, ow_layout_diagram_unref)

/* That of branch @b of a complete @index. NULL if cancelled. Linear in its diagrams. */
OwLayoutDiagram *ow_layout_diagram_new_joined(const OwIndex *index, guint b, OwProgress *progress);

/* An empty array that owns its OwLayoutDiagrams. */
GPtrArray *ow_layout_diagrams_new(void);

/* A diagram without nodes, whose levels the caller gives their n_nodes and children. */
OwDiagram *ow_diagram_new_blank(guint n_variables);

/* Completes such a diagram, in which every node can be reached from the top: drops the nodes that
 * lead nowhere, merges those that lead alike, and counts. FALSE if cancelled. Linear. */
gboolean ow_diagram_finish(OwDiagram *diagram, OwProgress *progress);

static inline gboolean
ow_diagram_is_empty(const OwDiagram *diagram)
{
    return diagram->levels[0].n_nodes == 0;
}
