#include "app/canvas/mover.h"

#include "app/canvas/target.h"
#include "app/util/job.h"
#include "model/crossings.h"
#include "model/edit.h"

enum { QUICK_ROADS = 5000 }; /* up to which a step takes about two milliseconds */

struct OwMover {
    OwToolContext *context;
    OwJob *job;
    OwMove next;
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

static void
step_done(gpointer owner, gpointer data)
{
    OwMover *self = owner;
    Step *step = data;

    g_clear_pointer(&self->crossings, g_array_unref);
    self->crossings = g_array_ref(step->crossings);
    ow_display_set_moved(self->context->workspace->display, step->geometry);
    if (self->has_next)
        ow_mover_show(self, &self->next);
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

static const OwJobKind step_kind = {step_work, step_done, step_clear, sizeof(Step), OW_JOB_BRIEF};

OwMover *
ow_mover_new(OwToolContext *context)
{
    OwMover *self = g_new0(OwMover, 1);

    self->context = context;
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
ow_mover_show(OwMover *mover, const OwMove *move)
{
    mover->next = *move;
    mover->has_next = mover->job != NULL;
    if (mover->has_next)
        return;

    const OwNetwork *network = ow_tool_context_get_network(mover->context);
    const OwSelection *selection = ow_document_get_selection(mover->context->workspace->document);
    Step step = {.before = ow_network_ref(network),
                 .selection = ow_selection_new(network),
                 .move = *move,
                 .reach = ow_tool_get_crossing_reach(mover->context)};

    memcpy(step.selection->nodes, selection->nodes, selection->n_nodes);
    memcpy(step.selection->roads, selection->roads, selection->n_roads);
    if (network->n_roads > QUICK_ROADS) {
        ow_job_start(&mover->job, &step_kind, mover, &step);
        return;
    }
    step_work(&step, NULL);
    step_done(mover, &step);
    step_clear(&step);
}

const GArray *
ow_mover_get_crossings(const OwMover *mover)
{
    return mover->crossings;
}
