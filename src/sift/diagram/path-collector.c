#include "sift/diagram/path-collector.h"

#include "solve/diagram/states.h"

struct OwPathCollector {
    guint n_variables;
    OwStates *levels; /* whose keys are the children of the complete nodes */
    guint *children;  /* so far, of the node on the last path in each level */
    guint8 *last;     /* that path, or NULL */
};

OwPathCollector *
ow_path_collector_new(guint n_variables)
{
    OwPathCollector *self = g_new(OwPathCollector, 1);

    *self = (OwPathCollector){n_variables, g_new(OwStates, n_variables + 1),
                              ow_indices_new((gsize)2 * n_variables, OW_NONE), NULL};
    for (guint x = 0; x < n_variables; x++)
        ow_states_init(&self->levels[x], 2);
    return self;
}

void
ow_path_collector_free(OwPathCollector *self)
{
    for (guint x = 0; x < self->n_variables; x++)
        ow_states_clear(&self->levels[x]);
    g_free(self->levels);
    g_free(self->children);
    g_free(self->last);
    g_free(self);
}

/* Completes the nodes of the last path from level @top down. Returns how many were new. */
static guint
close_path(OwPathCollector *self, guint top)
{
    guint node = 0, n_new = 0;

    for (guint x = self->n_variables; x-- > 0;) {
        guint *children = self->children + ow_link(x, OW_FORWARD),
              n_before = self->levels[x].n_states;

        children[self->last[x]] = node;
        if (x < top)
            break;
        node = ow_states_add(&self->levels[x], children, ow_hash_state(children, 2));
        n_new += node == n_before;
        children[OW_FORWARD] = children[OW_BACKWARD] = OW_NONE;
    }
    return n_new;
}

guint
ow_path_collector_add(OwPathCollector *self, const guint8 *values)
{
    guint n_shared = 0, n_new = 0;

    if (self->last) {
        while (n_shared < self->n_variables && values[n_shared] == self->last[n_shared])
            n_shared++;
        n_new = close_path(self, n_shared + 1);
    } else {
        self->last = ow_bytes_new(self->n_variables, 0);
    }
    memcpy(self->last, values, self->n_variables);
    return n_new;
}

OwDiagram *
ow_path_collector_finish(OwPathCollector *self, OwProgress *progress)
{
    g_autoptr(OwDiagram) diagram = ow_diagram_new_blank(self->n_variables);

    if (self->last)
        close_path(self, 0);
    for (guint x = 0; x < self->n_variables; x++) {
        diagram->levels[x].n_nodes = self->levels[x].n_states;
        diagram->levels[x].children = g_steal_pointer(&self->levels[x].keys);
    }
    diagram->levels[self->n_variables].n_nodes = self->last != NULL;
    return ow_diagram_finish(diagram, progress) ? g_steal_pointer(&diagram) : NULL;
}
