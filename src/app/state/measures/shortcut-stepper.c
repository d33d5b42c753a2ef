#include "app/state/measures/shortcut-stepper.h"

#include "app/util/job.h"

typedef struct {
    OwMeasuredArea *area;
    OwLayout *layout;
    OwShortcut shortcut;
    OwShownShortcut step;
} Tracing;

struct _OwShortcutStepper {
    GObject parent_instance;

    OwAreaMeasures *area_measures;
    Tracing wanted; /* without routes; and without a layout unless one is stepped to */
    Tracing shown;
    gboolean is_stepping;
    OwJob *job;
};

G_DEFINE_FINAL_TYPE(OwShortcutStepper, ow_shortcut_stepper, G_TYPE_OBJECT)

static guint changed_signal, arrived_signal;

static void
tracing_clear(gpointer data)
{
    Tracing *tracing = data;

    g_clear_pointer(&tracing->area, ow_measured_area_unref);
    g_clear_pointer(&tracing->layout, ow_layout_unref);
    g_clear_pointer(&tracing->step.through.arcs, g_array_unref);
    g_clear_pointer(&tracing->step.round.arcs, g_array_unref);
}

static OwRoute
route_new(const OwShortcut *shortcut, double time, OwLeg leg)
{
    return (OwRoute){.arcs = g_array_new(FALSE, FALSE, sizeof(guint)),
                     .start = shortcut->from,
                     .end = shortcut->to,
                     .time = time,
                     .leg = leg};
}

static void
tracing_work(gpointer data, OwProgress *progress)
{
    Tracing *tracing = data;
    const OwShortcut *shortcut = &tracing->shortcut;

    /* The legs only lend their colours. */
    tracing->step.through = route_new(shortcut, shortcut->time, OW_LEG_BACK);
    tracing->step.round = route_new(shortcut, shortcut->time_round, OW_LEG_THERE);
    ow_scorer_trace_shortcut(tracing->area->scorer, tracing->layout, shortcut,
                             tracing->step.through.arcs, tracing->step.round.arcs);
}

static void
tracing_done(gpointer owner, gpointer data)
{
    OwShortcutStepper *self = owner;

    OW_SWAP(Tracing, self->shown, *(Tracing *)data);
    g_signal_emit(self, changed_signal, 0);
    if (self->is_stepping)
        g_signal_emit(self, arrived_signal, 0);
    self->is_stepping = FALSE;
}

static const OwJobKind tracing_kind = {tracing_work, tracing_done, tracing_clear, sizeof(Tracing),
                                       OW_JOB_BRIEF};

static const OwFindings *
findings_of(OwShortcutStepper *self)
{
    return ow_area_measures_get_findings(self->area_measures,
                                         ow_area_measures_get_shown(self->area_measures));
}

static void
go_to(OwShortcutStepper *self, guint rank)
{
    const OwFindings *findings = findings_of(self);
    const GArray *list = findings->shortcuts->list;

    tracing_clear(&self->wanted);
    self->wanted = (Tracing){.layout = ow_layout_ref(findings->layout),
                             .shortcut = g_array_index(list, OwShortcut, rank),
                             .step = {.rank = rank, .n_shortcuts = list->len}};
    ow_job_start(&self->job, &tracing_kind, self,
                 &(Tracing){ow_measured_area_ref(ow_area_measures_get_area(self->area_measures)),
                            ow_layout_ref(findings->layout), self->wanted.shortcut,
                            self->wanted.step});
}

static void
follow(OwShortcutStepper *self)
{
    const OwFindings *findings = findings_of(self);

    if (!self->wanted.layout || !findings->has_fresh_shortcuts ||
        findings->layout == self->wanted.layout)
        return;
    for (guint rank = 0; rank < findings->shortcuts->list->len; rank++) {
        const OwShortcut *shortcut = &g_array_index(findings->shortcuts->list, OwShortcut, rank);

        if (shortcut->from == self->wanted.shortcut.from &&
            shortcut->to == self->wanted.shortcut.to &&
            shortcut->neighbourhood == self->wanted.shortcut.neighbourhood) {
            go_to(self, rank);
            return;
        }
    }
    ow_shortcut_stepper_end(self);
}

gboolean
ow_shortcut_stepper_can_step(OwShortcutStepper *self)
{
    return findings_of(self)->has_fresh_shortcuts && findings_of(self)->shortcuts->list->len > 0;
}

void
ow_shortcut_stepper_step(OwShortcutStepper *self, OwHeading heading)
{
    if (!ow_shortcut_stepper_can_step(self))
        return;

    guint n = findings_of(self)->shortcuts->list->len;
    guint ahead = heading == OW_NEXT ? 1 : n - 1;

    self->is_stepping = TRUE;
    go_to(self, self->wanted.layout ? (self->wanted.step.rank + ahead) % n : 0);
}

void
ow_shortcut_stepper_end(OwShortcutStepper *self)
{
    if (!self->wanted.layout)
        return;
    ow_job_cancel(&self->job);
    tracing_clear(&self->wanted);
    tracing_clear(&self->shown);
    g_signal_emit(self, changed_signal, 0);
}

const OwShownShortcut *
ow_shortcut_stepper_get_shown(OwShortcutStepper *self)
{
    return self->shown.layout ? &self->shown.step : NULL;
}

static void
ow_shortcut_stepper_dispose(GObject *object)
{
    ow_shortcut_stepper_end(OW_SHORTCUT_STEPPER(object));
    g_clear_object(&OW_SHORTCUT_STEPPER(object)->area_measures);
    G_OBJECT_CLASS(ow_shortcut_stepper_parent_class)->dispose(object);
}

static void
ow_shortcut_stepper_class_init(OwShortcutStepperClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_shortcut_stepper_dispose;
    changed_signal = ow_signal_new(klass, "changed");
    arrived_signal = ow_signal_new(klass, "arrived");
}

static void
ow_shortcut_stepper_init(OwShortcutStepper *self)
{
}

OwShortcutStepper *
ow_shortcut_stepper_new(OwAreaMeasures *area_measures, OwDocument *document)
{
    OwShortcutStepper *self = g_object_new(OW_TYPE_SHORTCUT_STEPPER, NULL);

    self->area_measures = g_object_ref(area_measures);
    ow_watch(area_measures, "changed", follow, self);
    ow_watch(document, "changed", ow_shortcut_stepper_end, self);
    return self;
}
