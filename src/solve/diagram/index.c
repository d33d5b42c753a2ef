#include "solve/diagram/index-private.h"

#include "solve/reduce/partial-layout.h"

static mpz_ptr
before(const OwIndex *self, guint branch)
{
    return g_array_index(self->before, OwInteger, branch).z;
}

static void
index_branch(OwIndex *self, guint b, gsize *budget, OwProgress *progress)
{
    const OwBranch *branch = self->branches[b] = ow_layout_order_dup_branch(self->order, b);
    mpz_ptr count = before(self, b + 1);
    mpz_t view;

    mpz_set_ui(count, 1);
    self->diagrams[b] = g_new0(OwDiagram *, branch->n_parts + 1);
    for (guint p = 0; p < branch->n_parts && !ow_progress_is_cancelled(progress); p++) {
        OwDiagram *diagram = self->diagrams[b][p] =
            ow_diagram_new(branch->parts[p], *budget, progress);

        if (!diagram) {
            self->is_complete = FALSE;
            continue;
        }
        *budget -= MIN(diagram->n_bytes, *budget);
        mpz_mul(count, count, ow_diagram_count(diagram, view));
    }
    mpz_add(count, count, before(self, b));
}

OwIndex *
ow_index_new(const OwLayoutOrder *order, gsize budget, OwProgress *progress)
{
    g_return_val_if_fail(order, NULL);

    g_autoptr(OwIndex) self = g_atomic_rc_box_new0(OwIndex);

    self->order = ow_layout_order_ref(order);
    self->branches = g_new0(OwBranch *, order->n_branches);
    self->diagrams = g_new0(OwDiagram **, order->n_branches);
    self->before = ow_integers_new(order->n_branches + 1);
    self->is_complete = TRUE;
    for (guint b = 0;
         b < order->n_branches && self->is_complete && !ow_progress_is_cancelled(progress); b++)
        index_branch(self, b, &budget, progress);
    return ow_progress_is_cancelled(progress) ? NULL : g_steal_pointer(&self);
}

static void
index_clear(gpointer data)
{
    OwIndex *self = data;

    for (guint b = 0; b < self->order->n_branches && self->branches[b]; b++) {
        for (guint p = 0; p < self->branches[b]->n_parts; p++)
            g_clear_pointer(&self->diagrams[b][p], ow_diagram_free);
        g_free(self->diagrams[b]);
        ow_branch_unref(self->branches[b]);
    }
    g_free(self->branches);
    g_free(self->diagrams);
    g_array_unref(self->before);
    ow_layout_order_unref(self->order);
}

OW_DEFINE_SHARED(OwIndex, index, index_clear)

gboolean
ow_index_is_complete(const OwIndex *index)
{
    return index->is_complete;
}

mpz_srcptr
ow_index_get_count(const OwIndex *index)
{
    return before(index, index->order->n_branches);
}

OwLayout *
ow_index_dup_layout(const OwIndex *index, mpz_srcptr number)
{
    g_return_val_if_fail(index->is_complete && mpz_sgn(number) >= 0 &&
                             mpz_cmp(number, ow_index_get_count(index)) < 0,
                         NULL);

    guint b = 0;
    while (mpz_cmp(number, before(index, b + 1)) >= 0)
        b++;

    const OwBranch *branch = index->branches[b];
    g_autofree guint8 *values = ow_bytes_new(branch->n_variables, 0);
    g_auto(OwInteger) rest = ow_integer(0), within = ow_integer(0);
    mpz_t view;

    mpz_sub(rest.z, number, before(index, b));
    for (guint p = branch->n_parts; p-- > 0;) {
        mpz_fdiv_qr(rest.z, within.z, rest.z, ow_diagram_count(index->diagrams[b][p], view));
        ow_diagram_unrank(index->diagrams[b][p], within.z, values + branch->offset[p]);
    }
    return ow_branch_expand(branch, values);
}

void
ow_index_find_layout(const OwIndex *index, const OwLayout *layout, mpz_ptr number)
{
    g_return_if_fail(layout->n_roads == ow_layout_order_get_network(index->order)->n_roads);
    g_return_if_fail(index->is_complete);

    g_autofree guint8 *values = NULL;
    g_autoptr(OwBranch) branch = ow_layout_order_locate(index->order, layout, &values);
    guint b = branch->number;
    g_auto(OwInteger) within = ow_integer(0);
    mpz_t view;

    mpz_set_ui(number, 0);
    for (guint p = 0; p < branch->n_parts; p++) {
        ow_diagram_rank(index->diagrams[b][p], values + branch->offset[p], within.z);
        mpz_mul(number, number, ow_diagram_count(index->diagrams[b][p], view));
        mpz_add(number, number, within.z);
    }
    mpz_add(number, number, before(index, b));
}

/* Random bits, drawn again if they come out too large. */
void
ow_draw_below(mpz_srcptr bound, GRand *rand, mpz_ptr number)
{
    gsize n_bits = mpz_sizeinbase(bound, 2), n_words = (n_bits + 31) / 32;
    g_autofree guint32 *words = g_new(guint32, n_words);

    do {
        for (gsize i = 0; i < n_words; i++)
            words[i] = g_rand_int(rand);
        mpz_import(number, n_words, -1, sizeof *words, 0, 0, words);
        mpz_fdiv_r_2exp(number, number, n_bits);
    } while (mpz_cmp(number, bound) >= 0);
}

OwLayout *
ow_index_sample(const OwIndex *index, GRand *rand, OwProgress *progress)
{
    g_return_val_if_fail(index && rand, NULL);

    g_auto(OwInteger) number = ow_integer(0);
    mpz_t view;

    if (index->is_complete) {
        ow_draw_below(ow_index_get_count(index), rand, number.z);
        return ow_index_dup_layout(index, number.z);
    }

    guint b = g_rand_int_range(rand, 0, index->order->n_branches);
    g_autoptr(OwBranch) branch = ow_layout_order_dup_branch(index->order, b);
    g_autofree guint8 *values = ow_bytes_new(branch->n_variables, 0);

    for (guint p = 0; p < branch->n_parts; p++) {
        const OwDiagram *diagram = ow_index_get_diagram(index, b, p);
        g_autoptr(OwPartialLayout) partial =
            diagram ? NULL : ow_partial_layout_new(branch->parts[p], progress);

        if (diagram) {
            ow_draw_below(ow_diagram_count(diagram, view), rand, number.z);
            ow_diagram_unrank(diagram, number.z, values + branch->offset[p]);
            continue;
        }
        ow_partial_layout_toss(partial, rand);
        for (guint x = 0; x < branch->parts[p]->n_variables; x++)
            values[branch->offset[p] + x] = ow_partial_layout_get(partial, x);
    }
    return ow_branch_expand(branch, values);
}
