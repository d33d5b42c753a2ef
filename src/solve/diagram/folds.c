#include "solve/diagram/folds.h"

mpz_srcptr
ow_diagram_count(const OwDiagram *diagram, mpz_ptr view)
{
    return ow_level_count(diagram->levels, 0, view);
}

void
ow_diagram_unrank(const OwDiagram *diagram, mpz_srcptr number, guint8 *values)
{
    g_auto(OwInteger) rest = ow_integer_copy(number);
    mpz_t view;

    for (guint x = 0, node = 0; x < diagram->n_variables; x++) {
        const guint *children = diagram->levels[x].children + 2 * (gsize)node;
        mpz_srcptr n_forward = ow_level_count(&diagram->levels[x + 1], children[OW_FORWARD], view);

        values[x] = mpz_cmp(rest.z, n_forward) >= 0;
        if (values[x] == OW_BACKWARD)
            mpz_sub(rest.z, rest.z, n_forward);
        node = children[values[x]];
    }
}

void
ow_diagram_rank(const OwDiagram *diagram, const guint8 *values, mpz_ptr number)
{
    mpz_t view;

    mpz_set_ui(number, 0);
    for (guint x = 0, node = 0; x < diagram->n_variables; x++) {
        g_return_if_fail(node != OW_NONE);

        const guint *children = diagram->levels[x].children + 2 * (gsize)node;
        if (values[x] == OW_BACKWARD)
            mpz_add(number, number,
                    ow_level_count(&diagram->levels[x + 1], children[OW_FORWARD], view));
        node = children[values[x]];
    }
}

/* The solutions through a link are the paths down to it times the paths on from it. */
void
ow_diagram_count_forward(const OwDiagram *diagram, OwInteger *forward, OwProgress *progress)
{
    g_autofree mp_limb_t *above = g_memdup2(&(mp_limb_t){1}, sizeof(mp_limb_t));
    guint n_limbs = 1;
    mpz_t view, other_view;

    for (guint x = 0;
         x < diagram->n_variables && ow_progress_report(progress, (double)x / diagram->n_variables);
         x++) {
        const OwLevel *level = &diagram->levels[x];
        guint n_next = MIN((x + 1) / GMP_NUMB_BITS + 1, diagram->levels[0].n_limbs);
        mp_limb_t *next = g_new0(mp_limb_t, (gsize)level[1].n_nodes * n_next);

        mpz_set_ui(forward[x].z, 0);
        for (guint i = 0; i < 2 * level->n_nodes; i++) {
            const mp_limb_t *paths = above + (gsize)(i / 2) * n_limbs;
            gsize child = level->children[i];

            if (child == OW_NONE)
                continue;
            mpn_add(next + child * n_next, next + child * n_next, n_next, paths, n_limbs);
            if (i % 2 == OW_FORWARD)
                mpz_addmul(forward[x].z, mpz_roinit_n(view, paths, n_limbs),
                           ow_level_count(level + 1, child, other_view));
        }
        g_free(above);
        above = next;
        n_limbs = n_next;
    }
}
