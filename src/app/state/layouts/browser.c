#include "app/state/layouts/browser.h"

#include "app/state/layouts/layout-log.h"
#include "app/state/layouts/navigation.h"
#include "app/util/job.h"
#include "model/differences.h"

#define PLAY_INTERVAL 500 /* milliseconds */

/* What outlasts an edit: the layout last asked for, and the last that was on show and worked. Roads
 * that came later are open in them. The first wins whenever it works with those roads as drawn. */
typedef enum { WISHED, SETTLED, N_INTENTS } Intent;

struct _OwBrowser {
    GObject parent_instance;

    OwDocument *document;
    OwAnalysis *analysis;
    OwOrdering *ordering;
    OwNetwork *network; /* that the layouts belong to */
    OwLayout *layout, *earlier;
    OwLayout *intents[N_INTENTS];
    OwLayoutLog *logs[N_INTENTS]; /* of the states that the document has left */
    guint64 state;                /* of the document */
    guint chosen;                 /* the chosen layout on show, or OW_NONE */
    gboolean is_feasible;
    gboolean wants_first; /* nobody has chosen the layout on show, so number 1 may replace it */
    gboolean wants_best;  /* so each leader of the ordering goes on show */
    mpz_t position;
    gboolean is_rank_proven;
    gboolean is_located;   /* or found not to be in reach, where positions can be looked up */
    gboolean is_at_end[2]; /* by heading, as far as is known */

    OwJob *job;
    int steps_owed; /* asked for while a job was running */
    guint play_timer;
};

G_DEFINE_FINAL_TYPE(OwBrowser, ow_browser, G_TYPE_OBJECT)

static guint changed_signal, refused_signal;

static void proceed(OwBrowser *self);
static void on_restarted(OwBrowser *self);

static void
set_layout(OwBrowser *self, const OwLayout *layout, gboolean mark_changes)
{
    g_autoptr(OwLayout) old = self->layout;

    self->layout = ow_layout_ref(layout);
    if (!mark_changes || !old || !ow_layout_equal(old, layout)) {
        g_clear_pointer(&self->earlier, ow_layout_unref);
        self->earlier = mark_changes ? g_steal_pointer(&old) : NULL;
    }
}

static void
set_intent(OwBrowser *self, Intent intent, const OwLayout *layout)
{
    OwLayout *kept = ow_layout_ref(layout);

    g_clear_pointer(&self->intents[intent], ow_layout_unref);
    self->intents[intent] = kept;
}

static void
wish_for(OwBrowser *self, const OwLayout *layout)
{
    set_intent(self, WISHED, layout);
    set_intent(self, SETTLED, layout);
    self->chosen = OW_NONE;
}

/* Shows what is meant, until the solver confirms it or for as long as there is no layout. A two-way
 * road is not drawn with any direction, nor need the roads of a file just opened be. */
static void
show_sketch(OwBrowser *self)
{
    const OwLayout *settled = self->intents[SETTLED];
    g_autoptr(OwLayout) sketch = ow_layout_fill_as_drawn(settled, self->network);

    for (guint r = 0; r < sketch->n_roads; r++)
        if (self->wants_first || self->network->roads[r].kind != OW_ROAD_ONE_WAY)
            sketch->way[r] = settled->way[r];
    set_layout(self, sketch, FALSE);
}

static void
forget_position(OwBrowser *self)
{
    ow_job_cancel(&self->job);
    mpz_set_ui(self->position, 0);
    self->is_located = self->is_rank_proven = FALSE;
    self->is_at_end[OW_NEXT] = self->is_at_end[OW_PREVIOUS] = FALSE;
    self->steps_owed = 0;
}

static gboolean
is_ordered(OwBrowser *self)
{
    return ow_ordering_get_measure(self->ordering) != OW_NO_MEASURE;
}

static void
navigation_done(gpointer owner, gpointer data)
{
    OwBrowser *self = owner;
    OwNavigation *navigation = data;

    if (navigation->error) {
        g_clear_handle_id(&self->play_timer, g_source_remove);
        g_signal_emit(self, refused_signal, 0, navigation->error->message);
        proceed(self);
        return;
    }
    if (self->wants_first || navigation->is_asked_for)
        wish_for(self, navigation->layout);
    set_intent(self, SETTLED, navigation->layout);
    set_layout(self, navigation->layout, !self->wants_first);
    self->is_located = navigation->kind != OW_NAVIGATE_SETTLE &&
                       (navigation->ranks || ow_layout_set_is_numbered(navigation->set) ||
                        (navigation->witness && mpz_sgn(navigation->count.z) > 0));
    self->is_rank_proven = navigation->is_rank_proven;
    self->wants_best |= navigation->is_displaced && is_ordered(self);
    self->is_feasible = TRUE;
    self->wants_first &= navigation->kind == OW_NAVIGATE_SETTLE;
    mpz_set(self->position, navigation->position.z);
    memcpy(self->is_at_end, navigation->is_at_end, sizeof self->is_at_end);
    if (self->is_at_end[OW_NEXT])
        g_clear_handle_id(&self->play_timer, g_source_remove);
    proceed(self);
}

static const OwJobKind navigation_kind = {ow_navigation_work, navigation_done, ow_navigation_clear,
                                          sizeof(OwNavigation), OW_JOB_LENGTHY};

static void
navigate(OwBrowser *self, OwNavigationKind kind, int steps, mpz_srcptr position)
{
    const OwLayoutSet *set = ow_analysis_get_set(self->analysis);
    const OwVerdict *verdict = ow_analysis_get_verdict(self->analysis);
    const OwCount *count = ow_analysis_get_count(self->analysis);
    OwMeasureOrder *ranks = ow_ordering_get_order(self->ordering);
    gboolean is_settling = kind == OW_NAVIGATE_SETTLE;
    OwNavigation navigation = {
        .kind = kind,
        .problem = ow_problem_ref(ow_analysis_get_problem(self->analysis)),
        .set = set ? ow_layout_set_ref(set) : NULL,
        .ranks = ranks ? ow_measure_order_ref(ranks) : NULL,
        .witness = verdict ? ow_layout_ref(verdict->layout) : NULL,
        .layout = ow_layout_ref(self->intents[SETTLED]),
        .wish = is_settling && !self->wants_first ? ow_layout_ref(self->intents[WISHED]) : NULL,
        .is_asked_for = !is_settling && (kind != OW_NAVIGATE_STEP || steps != 0),
        .count = count && count->is_exact ? ow_integer_copy(count->number.z) : ow_integer(0),
        .has_index = ow_analysis_get_index(self->analysis) != NULL,
        .steps = steps,
        .position = ow_integer_copy(position),
    };

    self->steps_owed = 0;
    ow_job_start(&self->job, &navigation_kind, self, &navigation);
}

static gboolean
can_move(OwBrowser *self)
{
    return self->is_feasible && ow_analysis_get_set(self->analysis) &&
           ow_analysis_has_layouts(self->analysis) &&
           (!is_ordered(self) || ow_ordering_get_order(self->ordering));
}

static void
show_leader(OwBrowser *self)
{
    const OwLayout *leader = ow_ordering_get_leader(self->ordering);

    if (!leader)
        return;
    if (!ow_layout_equal(leader, self->layout)) {
        wish_for(self, leader);
        set_layout(self, leader, TRUE);
    }
    mpz_set_ui(self->position, 1);
    self->is_at_end[OW_PREVIOUS] = TRUE;
    self->wants_best = ow_ordering_is_seeking(self->ordering);
}

/* Nothing is begun unasked that could take long, as the first of a set that is only estimated may.
 */
static void
make_due_move(OwBrowser *self)
{
    const OwCount *count = ow_analysis_get_count(self->analysis);
    gboolean is_narrowed = ow_analysis_is_narrowed(self->analysis);
    gboolean is_in_reach = ow_layout_set_is_numbered(ow_analysis_get_set(self->analysis)) ||
                           (is_narrowed && count->is_exact);
    gboolean can_locate =
        is_ordered(self) ? ow_ordering_get_best(self->ordering) != NULL : is_in_reach;

    if (self->wants_best)
        show_leader(self);
    if (ow_ordering_is_seeking(self->ordering))
        return;
    self->wants_best = FALSE;
    if (self->wants_first && (is_in_reach || !is_narrowed))
        navigate(self, OW_NAVIGATE_FIRST, 0, self->position);
    else if (self->steps_owed != 0 || (can_locate && !self->is_located))
        navigate(self, OW_NAVIGATE_STEP, self->steps_owed, self->position);
}

/* Starts whatever is due next, and tells the watchers. */
static void
proceed(OwBrowser *self)
{
    if (!ow_analysis_has_layouts(self->analysis))
        g_clear_handle_id(&self->play_timer, g_source_remove);
    else if (!self->job && !self->is_feasible)
        navigate(self, OW_NAVIGATE_SETTLE, 0, self->position);
    else if (!self->job && can_move(self))
        make_due_move(self);
    g_signal_emit(self, changed_signal, 0);
}

static void
on_replaced(OwBrowser *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    g_autoptr(OwLayout) undecided = ow_layout_new(network);

    g_clear_pointer(&self->network, ow_network_unref);
    self->network = ow_network_ref(network);
    set_layout(self, undecided, FALSE);
    on_restarted(self);
    wish_for(self, undecided);
    self->wants_first = TRUE;
    if (self->ordering)
        ow_ordering_set_measure(self->ordering, OW_NO_MEASURE, 0);
    self->state = ow_document_get_state(self->document);
    for (Intent intent = 0; intent < N_INTENTS; intent++)
        ow_layout_log_forget_from(self->logs[intent], 0);
}

/* Notes the intents of the state left. Takes up those of @state, if the document was there before.
 */
static gboolean
recall(OwBrowser *self, guint64 state)
{
    gboolean is_known = FALSE;

    for (Intent intent = 0; intent < N_INTENTS; intent++) {
        g_autoptr(OwLayout) layout = ow_layout_log_recall(self->logs[intent], state, self->network);

        ow_layout_log_note(self->logs[intent], self->state, self->intents[intent]);
        is_known = layout != NULL;
        if (is_known)
            set_intent(self, intent, layout);
        else /* a new edit, after which nothing can be redone */
            ow_layout_log_forget_from(self->logs[intent], self->state + 1);
    }
    self->state = state;
    return is_known;
}

/* A chosen layout is completed from its own directions, as in their list, so the two agree. */
static void
carry(OwBrowser *self, const OwNetwork *before)
{
    g_autoptr(OwLayout) chosen =
        self->chosen == OW_NONE ? NULL : ow_network_dup_chosen(self->network, self->chosen);

    for (Intent intent = 0; intent < N_INTENTS; intent++) {
        g_autoptr(OwLayout) carried =
            chosen ? ow_layout_carry(chosen, self->network, self->network)
                   : ow_layout_carry(self->intents[intent], before, self->network);

        set_intent(self, intent, carried);
    }
}

/* Runs before the analysis hears of the edit, so that no watcher sees a stale layout. */
static void
on_edited(OwBrowser *self)
{
    guint64 state = ow_document_get_state(self->document);

    if (state == self->state)
        return;

    g_autoptr(OwNetwork) before = self->network;

    self->network = ow_network_ref(ow_document_get_network(self->document));

    gboolean is_same_problem = !ow_networks_differ(before, self->network, OW_ASPECTS_OF_LAYOUTS);
    gboolean is_recalled = recall(self, state);

    if (is_recalled || before->properties.n_chosen != self->network->properties.n_chosen)
        self->chosen = OW_NONE;
    if (is_same_problem && (!is_recalled || ow_layout_equal(self->layout, self->intents[SETTLED])))
        return;
    if (!is_recalled)
        carry(self, before);
    self->wants_first = FALSE;
    on_restarted(self);
    show_sketch(self);
}

static void
on_restarted(OwBrowser *self)
{
    forget_position(self);
    self->is_feasible = self->wants_best = FALSE;
    g_clear_handle_id(&self->play_timer, g_source_remove);
}

/* A layout that a condition displaced comes back by undo, but not when the condition goes. */
static void
on_resifted(OwBrowser *self)
{
    if (self->is_feasible)
        set_intent(self, WISHED, self->intents[SETTLED]);
    on_restarted(self);
}

/* Undo may bring back another layout of the same problem, of which the analysis says nothing. */
static void
resume(OwBrowser *self)
{
    if (!self->is_feasible && ow_analysis_get_order(self->analysis))
        proceed(self);
}

static void
ow_browser_dispose(GObject *object)
{
    OwBrowser *self = OW_BROWSER(object);

    on_restarted(self);
    g_clear_object(&self->ordering);
    g_clear_object(&self->analysis);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(ow_browser_parent_class)->dispose(object);
}

static void
ow_browser_finalize(GObject *object)
{
    OwBrowser *self = OW_BROWSER(object);

    g_clear_pointer(&self->network, ow_network_unref);
    g_clear_pointer(&self->layout, ow_layout_unref);
    g_clear_pointer(&self->earlier, ow_layout_unref);
    for (Intent intent = 0; intent < N_INTENTS; intent++) {
        g_clear_pointer(&self->intents[intent], ow_layout_unref);
        ow_layout_log_free(self->logs[intent]);
    }
    mpz_clear(self->position);
    G_OBJECT_CLASS(ow_browser_parent_class)->finalize(object);
}

static void
ow_browser_class_init(OwBrowserClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_browser_dispose;
    G_OBJECT_CLASS(klass)->finalize = ow_browser_finalize;
    changed_signal = ow_signal_new(klass, "changed");
    refused_signal = ow_message_signal_new(klass, "refused");
}

static void
ow_browser_init(OwBrowser *self)
{
    mpz_init(self->position);
    for (Intent intent = 0; intent < N_INTENTS; intent++)
        self->logs[intent] = ow_layout_log_new();
}

OwBrowser *
ow_browser_new(OwDocument *document)
{
    OwBrowser *self = g_object_new(OW_TYPE_BROWSER, NULL);

    self->document = g_object_ref(document);
    on_replaced(self);
    ow_watch(document, "replaced", on_replaced, self);
    ow_watch(document, "changed", on_edited, self);
    self->analysis = ow_analysis_new(document);
    self->ordering = ow_ordering_new(document, self->analysis);
    ow_watch(self->ordering, "restarted", forget_position, self);
    ow_watch(self->ordering, "changed", proceed, self);
    ow_watch(self->analysis, "restarted", on_restarted, self);
    ow_watch(self->analysis, "resifted", on_resifted, self);
    ow_watch(self->analysis, "changed", proceed, self);
    ow_watch(document, "changed", resume, self);
    return self;
}

OwDocument *
ow_browser_get_document(OwBrowser *self)
{
    return self->document;
}

const OwNetwork *
ow_browser_get_network(OwBrowser *self)
{
    return ow_document_get_network(self->document);
}

OwAnalysis *
ow_browser_get_analysis(OwBrowser *self)
{
    return self->analysis;
}

OwOrdering *
ow_browser_get_ordering(OwBrowser *self)
{
    return self->ordering;
}

void
ow_browser_order_by(OwBrowser *self, OwMeasure measure, double seconds)
{
    g_clear_handle_id(&self->play_timer, g_source_remove);
    ow_ordering_set_measure(self->ordering, measure, seconds);
    self->wants_first = FALSE;
    self->wants_best = is_ordered(self);
    proceed(self);
}

gboolean
ow_browser_is_rank_proven(OwBrowser *self)
{
    return self->is_rank_proven;
}

const OwLayout *
ow_browser_get_layout(OwBrowser *self)
{
    return self->layout;
}

gboolean
ow_browser_has_layout(OwBrowser *self)
{
    return self->is_feasible;
}

const OwLayout *
ow_browser_get_earlier(OwBrowser *self)
{
    return self->earlier;
}

mpz_srcptr
ow_browser_get_position(OwBrowser *self)
{
    return self->position;
}

gboolean
ow_browser_can_step(OwBrowser *self, OwHeading heading)
{
    /* A move under way may leave the end, and a step asked for meanwhile must not be lost. */
    return self->is_feasible && ow_analysis_has_layouts(self->analysis) &&
           (self->job || !self->is_at_end[heading]);
}

void
ow_browser_step(OwBrowser *self, OwHeading heading)
{
    self->steps_owed += heading == OW_NEXT ? 1 : -1;
    proceed(self);
}

static void
jump(OwBrowser *self, OwNavigationKind kind, mpz_srcptr position)
{
    if (!can_move(self))
        return;
    self->wants_first = FALSE;
    self->wants_best = kind == OW_NAVIGATE_FIRST && ow_ordering_is_seeking(self->ordering);
    if (self->wants_best)
        forget_position(self);
    else
        navigate(self, kind, 0, position);
    proceed(self);
}

void
ow_browser_start(OwBrowser *self, OwHeading heading)
{
    jump(self, heading == OW_NEXT ? OW_NAVIGATE_FIRST : OW_NAVIGATE_LAST, self->position);
}

void
ow_browser_go_to(OwBrowser *self, mpz_srcptr position)
{
    jump(self, OW_NAVIGATE_TO, position);
}

void
ow_browser_shuffle(OwBrowser *self)
{
    if (ow_analysis_get_index(self->analysis))
        jump(self, OW_NAVIGATE_SHUFFLE, self->position);
}

void
ow_browser_show(OwBrowser *self, const OwLayout *layout)
{
    g_return_if_fail(layout->n_roads == self->network->n_roads);

    forget_position(self);
    wish_for(self, layout);
    set_layout(self, layout, TRUE);
    self->is_feasible = TRUE;
    self->wants_first = self->wants_best = FALSE;
    proceed(self);
}

void
ow_browser_prefer(OwBrowser *self, const OwLayout *layout)
{
    g_return_if_fail(layout->n_roads == self->network->n_roads);

    g_autoptr(OwLayout) hint = ow_layout_carry(layout, self->network, self->network);

    on_restarted(self);
    wish_for(self, hint);
    self->wants_first = FALSE;
    show_sketch(self);
    proceed(self);
}

void
ow_browser_follow_chosen(OwBrowser *self, guint index)
{
    g_return_if_fail(index == OW_NONE || index < self->network->properties.n_chosen);

    self->chosen = index;
}

static gboolean
on_play_timer(gpointer self)
{
    if (!ow_browser_is_moving(self) && OW_BROWSER(self)->steps_owed == 0)
        ow_browser_step(self, OW_NEXT);
    return G_SOURCE_CONTINUE;
}

gboolean
ow_browser_is_playing(OwBrowser *self)
{
    return self->play_timer != 0;
}

void
ow_browser_set_playing(OwBrowser *self, gboolean playing)
{
    g_clear_handle_id(&self->play_timer, g_source_remove);
    if (playing && ow_browser_can_step(self, OW_NEXT)) {
        self->play_timer = g_timeout_add(PLAY_INTERVAL, on_play_timer, self);
        self->steps_owed++;
    }
    proceed(self);
}

gboolean
ow_browser_is_moving(OwBrowser *self)
{
    return self->job != NULL;
}

double
ow_browser_get_fraction(OwBrowser *self)
{
    return ow_job_get_fraction(self->job);
}

void
ow_browser_stop(OwBrowser *self)
{
    if (self->is_feasible)
        ow_job_cancel(&self->job);
    self->wants_first = FALSE;
    self->steps_owed = 0;
    ow_analysis_stop(self->analysis);
}
