#include "app/state/suggester.h"

#include "app/util/job.h"
#include "measure/condition-checker.h"
#include "model/area.h"
#include "model/differences.h"
#include "solve/reduce/problem.h"
#include "words/describe.h"

enum { POLL_MILLISECONDS = 100, DEFAULT_DETOUR_PERCENT = 25, MOST_DETOUR_PERCENT = 999 };

typedef struct {
    OwNetwork *network;
    OwLayout *start;
    OwSuggestOptions options;
    OwPlanList *list;
    GError *refusal;
} Search;

struct _OwSuggester {
    GObject parent_instance;
    OwDisplay *display;
    OwBrowser *browser;
    OwDocument *document;

    gboolean allows_filters, limits_detour;
    guint detour_percent, most_changes;

    Search search; /* without a network if there is none */
    OwJob *job;
    guint timer, revision;
    gboolean was_stopped;
    GArray *plans;

    GHashTable *states; /* of the document, in which the plans hold */
    OwNetwork *latest;  /* the document's network in the last of those */
    gboolean is_applying;
    OwDescriber *describer; /* of that network without any plan; made when first needed */

    guint pointed;
    OwLayout *previewed;
};

G_DEFINE_FINAL_TYPE(OwSuggester, ow_suggester, G_TYPE_OBJECT)

enum {
    PROP_ALLOWS_FILTERS = 1,
    PROP_LIMITS_DETOUR,
    PROP_DETOUR_PERCENT,
    PROP_MOST_CHANGES,
    N_PROPERTIES
};
static GParamSpec *properties[N_PROPERTIES];
static guint changed_signal;

guint
ow_suggester_count_plans(OwSuggester *self)
{
    return self->plans ? self->plans->len : 0;
}

const OwScoredPlan *
ow_suggester_get_scored(OwSuggester *self, guint index)
{
    return index < ow_suggester_count_plans(self) ? &g_array_index(self->plans, OwScoredPlan, index)
                                                  : NULL;
}

const OwPlan *
ow_suggester_get_plan(OwSuggester *self, guint index)
{
    return index < ow_suggester_count_plans(self) ? ow_suggester_get_scored(self, index)->plan
                                                  : NULL;
}

double
ow_suggester_get_value(OwSuggester *self, guint index)
{
    g_return_val_if_fail(index < ow_suggester_count_plans(self), NAN);

    return ow_suggester_get_scored(self, index)->score.values[self->search.options.measure];
}

double
ow_suggester_get_detour(OwSuggester *self, guint index)
{
    g_return_val_if_fail(index < ow_suggester_count_plans(self), 0);

    double before = ow_suggester_get_scored(self, 0)->score.values[OW_MEASURE_LOCAL_TRIP];

    return before > 0 ? ow_suggester_get_scored(self, index)->score.values[OW_MEASURE_LOCAL_TRIP] /
                                before -
                            1
                      : 0;
}

guint
ow_suggester_find_current(OwSuggester *self)
{
    for (guint i = 0; i < ow_suggester_count_plans(self); i++)
        if (ow_layout_equal(ow_suggester_get_plan(self, i)->layout,
                            ow_browser_get_layout(self->browser)))
            return i;
    return OW_NONE;
}

/* The document with its roads and turns ruled as at the start, but named and drawn as they are now.
 */
static OwNetwork *
take_plan_back(OwSuggester *self)
{
    OwNetwork *network = ow_document_begin_edit(self->document);

    if (!ow_networks_differ(network, self->search.network, OW_ASPECTS_OF_LAYOUTS))
        return network;
    ow_network_pin_chosen(network);
    network->properties.bans = self->search.network->properties.bans;
    network->properties.n_bans = self->search.network->properties.n_bans;
    for (guint r = 0; r < network->n_roads; r++) {
        OwRoad *road = &network->roads[r], now = *road;

        *road = self->search.network->roads[r];
        road->name = now.name;
        road->bends = now.bends;
        road->n_bends = now.n_bends;
        road->length = now.length;
        road->supply = now.supply;
    }
    return network;
}

static OwNetwork *
carry_out(OwSuggester *self, const OwPlan *plan)
{
    g_autoptr(OwNetwork) before = take_plan_back(self);
    OwNetwork *after = ow_plan_carry_out(plan, before);

    /* Without a pick the area goes by the open roads, which a plan may lock. */
    if (!ow_network_has_picked_area(before) &&
        ow_network_count_open(after) != ow_network_count_open(before)) {
        g_autoptr(OwArea) area = ow_area_new(before);
        g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));
        g_autoptr(OwArea) moved = ow_area_new(after);

        for (guint r = 0; r < before->n_roads; r++)
            if (area->neighbourhood[r] != OW_NONE)
                g_array_append_val(roads, r);
        if (memcmp(area->neighbourhood, moved->neighbourhood, before->n_roads * sizeof(guint)) != 0)
            ow_network_pick_area(after, (const guint *)roads->data, roads->len);
    }
    return after;
}

GArray *
ow_suggester_list_instructions(OwSuggester *self, guint index)
{
    g_return_val_if_fail(index < ow_suggester_count_plans(self), NULL);

    if (!self->describer) {
        g_autoptr(OwNetwork) network = take_plan_back(self);

        self->describer = ow_describer_new(network, OW_IN_LIST);
    }
    return ow_list_instructions(self->describer, ow_suggester_get_plan(self, index));
}

/* Brings the preview into line, and tells the watchers. The plan on show needs no preview. */
static void
announce(OwSuggester *self)
{
    const OwPlan *plan = self->pointed == ow_suggester_find_current(self)
                             ? NULL
                             : ow_suggester_get_plan(self, self->pointed);
    const OwLayout *wanted = plan ? plan->layout : NULL;

    if (wanted != self->previewed) {
        g_autoptr(OwNetwork) network = plan ? carry_out(self, plan) : NULL;

        g_clear_pointer(&self->previewed, ow_layout_unref);
        self->previewed = wanted ? ow_layout_ref(wanted) : NULL;
        ow_display_set_preview(self->display, network, wanted);
    }
    g_signal_emit(self, changed_signal, 0);
}

void
ow_suggester_point_at(OwSuggester *self, guint index)
{
    if (index == self->pointed)
        return;
    self->pointed = index;
    announce(self);
}

guint
ow_suggester_get_pointed(OwSuggester *self)
{
    return ow_suggester_get_plan(self, self->pointed) ? self->pointed : OW_NONE;
}

void
ow_suggester_apply(OwSuggester *self, guint index)
{
    g_return_if_fail(index < ow_suggester_count_plans(self));

    const OwPlan *plan = ow_suggester_get_plan(self, index);
    g_autoptr(OwNetwork) network = carry_out(self, plan);

    self->is_applying = TRUE;
    ow_browser_set_playing(self->browser, FALSE);
    ow_display_commit_repair(self->display, network, plan->layout);
    self->is_applying = FALSE;
    announce(self);
}

static void
search_clear(gpointer data)
{
    Search *search = data;

    g_clear_pointer(&search->network, ow_network_unref);
    g_clear_pointer(&search->start, ow_layout_unref);
    g_clear_pointer(&search->list, ow_plan_list_unref);
    g_clear_error(&search->refusal);
}

static void
search_work(gpointer data, OwProgress *progress)
{
    Search *search = data;

    if (ow_suggest_check_size(search->network, search->options.measure, &search->refusal) &&
        ow_suggest_check_start(search->network, search->start, progress, &search->refusal))
        ow_suggest(search->network, search->start, &search->options, search->list, progress);
}

static void
collect(OwSuggester *self)
{
    self->revision = ow_plan_list_get_revision(self->search.list);
    g_clear_pointer(&self->plans, g_array_unref);
    self->plans = ow_plan_list_dup_plans(self->search.list);
    announce(self);
}

static gboolean
on_poll(gpointer data)
{
    OwSuggester *self = data;

    if (self->revision != ow_plan_list_get_revision(self->search.list))
        collect(self);
    return G_SOURCE_CONTINUE;
}

static void
halt(OwSuggester *self)
{
    ow_job_cancel(&self->job);
    g_clear_handle_id(&self->timer, g_source_remove);
}

static void
search_done(gpointer owner, gpointer data)
{
    OwSuggester *self = owner;
    Search *search = data;

    self->search.refusal = g_steal_pointer(&search->refusal);
    halt(self);
    collect(self);
}

static const OwJobKind search_kind = {search_work, search_done, search_clear, sizeof(Search),
                                      OW_JOB_LENGTHY};

/* Searches from the start that is set, by the options as they are now. */
static void
launch(OwSuggester *self)
{
    Search *search = &self->search;

    halt(self);
    search->options.most_changes = self->most_changes;
    search->options.allows_one_way = TRUE;
    search->options.allows_filters = self->allows_filters;
    search->options.most_detour = self->limits_detour ? self->detour_percent / 100.0 : INFINITY;
    search->options.seed = g_random_int();
    g_clear_pointer(&search->list, ow_plan_list_unref);
    g_clear_error(&search->refusal);
    search->list = ow_plan_list_new(search->options.measure);
    self->was_stopped = FALSE;
    ow_job_start(&self->job, &search_kind, self,
                 &(Search){ow_network_ref(search->network), ow_layout_ref(search->start),
                           search->options, ow_plan_list_ref(search->list), NULL});
    self->timer = g_timeout_add(POLL_MILLISECONDS, on_poll, self);
    collect(self);
}

OwHindrance
ow_suggester_find_hindrance(OwSuggester *self, OwMeasure measure)
{
    OwHindrance hindrance =
        ow_suggest_find_hindrance(ow_document_get_network(self->document), measure);

    if (hindrance != OW_HINDRANCE_NONE)
        return hindrance;

    OwAnalysis *analysis = ow_browser_get_analysis(self->browser);
    const OwVerdict *verdict = ow_analysis_get_verdict(analysis);

    if (ow_analysis_get_obstacle(analysis) || (verdict && !verdict->layout))
        return OW_HINDRANCE_NO_LAYOUT;
    return ow_browser_has_layout(self->browser) ? OW_HINDRANCE_NONE : OW_HINDRANCE_UNSETTLED;
}

/* Notes that the plans hold in the document as it is now. */
static void
follow_document(OwSuggester *self)
{
    guint64 state = ow_document_get_state(self->document);

    g_hash_table_add(self->states, g_memdup2(&state, sizeof state));
    g_clear_pointer(&self->describer, ow_describer_free);
    g_clear_pointer(&self->latest, ow_network_unref);
    self->latest = ow_network_ref(ow_document_get_network(self->document));
}

void
ow_suggester_start(OwSuggester *self, OwMeasure measure, double seconds)
{
    if (ow_suggester_find_hindrance(self, measure) != OW_HINDRANCE_NONE)
        return;
    ow_suggester_clear(self);

    /* This ends any move under way, which would leave the start behind. */
    g_autoptr(OwLayout) start = ow_layout_ref(ow_browser_get_layout(self->browser));
    ow_browser_set_playing(self->browser, FALSE);
    ow_browser_show(self->browser, start);

    follow_document(self);
    self->search = (Search){.network = ow_network_ref(self->latest),
                            .start = g_steal_pointer(&start),
                            .options = {.measure = measure, .seconds = seconds}};
    launch(self);
}

void
ow_suggester_stop(OwSuggester *self)
{
    if (!ow_suggester_is_running(self))
        return;
    self->was_stopped = TRUE;
    halt(self);
    collect(self);
}

static void
forget(OwSuggester *self)
{
    halt(self);
    search_clear(&self->search);
    g_hash_table_remove_all(self->states);
    g_clear_pointer(&self->plans, g_array_unref);
    g_clear_pointer(&self->latest, ow_network_unref);
    g_clear_pointer(&self->describer, ow_describer_free);
    self->pointed = OW_NONE;
    self->was_stopped = FALSE;
}

void
ow_suggester_clear(OwSuggester *self)
{
    forget(self);
    announce(self);
}

gboolean
ow_suggester_is_running(OwSuggester *self)
{
    return self->timer != 0;
}

gboolean
ow_suggester_was_stopped(OwSuggester *self)
{
    return self->was_stopped;
}

const char *
ow_suggester_get_refusal(OwSuggester *self)
{
    return self->search.refusal ? self->search.refusal->message : NULL;
}

double
ow_suggester_get_fraction(OwSuggester *self)
{
    return ow_job_get_fraction(self->job);
}

const OwSuggestOptions *
ow_suggester_get_options(OwSuggester *self)
{
    return self->search.network ? &self->search.options : NULL;
}

const OwNetwork *
ow_suggester_get_network(OwSuggester *self)
{
    return self->search.network;
}

static gboolean
have_same_plans(const OwNetwork *a, const OwNetwork *b)
{
    return !ow_networks_differ(a, b, ow_network_get_sifted_aspects(a) | OW_ASPECT_KEPT_ROADS) &&
           ow_networks_measure_alike(a, b);
}

static void
on_edited(OwSuggester *self)
{
    guint64 state = ow_document_get_state(self->document);

    /* The display has dropped the preview. */
    g_clear_pointer(&self->previewed, ow_layout_unref);
    if (!self->search.network)
        return;
    if (self->is_applying || g_hash_table_contains(self->states, &state) ||
        have_same_plans(self->latest, ow_document_get_network(self->document)))
        follow_document(self);
    else
        forget(self);
    if (!self->is_applying)
        announce(self);
}

/* While an edit is being told, the plans may be of another network than the browser's layout. */
static void
on_browser_changed(OwSuggester *self)
{
    if (!self->is_applying &&
        (!self->latest || self->latest == ow_document_get_network(self->document)))
        announce(self);
}

static void
ow_suggester_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    OwSuggester *self = OW_SUGGESTER(object);

    if (id == PROP_ALLOWS_FILTERS || id == PROP_LIMITS_DETOUR)
        g_value_set_boolean(value,
                            id == PROP_ALLOWS_FILTERS ? self->allows_filters : self->limits_detour);
    else
        g_value_set_uint(value,
                         id == PROP_DETOUR_PERCENT ? self->detour_percent : self->most_changes);
}

static void
ow_suggester_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    OwSuggester *self = OW_SUGGESTER(object);
    g_auto(GValue) old = G_VALUE_INIT;

    ow_suggester_get_property(object, id, g_value_init(&old, spec->value_type), spec);
    if (g_param_values_cmp(spec, &old, value) == 0)
        return;
    if (id == PROP_ALLOWS_FILTERS)
        self->allows_filters = g_value_get_boolean(value);
    else if (id == PROP_LIMITS_DETOUR)
        self->limits_detour = g_value_get_boolean(value);
    else if (id == PROP_DETOUR_PERCENT)
        self->detour_percent = g_value_get_uint(value);
    else
        self->most_changes = g_value_get_uint(value);
    g_object_notify_by_pspec(object, spec);
    if (self->search.network)
        launch(self);
}

static void
ow_suggester_dispose(GObject *object)
{
    OwSuggester *self = OW_SUGGESTER(object);

    forget(self);
    g_clear_pointer(&self->previewed, ow_layout_unref);
    g_clear_object(&self->display);
    G_OBJECT_CLASS(ow_suggester_parent_class)->dispose(object);
}

static void
ow_suggester_finalize(GObject *object)
{
    g_hash_table_unref(OW_SUGGESTER(object)->states);
    G_OBJECT_CLASS(ow_suggester_parent_class)->finalize(object);
}

static void
ow_suggester_class_init(OwSuggesterClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_suggester_dispose;
    G_OBJECT_CLASS(klass)->finalize = ow_suggester_finalize;
    G_OBJECT_CLASS(klass)->get_property = ow_suggester_get_property;
    G_OBJECT_CLASS(klass)->set_property = ow_suggester_set_property;
    properties[PROP_ALLOWS_FILTERS] =
        g_param_spec_boolean("allows-filters", NULL, NULL, TRUE, OW_WRITABLE);
    properties[PROP_LIMITS_DETOUR] =
        g_param_spec_boolean("limits-detour", NULL, NULL, TRUE, OW_WRITABLE);
    properties[PROP_DETOUR_PERCENT] = g_param_spec_uint(
        "detour-percent", NULL, NULL, 0, MOST_DETOUR_PERCENT, DEFAULT_DETOUR_PERCENT, OW_WRITABLE);
    properties[PROP_MOST_CHANGES] = g_param_spec_uint(
        "most-changes", NULL, NULL, 1, OW_MOST_CHANGES, OW_DEFAULT_CHANGES, OW_WRITABLE);
    g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPERTIES, properties);
    changed_signal = ow_signal_new(klass, "changed");
}

static void
ow_suggester_init(OwSuggester *self)
{
    self->allows_filters = self->limits_detour = TRUE;
    self->detour_percent = DEFAULT_DETOUR_PERCENT;
    self->most_changes = OW_DEFAULT_CHANGES;
    self->states = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    self->pointed = OW_NONE;
}

OwSuggester *
ow_suggester_new(OwDisplay *display)
{
    OwSuggester *self = g_object_new(OW_TYPE_SUGGESTER, NULL);

    self->display = g_object_ref(display);
    self->browser = ow_display_get_browser(display);
    self->document = ow_browser_get_document(self->browser);
    ow_watch(self->document, "replaced", ow_suggester_clear, self);
    ow_watch(self->document, "changed", on_edited, self);
    ow_watch(self->browser, "changed", on_browser_changed, self);
    return self;
}
