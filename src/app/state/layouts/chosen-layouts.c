#include "app/state/layouts/chosen-layouts.h"

#include "app/util/job.h"
#include "model/plan/plan.h"
#include "optimise/cost/cheapest.h"

#define SUBSTITUTE_SECONDS 2.0 /* for a search, where no exact method applies */

struct _OwChosenLayouts {
    GObject parent_instance;

    OwBrowser *browser;
    OwDocument *document;
    OwJob *job;
    GArray *checked;

    guint inspected; /* or OW_NONE */
    OwJob *substitute_job;
    OwSubstitute substitute;
};

G_DEFINE_FINAL_TYPE(OwChosenLayouts, ow_chosen_layouts, G_TYPE_OBJECT)

static guint changed_signal, inspected_signal;

typedef struct {
    OwNetwork *network;
    GArray *checked;
} Check;

static void
check_work(gpointer data, OwProgress *progress)
{
    Check *check = data;
    guint n_chosen = check->network->properties.n_chosen;
    g_autoptr(OwProblem) problem = n_chosen > 0 ? ow_problem_new(check->network, progress) : NULL;

    for (guint i = 0; i < n_chosen && !ow_progress_is_cancelled(progress); i++) {
        OwCheckedChosen chosen = ow_check_chosen(problem, i, progress);

        g_array_append_val(check->checked, chosen);
    }
}

/* While either side is unknown, the browser keeps to the chosen layout that it had. */
static void
point_out_star(OwChosenLayouts *self)
{
    if (self->checked && ow_browser_has_layout(self->browser))
        ow_browser_follow_chosen(self->browser, ow_chosen_layouts_find_current(self));
}

static void
check_done(gpointer owner, gpointer data)
{
    OW_CHOSEN_LAYOUTS(owner)->checked = g_array_ref(((Check *)data)->checked);
    point_out_star(owner);
    g_signal_emit(owner, changed_signal, 0);
}

static void
check_clear(gpointer data)
{
    ow_network_unref(((Check *)data)->network);
    g_array_unref(((Check *)data)->checked);
}

static const OwJobKind check_kind = {check_work, check_done, check_clear, sizeof(Check),
                                     OW_JOB_BRIEF};

typedef struct {
    OwNetwork *network;
    OwLayout *wanted;
    OwSubstitute found;
} Search;

/* A layout like @near that meets the conditions, for the caller to unref; NULL if none is found. */
static OwLayout *
find_meeting(const OwProblem *problem, const OwLayout *near, OwProgress *progress)
{
    OwSiftOptions options = {.budget = OW_SMALL_BUDGET, .seconds = SUBSTITUTE_SECONDS};
    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, progress);
    g_autoptr(OwIndex) index = order ? ow_index_new(order, options.budget, progress) : NULL;
    g_autoptr(OwLayoutSet) set =
        index ? ow_layout_set_new(ow_problem_get_network(problem), order, index, &options, progress)
              : NULL;

    if (!set)
        return NULL;

    OwProgress timed = ow_progress_within(progress, SUBSTITUTE_SECONDS);
    g_auto(OwVerdict) verdict = ow_layout_set_judge(set, near, &timed);

    return g_steal_pointer(&verdict.layout);
}

static void
search_work(gpointer data, OwProgress *progress)
{
    Search *search = data;
    const OwLayout *wanted = search->wanted;
    OwSubstitute *found = &search->found;
    g_autoptr(OwProblem) problem = ow_problem_new(search->network, progress);
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(search->network);
    g_autofree double *costs = g_new0(double, wanted->n_roads + 1);
    OwPrices prices = {.costs = costs, .budget = OW_DEFAULT_BUDGET, .seconds = SUBSTITUTE_SECONDS};

    for (guint r = 0; r < wanted->n_roads; r++)
        costs[r] = (wanted->way[r] == OW_FORWARD) - (wanted->way[r] == OW_BACKWARD);
    if (problem)
        found->layout = ow_find_cheapest(problem, &prices, &found->is_proven, progress);
    if (found->layout && !ow_condition_checker_accepts(checker, found->layout, progress)) {
        g_autoptr(OwLayout) nearest = found->layout;

        *found = (OwSubstitute){.layout = find_meeting(problem, nearest, progress)};
    }
    for (guint r = 0; found->layout && r < wanted->n_roads; r++)
        found->n_turned += found->layout->way[r] != wanted->way[r];
}

static void
search_done(gpointer owner, gpointer data)
{
    Search *search = data;

    OW_CHOSEN_LAYOUTS(owner)->substitute = search->found;
    search->found.layout = NULL;
    g_signal_emit(owner, changed_signal, 0);
}

static void
search_clear(gpointer data)
{
    Search *search = data;

    ow_network_unref(search->network);
    ow_layout_unref(search->wanted);
    g_clear_pointer(&search->found.layout, ow_layout_unref);
}

static const OwJobKind search_kind = {search_work, search_done, search_clear, sizeof(Search),
                                      OW_JOB_LENGTHY};

static void
end_inspection(OwChosenLayouts *self)
{
    self->inspected = OW_NONE;
    ow_job_cancel(&self->substitute_job);
    g_clear_pointer(&self->substitute.layout, ow_layout_unref);
}

static void
on_document_changed(OwChosenLayouts *self)
{
    Check check = {ow_network_ref(ow_document_get_network(self->document)),
                   g_array_new(FALSE, FALSE, sizeof(OwCheckedChosen))};

    g_array_set_clear_func(check.checked, ow_checked_chosen_clear);
    end_inspection(self);
    g_clear_pointer(&self->checked, g_array_unref);
    ow_job_start(&self->job, &check_kind, self, &check);
}

static void
ow_chosen_layouts_dispose(GObject *object)
{
    OwChosenLayouts *self = OW_CHOSEN_LAYOUTS(object);

    ow_job_cancel(&self->job);
    end_inspection(self);
    g_clear_pointer(&self->checked, g_array_unref);
    g_clear_object(&self->browser);
    G_OBJECT_CLASS(ow_chosen_layouts_parent_class)->dispose(object);
}

static void
ow_chosen_layouts_class_init(OwChosenLayoutsClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_chosen_layouts_dispose;
    changed_signal = ow_signal_new(klass, "changed");
    inspected_signal = ow_signal_new(klass, "inspected");
}

static void
ow_chosen_layouts_init(OwChosenLayouts *self)
{
}

OwChosenLayouts *
ow_chosen_layouts_new(OwBrowser *browser)
{
    OwChosenLayouts *self = g_object_new(OW_TYPE_CHOSEN_LAYOUTS, NULL);

    self->browser = g_object_ref(browser);
    self->document = ow_browser_get_document(browser);
    ow_watch(self->document, "changed", on_document_changed, self);
    ow_watch(browser, "changed", point_out_star, self);
    on_document_changed(self);
    return self;
}

OwBrowser *
ow_chosen_layouts_get_browser(OwChosenLayouts *self)
{
    return self->browser;
}

GArray *
ow_chosen_layouts_get_checked(OwChosenLayouts *self)
{
    return self->checked;
}

guint
ow_chosen_layouts_find_plan(OwChosenLayouts *self, const OwLayout *plan)
{
    for (guint i = 0; self->checked && i < self->checked->len; i++)
        if (ow_layout_equal(g_array_index(self->checked, OwCheckedChosen, i).layout, plan))
            return i;
    return OW_NONE;
}

guint
ow_chosen_layouts_find_current(OwChosenLayouts *self)
{
    return ow_browser_has_layout(self->browser)
               ? ow_chosen_layouts_find_plan(self, ow_browser_get_layout(self->browser))
               : OW_NONE;
}

/* Commits @edited, with the plan of chosen layout @index carried out if it has one, and shows
 * @layout. */
static void
take_up(OwChosenLayouts *self, OwNetwork *edited, guint index, const OwLayout *layout)
{
    g_autoptr(OwLayout) kept = ow_layout_ref(layout); /* since the edit drops the checked layouts */
    gboolean is_plan = edited->properties.chosen[index].is_plan;

    if (is_plan) {
        ow_network_pin_chosen(edited);
        ow_network_take_up_chosen(edited, index);
    }
    ow_document_commit(self->document, edited);
    if (is_plan)
        ow_browser_prefer(self->browser, kept);
    else
        ow_browser_show(self->browser, kept);
}

/* @layout is a feasible one of the network of chosen layout @index. */
static void
show(OwChosenLayouts *self, guint index, const OwLayout *layout)
{
    if (g_array_index(self->checked, OwCheckedChosen, index).network ==
        ow_document_get_network(self->document)) {
        ow_browser_show(self->browser, layout);
    } else {
        g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);

        take_up(self, network, index, layout);
    }
}

void
ow_chosen_layouts_show(OwChosenLayouts *self, guint index)
{
    if (!self->checked || index >= self->checked->len)
        return;

    const OwCheckedChosen *chosen = &g_array_index(self->checked, OwCheckedChosen, index);

    end_inspection(self);
    if (chosen->is_feasible) {
        show(self, index, chosen->layout);
    } else {
        self->inspected = index;
        if (!chosen->is_hopeless)
            ow_job_start(&self->substitute_job, &search_kind, self,
                         &(Search){.network = ow_network_ref(chosen->network),
                                   .wanted = ow_layout_ref(chosen->layout)});
        g_signal_emit(self, inspected_signal, 0);
    }
    g_signal_emit(self, changed_signal, 0);
}

const OwCheckedChosen *
ow_chosen_layouts_get_inspected(OwChosenLayouts *self)
{
    return self->inspected == OW_NONE
               ? NULL
               : &g_array_index(self->checked, OwCheckedChosen, self->inspected);
}

const OwSubstitute *
ow_chosen_layouts_get_substitute(OwChosenLayouts *self)
{
    return self->substitute.layout ? &self->substitute : NULL;
}

void
ow_chosen_layouts_show_substitute(OwChosenLayouts *self)
{
    if (self->substitute.layout)
        show(self, self->inspected, self->substitute.layout);
}

void
ow_chosen_layouts_accept_substitute(OwChosenLayouts *self)
{
    if (!self->substitute.layout)
        return;

    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);

    ow_network_replace_chosen(network, self->inspected, self->substitute.layout);
    take_up(self, network, self->inspected, self->substitute.layout);
}

static gboolean
is_taken(const OwProperties *properties, const char *name)
{
    for (guint i = 0; i < properties->n_chosen; i++)
        if (g_strcmp0(properties->chosen[i].name, name) == 0)
            return TRUE;
    return FALSE;
}

/* The first of "Layout A" to "Layout Z", then "Layout 27" and on, that is not taken. */
static char *
make_name(const OwProperties *properties, gboolean is_plan)
{
    for (guint n = 0;; n++) {
        g_autofree char *tag =
            n < 26 ? g_strdup_printf("%c", 'A' + n) : g_strdup_printf("%u", n + 1);
        /* Translators: the name of a starred plan or layout; %s is a letter or a number. */
        g_autofree char *name = g_strdup_printf(is_plan ? _("Plan %s") : _("Layout %s"), tag);

        if (!is_taken(properties, name))
            return g_steal_pointer(&name);
    }
}

void
ow_chosen_layouts_toggle_current(OwChosenLayouts *self)
{
    guint index = ow_chosen_layouts_find_current(self);

    if (index != OW_NONE) {
        ow_chosen_layouts_remove(self, index);
    } else if (self->checked && ow_browser_has_layout(self->browser)) {
        g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);
        const OwLayout *layout = ow_browser_get_layout(self->browser);
        gboolean is_plan = ow_network_holds_plan(network);
        g_autofree char *name = make_name(&network->properties, is_plan);

        if (is_plan)
            ow_network_add_chosen_plan(network, name, layout);
        else
            ow_network_add_chosen(network, name, layout);
        ow_document_commit(self->document, network);
    }
}

void
ow_chosen_layouts_toggle_plan(OwChosenLayouts *self, const OwLayout *plan, const char *name)
{
    g_return_if_fail(name && plan->n_roads == ow_document_get_network(self->document)->n_roads);

    guint index = ow_chosen_layouts_find_plan(self, plan);

    if (index != OW_NONE) {
        ow_chosen_layouts_remove(self, index);
    } else if (self->checked) {
        g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);
        g_autofree char *unused = g_strdup(name);

        for (guint n = 2; is_taken(&network->properties, unused); n++) {
            g_free(unused);
            unused = g_strdup_printf("%s (%u)", name, n);
        }
        ow_network_add_chosen_plan(network, unused, plan);
        ow_document_commit(self->document, network);
    }
}

void
ow_chosen_layouts_rename(OwChosenLayouts *self, guint index, const char *name)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);

    if (self->checked && index < network->properties.n_chosen && *name &&
        g_strcmp0(network->properties.chosen[index].name, name) != 0) {
        ow_network_edit_chosen(network)[index].name = ow_network_keep_text(network, name);
        ow_document_commit(self->document, network);
    }
}

void
ow_chosen_layouts_remove(OwChosenLayouts *self, guint index)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);

    if (self->checked && index < network->properties.n_chosen) {
        ow_network_remove_chosen(network, index);
        ow_document_commit(self->document, network);
    }
}
