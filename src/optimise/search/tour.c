#include "optimise/search/tour.h"

#include "optimise/search/sifting.h"
#include "sift/diagram/layout-diagram.h"
#include "solve/diagram/folds.h"

enum { MOST_VARIABLES_TO_TRY = 64 };

/* Counts the layouts off, which leaves the cursor at the last. */
static gboolean
start_cursor(OwTour *self, const OwProblem *problem, guint most, const OwProgress *progress)
{
    for (guint i = 0; i < problem->n_reductions; i++) {
        g_autoptr(OwReduction) reduction = ow_problem_dup_reduction(problem, i);

        if (reduction->n_variables >= MIN(most, MOST_VARIABLES_TO_TRY))
            return FALSE;
    }

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);

    self->cursor = ow_cursor_new(order, NULL);
    ow_cursor_start(self->cursor, OW_NEXT);
    for (self->n_layouts = 1; ow_cursor_step(self->cursor, OW_NEXT); self->n_layouts++)
        if (self->n_layouts == most || ow_progress_is_cancelled(progress))
            return FALSE;
    return TRUE;
}

gboolean
ow_tour_init(OwTour *self, const OwProblem *problem, const GPtrArray *diagrams, guint most,
             const OwProgress *progress)
{
    *self = (OwTour){.diagrams = diagrams};
    if (!diagrams)
        return start_cursor(self, problem, most, progress);

    double n_layouts = ow_count_in_diagrams(diagrams);

    self->n_layouts = (guint)MIN(n_layouts, most);
    return n_layouts <= most;
}

void
ow_tour_clear(OwTour *self)
{
    g_clear_pointer(&self->cursor, ow_cursor_free);
}

static OwLayout *
take_from_diagrams(OwTour *self)
{
    const OwLayoutDiagram *at = self->diagrams->pdata[self->at];
    g_autofree guint8 *values = ow_bytes_new(at->branch->n_variables, OW_FORWARD);
    mp_limb_t limb = self->number;
    mpz_t view;

    ow_diagram_unrank(at->diagram, mpz_roinit_n(view, &limb, 1), values);
    if (++self->number == mpz_get_ui(ow_diagram_count(at->diagram, view))) {
        self->at++;
        self->number = 0;
    }
    return ow_branch_expand(at->branch, values);
}

OwLayout *
ow_tour_take(OwTour *self)
{
    if (self->n_taken == self->n_layouts)
        return NULL;
    if (self->n_taken++ > 0 && self->cursor)
        ow_cursor_step(self->cursor, OW_PREVIOUS);
    return self->cursor ? ow_cursor_dup_layout(self->cursor) : take_from_diagrams(self);
}
