#include "solve/diagram/folds.h"

#include <math.h>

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
        const guint *children = diagram->levels[x].children + ow_link(node, OW_FORWARD);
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

        const guint *children = diagram->levels[x].children + ow_link(node, OW_FORWARD);
        if (values[x] == OW_BACKWARD)
            mpz_add(number, number,
                    ow_level_count(&diagram->levels[x + 1], children[OW_FORWARD], view));
        node = children[values[x]];
    }
}

/* The orientations through a link are the paths down to it times the paths on from it. */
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
            const mp_limb_t *paths = above + (gsize)ow_link_node(i) * n_limbs;
            gsize child = level->children[i];

            if (child == OW_NONE)
                continue;
            mpn_add(next + child * n_next, next + child * n_next, n_next, paths, n_limbs);
            if (ow_link_value(i) == OW_FORWARD)
                mpz_addmul(forward[x].z, mpz_roinit_n(view, paths, n_limbs),
                           ow_level_count(level + 1, child, other_view));
        }
        g_free(above);
        above = next;
        n_limbs = n_next;
    }
}

void
ow_diagram_find_cheapest_exactly(const OwDiagram *diagram, const OwFixed *costs, guint8 *values)
{
    const OwFixed no_way = (OwFixed)1 << (OW_FIXED_BITS + 3);
    g_autoptr(GPtrArray) choices = g_ptr_array_new_with_free_func(g_free); /* from the bottom up */
    g_autofree OwFixed *below = g_new0(OwFixed, 1);

    for (guint x = diagram->n_variables; x-- > 0;) {
        const OwLevel *level = &diagram->levels[x];
        OwFixed *least = g_new(OwFixed, level->n_nodes);
        guint8 *choice = g_new(guint8, level->n_nodes);

        for (gsize node = 0; node < level->n_nodes; node++) {
            const guint *children = level->children + ow_link(node, OW_FORWARD);
            OwFixed forward =
                children[OW_FORWARD] == OW_NONE ? no_way : below[children[OW_FORWARD]];
            OwFixed backward =
                children[OW_BACKWARD] == OW_NONE ? no_way : below[children[OW_BACKWARD]] + costs[x];

            choice[node] = backward < forward;
            least[node] = MIN(forward, backward);
        }
        g_ptr_array_add(choices, choice);
        g_free(below);
        below = least;
    }
    for (gsize x = 0, node = 0; x < diagram->n_variables; x++) {
        values[x] = ((const guint8 *)choices->pdata[diagram->n_variables - 1 - x])[node];
        node = diagram->levels[x].children[ow_link(node, values[x])];
    }
}

void
ow_diagram_find_cheapest(const OwDiagram *diagram, const double *costs, guint8 *values)
{
    g_autofree OwFixed *rounded = g_new(OwFixed, diagram->n_variables);
    double total = 0;

    for (guint x = 0; x < diagram->n_variables; x++)
        total += fabs(costs[x]);

    OwFixedScale scale = ow_fixed_scale_for(total);
    for (guint x = 0; x < diagram->n_variables; x++)
        rounded[x] = ow_fixed_from_double(&scale, costs[x]);
    ow_diagram_find_cheapest_exactly(diagram, rounded, values);
}
