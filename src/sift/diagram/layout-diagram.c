#include "sift/diagram/layout-diagram.h"

#include "solve/diagram/states.h"

OwLayoutDiagram *
ow_layout_diagram_new(const OwBranch *branch, OwDiagram *diagram)
{
    OwLayoutDiagram *self = g_atomic_rc_box_new(OwLayoutDiagram);

    *self = (OwLayoutDiagram){g_atomic_rc_box_acquire((gpointer)branch), diagram};
    return self;
}

static void
layout_diagram_clear(gpointer data)
{
    OwLayoutDiagram *self = data;

    ow_branch_unref(self->branch);
    ow_diagram_free(self->diagram);
}

OW_DEFINE_SHARED(OwLayoutDiagram, layout_diagram, layout_diagram_clear)

GPtrArray *
ow_layout_diagrams_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)ow_layout_diagram_unref);
}

OwDiagram *
ow_diagram_new_blank(guint n_variables)
{
    OwDiagram *self = g_new(OwDiagram, 1);

    *self = (OwDiagram){.levels = g_new0(OwLevel, n_variables + 1), .n_variables = n_variables};
    return self;
}

/* Returns the new number of each node, or OW_NONE; @renamed_below has those of the next level. */
static guint *
merge_level(OwLevel *level, const guint *renamed_below, OwStates *distinct)
{
    guint *renamed = ow_indices_new(level->n_nodes, OW_NONE);

    ow_states_reset(distinct, level->n_nodes + 1);
    for (guint node = 0; node < level->n_nodes; node++) {
        _Alignas(OwWordPair) guint32 key[2];

        for (OwWay value = OW_FORWARD; value <= OW_BACKWARD; value++) {
            guint child = level->children[ow_link(node, value)];

            key[value] = child == OW_NONE ? OW_NONE : renamed_below[child];
        }
        g_assert(distinct->n_words == G_N_ELEMENTS(key));
        if (key[OW_FORWARD] != OW_NONE || key[OW_BACKWARD] != OW_NONE)
            renamed[node] = ow_states_add(distinct, key, ow_hash_state(key, 2));
    }
    g_free(level->children);
    level->n_nodes = distinct->n_states;
    level->children = g_memdup2(distinct->keys, sizeof(guint) * 2 * level->n_nodes);
    return renamed;
}

static void
add_up_level(OwLevel *level, const OwLevel *below)
{
    gsize n = below->n_limbs;
    mp_limb_t top = 0;

    for (guint node = 0; node < below->n_nodes; node++)
        top |= below->counts[node * n + n - 1];
    level->n_limbs = n + (top >> (GMP_NUMB_BITS - 1));
    level->counts = g_new0(mp_limb_t, (gsize)level->n_nodes * level->n_limbs + 1);
    for (guint link = 0; link < 2 * level->n_nodes; link++) {
        mp_limb_t *sum = level->counts + (gsize)ow_link_node(link) * level->n_limbs;

        if (level->children[link] != OW_NONE)
            mpn_add(sum, sum, level->n_limbs, below->counts + level->children[link] * n,
                    (mp_size_t)n);
    }
}

gboolean
ow_diagram_finish(OwDiagram *diagram, OwProgress *progress)
{
    OwLevel *end = &diagram->levels[diagram->n_variables];
    g_autofree guint *renamed = ow_indices_new(end->n_nodes, 0);
    g_auto(OwStates) distinct;

    ow_states_init(&distinct, 2);
    *end = (OwLevel){.n_nodes = MIN(end->n_nodes, 1), .counts = g_new(mp_limb_t, 1), .n_limbs = 1};
    end->counts[0] = 1;
    for (guint x = diagram->n_variables; x-- > 0;) {
        OwLevel *level = &diagram->levels[x];

        if (ow_progress_is_cancelled(progress))
            return FALSE;

        g_autofree guint *renamed_below = renamed;
        renamed = merge_level(level, renamed_below, &distinct);
        add_up_level(level, level + 1);
        diagram->n_bytes += sizeof(OwLevel) + level->n_nodes * (2 * sizeof(guint) +
                                                                level->n_limbs * sizeof(mp_limb_t));
    }
    return TRUE;
}

/* Each part begins and ends with a single node, so their levels need only follow each other. */
OwLayoutDiagram *
ow_layout_diagram_new_joined(const OwIndex *index, guint b, OwProgress *progress)
{
    const OwBranch *branch = index->branches[b];
    g_autoptr(OwDiagram) joined = ow_diagram_new_blank(branch->n_variables);
    OwLevel *level = joined->levels;

    for (guint p = 0; p < branch->n_parts; p++) {
        const OwDiagram *part = ow_index_get_diagram(index, b, p);

        for (guint x = 0; x < part->n_variables; x++, level++) {
            level->n_nodes = part->levels[x].n_nodes;
            level->children =
                g_memdup2(part->levels[x].children, sizeof(guint) * 2 * level->n_nodes);
        }
    }
    level->n_nodes = 1;
    return ow_diagram_finish(joined, progress)
               ? ow_layout_diagram_new(branch, g_steal_pointer(&joined))
               : NULL;
}
