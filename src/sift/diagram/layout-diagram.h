/* One decision diagram for whole layouts: those of a branch's parts end to end, perhaps narrowed. A
 * path gives the values of the branch's variables. Every node lies on a path. Frozen once shared.
 */
#pragma once

#include "solve/diagram/diagram.h"
#include "solve/list/layout-order-private.h"

typedef struct {
    OwBranch *branch;
    OwDiagram *diagram;
} OwLayoutDiagram;

/* Keeps a reference to @branch, and takes over @diagram. The caller unrefs the result. */
OwLayoutDiagram *ow_layout_diagram_new(const OwBranch *branch, OwDiagram *diagram);
OwLayoutDiagram *ow_layout_diagram_ref(const OwLayoutDiagram *self);
void ow_layout_diagram_unref(OwLayoutDiagram *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLayoutDiagram, ow_layout_diagram_unref)
