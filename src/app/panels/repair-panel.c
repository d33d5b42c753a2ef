#include "app/panels/repair-panel.h"

#include "app/util/job.h"
#include "model/edit.h"
#include "model/street-edit.h"
#include "optimise/repair.h"

typedef enum { REVERSE, WIDEN, N_REMEDIES } Kind;

typedef struct {
    OwNetwork *network; /* as it would be; NULL if this kind of change does not help */
    OwLayout *layout;
    guint n_roads;
    gboolean suffices; /* streets can still stand in the way */
} Remedy;

typedef struct {
    OwNetwork *network;
    OwLayout *layout; /* on show, for the previews to stay near */
    Remedy remedies[N_REMEDIES];
} Offer;

struct _OwRemedies {
    GtkBox parent_instance;

    OwDisplay *display;
    OwBrowser *browser;
    Offer offer;
    OwJob *job;

    GtkWidget *waiting;
    GtkListBox *list;
    GtkToggleButton *preview_reverse, *preview_widen;
};

G_DEFINE_FINAL_TYPE(OwRemedies, ow_remedies, GTK_TYPE_BOX)

static void
offer_clear(gpointer data)
{
    Offer *offer = data;

    g_clear_pointer(&offer->network, ow_network_unref);
    g_clear_pointer(&offer->layout, ow_layout_unref);
    for (Kind kind = 0; kind < N_REMEDIES; kind++) {
        g_clear_pointer(&offer->remedies[kind].network, ow_network_unref);
        g_clear_pointer(&offer->remedies[kind].layout, ow_layout_unref);
    }
}

static void
alter(OwNetwork *network, const GArray *roads, Kind kind)
{
    g_autofree guint8 *is_altered = ow_bytes_new(network->n_roads, FALSE);

    for (guint i = 0; i < roads->len; i++) {
        guint r = g_array_index(roads, guint, i);
        OwRoad *road = &network->roads[r];

        is_altered[r] = TRUE;
        if (kind == WIDEN)
            ow_road_set_kind(road, OW_ROAD_TWO_WAY);
        else
            road->lock = road->lock == OW_FORWARD ? OW_BACKWARD : OW_FORWARD;
    }
    if (kind == REVERSE)
        ow_streets_cut_around(network, is_altered, NULL);
}

static void
offer_work(gpointer data, OwProgress *progress)
{
    Offer *offer = data;

    for (Kind kind = 0; kind < N_REMEDIES; kind++) {
        Remedy *remedy = &offer->remedies[kind];
        g_autoptr(GArray) roads =
            (kind == WIDEN ? ow_find_repair : ow_find_reversals)(offer->network, progress);

        if (!roads || roads->len == 0)
            continue;
        remedy->n_roads = roads->len;
        remedy->network = ow_network_copy(offer->network);
        alter(remedy->network, roads, kind);

        g_autoptr(OwProblem) problem = ow_problem_new(remedy->network, progress);
        g_autoptr(OwLayout) near = ow_layout_carry(offer->layout, offer->network, remedy->network);

        remedy->layout = problem ? ow_problem_find_layout_near(problem, near, progress) : NULL;
        remedy->suffices = remedy->layout != NULL;
        if (!remedy->suffices)
            remedy->layout = ow_layout_new(remedy->network);
    }
}

static void
refresh(OwRemedies *self)
{
    const Remedy *remedies = self->offer.remedies;

    for (Kind kind = 0; kind < N_REMEDIES; kind++) {
        guint n = remedies[kind].n_roads;
        g_autofree char *what = g_strdup_printf(
            kind == WIDEN ? ngettext("Make %'u road two-way", "Make %'u roads two-way", n)
                          : ngettext("Turn %'u road round", "Turn %'u roads round", n),
            n);
        g_autofree char *text = g_strconcat(what, remedies[kind].suffices ? NULL : "\n",
                                            _("A street must be split too"), NULL);

        g_object_set(gtk_list_box_get_row_at_index(self->list, kind), "subtitle", text, "visible",
                     remedies[kind].network != NULL, NULL);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->list),
                           remedies[REVERSE].network || remedies[WIDEN].network);
    gtk_widget_set_visible(self->waiting, self->job != NULL);
}

static void
offer_done(gpointer self, gpointer data)
{
    OW_SWAP(Offer, OW_REMEDIES(self)->offer, *(Offer *)data);
    refresh(self);
}

static const OwJobKind offer_kind = {offer_work, offer_done, offer_clear, sizeof(Offer),
                                     OW_JOB_LENGTHY};

static void
follow(OwRemedies *self)
{
    const OwNetwork *network = ow_browser_get_network(self->browser);

    if (!ow_solution_get_obstacle(ow_browser_get_solution(self->browser)) ||
        network->plan.goal.kind == OW_GOAL_ACYCLIC)
        network = NULL;
    if (network == self->offer.network)
        return;
    gtk_toggle_button_set_active(self->preview_reverse, FALSE);
    gtk_toggle_button_set_active(self->preview_widen, FALSE);
    ow_job_cancel(&self->job);
    offer_clear(&self->offer);
    if (network) {
        self->offer.network = ow_network_ref(network);
        ow_job_start(&self->job, &offer_kind, self,
                     &(Offer){.network = ow_network_ref(network),
                              .layout = ow_layout_ref(ow_browser_get_layout(self->browser))});
    }
    refresh(self);
}

static const Remedy *
remedy_of(OwRemedies *self, gpointer button)
{
    return &self->offer.remedies[ow_widget_get_row_index(button)];
}

static void
on_preview_toggled(OwRemedies *self, GtkToggleButton *button)
{
    const Remedy *remedy = remedy_of(self, button);

    if (!gtk_toggle_button_get_active(button)) {
        ow_display_set_preview(self->display, NULL, NULL);
        return;
    }
    gtk_toggle_button_set_active(
        button == self->preview_widen ? self->preview_reverse : self->preview_widen, FALSE);
    ow_display_set_preview(self->display, remedy->network, remedy->layout);
}

/* Something else may take the preview away, such as a drag. */
static void
on_display_changed(OwRemedies *self)
{
    if (ow_display_get_banner(self->display))
        return;
    gtk_toggle_button_set_active(self->preview_reverse, FALSE);
    gtk_toggle_button_set_active(self->preview_widen, FALSE);
}

static void
on_apply_clicked(OwRemedies *self, GtkWidget *button)
{
    Remedy remedy = *remedy_of(self, button);
    g_autoptr(OwNetwork) network = ow_network_ref(remedy.network);
    g_autoptr(OwLayout) layout = ow_layout_ref(remedy.layout);

    ow_document_commit(ow_browser_get_document(self->browser), network);
    if (remedy.suffices)
        ow_browser_show(self->browser, layout);
}

static void
ow_remedies_dispose(GObject *object)
{
    ow_job_cancel(&OW_REMEDIES(object)->job);
    offer_clear(&OW_REMEDIES(object)->offer);
    G_OBJECT_CLASS(ow_remedies_parent_class)->dispose(object);
}

static void
ow_remedies_class_init(OwRemediesClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_remedies_dispose;
    OW_SET_TEMPLATE(klass, "repair-panel.ui");
    OW_BIND_CHILD(klass, OwRemedies, waiting);
    OW_BIND_CHILD(klass, OwRemedies, list);
    OW_BIND_CHILD(klass, OwRemedies, preview_reverse);
    OW_BIND_CHILD(klass, OwRemedies, preview_widen);
    OW_BIND_CALLBACK(klass, on_preview_toggled);
    OW_BIND_CALLBACK(klass, on_apply_clicked);
}

static void
ow_remedies_init(OwRemedies *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    refresh(self);
}

void
ow_remedies_bind(OwRemedies *self, OwDisplay *display)
{
    self->display = display;
    self->browser = ow_display_get_browser(display);
    ow_watch(self->browser, "changed", follow, self);
    ow_watch(ow_browser_get_document(self->browser), "changed", follow, self);
    ow_watch(display, "changed", on_display_changed, self);
}
