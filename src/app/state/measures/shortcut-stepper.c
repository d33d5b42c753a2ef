#include "app/state/measures/shortcut-stepper.h"

#include "app/util/job.h"

typedef struct {
    OwSite *site;
    OwLayout *layout;
    OwShortcut shortcut;
    OwTourStop stop;
} Tracing;

struct _OwTour {
    GObject parent_instance;

    OwSurvey *survey;
    Tracing wanted; /* without routes; and without a layout unless the tour is under way */
    Tracing shown;
    gboolean is_stepping;
    OwJob *job;
};

G_DEFINE_FINAL_TYPE(OwTour, ow_tour, G_TYPE_OBJECT)

static guint changed_signal, arrived_signal;

static void
tracing_clear(gpointer data)
{
    Tracing *tracing = data;

    g_clear_pointer(&tracing->site, ow_site_unref);
    g_clear_pointer(&tracing->layout, ow_layout_unref);
    g_clear_pointer(&tracing->stop.through.arcs, g_array_unref);
    g_clear_pointer(&tracing->stop.round.arcs, g_array_unref);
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
    tracing->stop.through = route_new(shortcut, shortcut->time, OW_LEG_BACK);
    tracing->stop.round = route_new(shortcut, shortcut->time_round, OW_LEG_THERE);
    ow_scorer_trace_shortcut(tracing->site->scorer, tracing->layout, shortcut,
                             tracing->stop.through.arcs, tracing->stop.round.arcs);
}

static void
tracing_done(gpointer owner, gpointer data)
{
    OwTour *self = owner;

    OW_SWAP(Tracing, self->shown, *(Tracing *)data);
    g_signal_emit(self, changed_signal, 0);
    if (self->is_stepping)
        g_signal_emit(self, arrived_signal, 0);
    self->is_stepping = FALSE;
}

static const OwJobKind tracing_kind = {tracing_work, tracing_done, tracing_clear, sizeof(Tracing),
                                       OW_JOB_BRIEF};

static const OwFindings *
findings_of(OwTour *self)
{
    return ow_survey_get_findings(self->survey, ow_survey_get_shown(self->survey));
}

static void
go_to(OwTour *self, guint rank)
{
    const OwFindings *findings = findings_of(self);
    const GArray *list = findings->shortcuts->list;

    tracing_clear(&self->wanted);
    self->wanted = (Tracing){.layout = ow_layout_ref(findings->layout),
                             .shortcut = g_array_index(list, OwShortcut, rank),
                             .stop = {.rank = rank, .n_shortcuts = list->len}};
    ow_job_start(&self->job, &tracing_kind, self,
                 &(Tracing){ow_site_ref(ow_survey_get_site(self->survey)),
                            ow_layout_ref(findings->layout), self->wanted.shortcut,
                            self->wanted.stop});
}

static void
follow(OwTour *self)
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
    ow_tour_end(self);
}

gboolean
ow_tour_can_step(OwTour *self)
{
    return findings_of(self)->has_fresh_shortcuts && findings_of(self)->shortcuts->list->len > 0;
}

void
ow_tour_step(OwTour *self, OwHeading heading)
{
    if (!ow_tour_can_step(self))
        return;

    guint n = findings_of(self)->shortcuts->list->len;
    guint ahead = heading == OW_NEXT ? 1 : n - 1;

    self->is_stepping = TRUE;
    go_to(self, self->wanted.layout ? (self->wanted.stop.rank + ahead) % n : 0);
}

void
ow_tour_end(OwTour *self)
{
    if (!self->wanted.layout)
        return;
    ow_job_cancel(&self->job);
    tracing_clear(&self->wanted);
    tracing_clear(&self->shown);
    g_signal_emit(self, changed_signal, 0);
}

const OwTourStop *
ow_tour_get_stop(OwTour *self)
{
    return self->shown.layout ? &self->shown.stop : NULL;
}

static void
ow_tour_dispose(GObject *object)
{
    ow_tour_end(OW_TOUR(object));
    g_clear_object(&OW_TOUR(object)->survey);
    G_OBJECT_CLASS(ow_tour_parent_class)->dispose(object);
}

static void
ow_tour_class_init(OwTourClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_tour_dispose;
    changed_signal = ow_signal_new(klass, "changed");
    arrived_signal = ow_signal_new(klass, "arrived");
}

static void
ow_tour_init(OwTour *self)
{
}

OwTour *
ow_tour_new(OwSurvey *survey, OwDocument *document)
{
    OwTour *self = g_object_new(OW_TYPE_TOUR, NULL);

    self->survey = g_object_ref(survey);
    ow_watch(survey, "changed", follow, self);
    ow_watch(document, "changed", ow_tour_end, self);
    return self;
}
