#include "app/state/mover.h"

#include "app/util/job.h"
#include "model/edit/crossings.h"
#include "model/edit/curves.h"
#include "model/edit/edit.h"

enum { QUICK_ROADS = 5000 }; /* up to which a step takes about two milliseconds */

struct OwMover {
    OwDisplay *display;
    OwDocument *document;
    OwJob *job;
    OwMove next;
    double reach;
    gboolean has_next;
    GArray *crossings;
};

typedef struct {
    OwNetwork *before;
    OwSelection *selection;
    OwMove move;
    double reach;
    OwGeometry *geometry;
    GArray *crossings;
} Step;

void
ow_move_apply(const OwMove *move, OwNetwork *network, const OwSelection *selection)
{
    if (move->kind == OW_MOVE_BEND) {
        ow_edit_move_bend(network, move->road, move->bend, move->to);
    } else if (move->kind == OW_MOVE_NEW_BEND) {
        ow_edit_insert_bend(network, move->road, move->bend, move->to);
    } else if (move->kind == OW_MOVE_CURVE) {
        ow_edit_pull_curve(network, move->road, move->held, move->to);
    } else {
        ow_edit_move(network, selection, ow_point_sub(move->to, network->nodes[move->node].at));
        network->nodes[move->node].at = move->to; /* exactly, whatever the sum rounded to */
    }
}

static void
step_work(gpointer data, OwProgress *progress)
{
    Step *step = data;
    g_autoptr(OwNetwork) network = ow_network_copy(step->before);

    ow_move_apply(&step->move, network, step->selection);
    step->crossings = ow_crossings_find_new(network, step->before, step->reach);
    step->geometry = ow_geometry_new(network);
}

/* Towards the move that came last. */
static Step
step_for(const OwMover *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    const OwSelection *selection = ow_document_get_selection(self->document);
    Step step = {.before = ow_network_ref(network),
                 .selection = ow_selection_new(network),
                 .move = self->next,
                 .reach = self->reach};

    memcpy(step.selection->nodes, selection->nodes, selection->n_nodes);
    memcpy(step.selection->roads, selection->roads, selection->n_roads);
    return step;
}

static void
show_step(OwMover *self, const Step *step)
{
    g_clear_pointer(&self->crossings, g_array_unref);
    self->crossings = g_array_ref(step->crossings);
    ow_display_set_moved(self->display, step->geometry);
}

static void start_step(OwMover *self);

static void
step_done(gpointer owner, gpointer data)
{
    OwMover *self = owner;

    show_step(self, data);
    if (self->has_next)
        start_step(self);
}

static void
step_clear(gpointer data)
{
    Step *step = data;

    ow_network_unref(step->before);
    ow_selection_free(step->selection);
    g_clear_pointer(&step->geometry, ow_geometry_unref);
    g_clear_pointer(&step->crossings, g_array_unref);
}

static void
start_step(OwMover *self)
{
    static const OwJobKind kind = {step_work, step_done, step_clear, sizeof(Step), OW_JOB_BRIEF};
    Step step = step_for(self);

    self->has_next = FALSE;
    ow_job_start(&self->job, &kind, self, &step);
}

OwMover *
ow_mover_new(OwDisplay *display)
{
    OwMover *self = g_new0(OwMover, 1);

    self->display = display;
    self->document = ow_browser_get_document(ow_display_get_browser(display));
    return self;
}

void
ow_mover_free(OwMover *mover)
{
    ow_job_cancel(&mover->job);
    g_clear_pointer(&mover->crossings, g_array_unref);
    g_free(mover);
}

void
ow_mover_show(OwMover *mover, const OwMove *move, double reach)
{
    mover->next = *move;
    mover->reach = reach;
    if (mover->job) {
        mover->has_next = TRUE;
    } else if (ow_document_get_network(mover->document)->n_roads > QUICK_ROADS) {
        start_step(mover);
    } else {
        Step step = step_for(mover);

        step_work(&step, NULL);
        show_step(mover, &step);
        step_clear(&step);
    }
}

const GArray *
ow_mover_get_crossings(const OwMover *mover)
{
    return mover->crossings;
}
