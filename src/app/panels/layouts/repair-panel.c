#include "app/panels/layouts/repair-panel.h"

#include "app/panels/base/attention.h"
#include "app/util/job.h"
#include "base/text.h"
#include "model/edit/street-edit.h"
#include "model/plan/changes.h"
#include "optimise/repair/repair.h"
#include "words/describe.h"

typedef struct {
    OwNetwork *network; /* as it would be; NULL if this kind of change does not help */
    OwLayout *layout;
    GArray *roads; /* that it alters */
    char *where;   /* their names, or NULL if they have none */
    OwRepairOutcome outcome;
    gboolean suffices; /* streets can still stand in the way */
} Repair;

typedef struct {
    OwNetwork *network;
    OwLayout *layout; /* on show, for the previews to stay near */
    Repair repairs[OW_N_REPAIR_KINDS];
} Offer;

struct _OwRepairPanel {
    OwPanel parent_instance;

    OwDisplay *display;
    OwBrowser *browser;
    Offer offer;
    OwJob *job;

    GtkWidget *waiting;
    GtkListBox *list;
    GtkToggleButton *preview_reverse, *preview_widen;
};

G_DEFINE_FINAL_TYPE(OwRepairPanel, ow_repair_panel, OW_TYPE_PANEL)

static void
offer_clear(gpointer data)
{
    Offer *offer = data;

    g_clear_pointer(&offer->network, ow_network_unref);
    g_clear_pointer(&offer->layout, ow_layout_unref);
    for (OwRepairKind kind = 0; kind < OW_N_REPAIR_KINDS; kind++) {
        g_clear_pointer(&offer->repairs[kind].network, ow_network_unref);
        g_clear_pointer(&offer->repairs[kind].layout, ow_layout_unref);
        g_clear_pointer(&offer->repairs[kind].roads, g_array_unref);
        g_clear_pointer(&offer->repairs[kind].where, g_free);
    }
}

static void
alter(OwNetwork *network, const GArray *roads, OwRepairKind kind)
{
    g_autofree guint8 *is_altered = ow_bytes_new(network->n_roads, FALSE);

    for (guint i = 0; i < roads->len; i++) {
        guint r = g_array_index(roads, guint, i);
        OwRoad *road = &network->roads[r];

        is_altered[r] = TRUE;
        if (kind == OW_REPAIR_WIDEN)
            ow_road_propose_kind(road, OW_ROAD_TWO_WAY);
        else
            road->lock = road->lock == OW_FORWARD ? OW_BACKWARD : OW_FORWARD;
    }
    if (kind == OW_REPAIR_REVERSE)
        ow_streets_cut_around(network, is_altered, NULL);
}

static char *
name_roads(const OwNetwork *network, const GArray *roads)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_AS_TITLE);

    for (guint i = 0; i < roads->len; i++) {
        guint r = g_array_index(roads, guint, i);

        if (roads->len == 1 ? ow_describer_can_place(describer, r)
                            : ow_road_get_name(&network->roads[r]) != NULL)
            return ow_describer_list_roads(describer, roads);
    }
    return NULL;
}

static void
offer_work(gpointer data, OwProgress *progress)
{
    Offer *offer = data;

    for (OwRepairKind kind = 0; kind < OW_N_REPAIR_KINDS; kind++) {
        Repair *repair = &offer->repairs[kind];
        g_autoptr(GArray) roads = ow_seek_repair(offer->network, kind, &repair->outcome, progress);

        if (!roads || roads->len == 0)
            continue;
        repair->roads = g_array_ref(roads);
        repair->where = name_roads(offer->network, roads);
        repair->network = ow_network_copy(offer->network);
        alter(repair->network, roads, kind);

        g_autoptr(OwProblem) problem = ow_problem_new_for_trial(repair->network, progress);
        g_autoptr(OwLayout) near = ow_layout_carry(offer->layout, offer->network, repair->network);

        repair->layout = problem ? ow_problem_find_layout_near(problem, near, progress) : NULL;
        repair->suffices = repair->layout != NULL;
        if (!repair->suffices)
            repair->layout = ow_layout_new(repair->network);
    }
}

/* As markup, which is what a row takes. */
static char *
describe(const Repair *repair, OwRepairKind kind)
{
    guint n = repair->roads->len;
    g_autofree char *what = ow_text_printf(
        kind == OW_REPAIR_WIDEN ? ngettext("Make %'u road two-way", "Make %'u roads two-way", n)
                                : ngettext("Turn %'u road round", "Turn %'u roads round", n),
        n);
    const char *where = repair->where ? repair->where
                                      : ngettext("Point here to mark it on the map",
                                                 "Point here to mark them on the map", n);
    g_autoptr(GString) text = g_string_new(what);

    g_string_append_printf(text, "\n%s", where);
    if (repair->outcome == OW_REPAIR_IS_UNPROVEN)
        g_string_append_printf(text, "\n%s", _("The fewest found; fewer may do"));
    if (!repair->suffices)
        g_string_append_printf(text, "\n%s", _("A street must be split too"));
    return g_markup_escape_text(text->str, -1);
}

static void
refresh(OwRepairPanel *self)
{
    const Repair *repairs = self->offer.repairs;

    for (OwRepairKind kind = 0; kind < OW_N_REPAIR_KINDS; kind++) {
        g_autofree char *text = repairs[kind].network ? describe(&repairs[kind], kind) : NULL;

        g_object_set(gtk_list_box_get_row_at_index(self->list, kind), "subtitle", text ? text : "",
                     "visible", text != NULL, NULL);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->list),
                           repairs[OW_REPAIR_REVERSE].network || repairs[OW_REPAIR_WIDEN].network);
    gtk_widget_set_visible(self->waiting, self->job != NULL);
}

static void
offer_done(gpointer self, gpointer data)
{
    OW_SWAP(Offer, OW_REPAIR_PANEL(self)->offer, *(Offer *)data);
    refresh(self);
}

static const OwJobKind offer_kind = {offer_work, offer_done, offer_clear, sizeof(Offer),
                                     OW_JOB_LENGTHY};

static void
follow(OwRepairPanel *self)
{
    const OwNetwork *network = ow_browser_get_network(self->browser);

    if (!ow_analysis_get_obstacle(ow_browser_get_analysis(self->browser)) ||
        network->properties.goal.kind == OW_GOAL_ACYCLIC)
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

static const Repair *
repair_of(OwRepairPanel *self, gpointer button)
{
    return &self->offer.repairs[ow_widget_get_row_index(button)];
}

static void
on_preview_toggled(OwRepairPanel *self, GtkToggleButton *button)
{
    const Repair *repair = repair_of(self, button);

    if (!gtk_toggle_button_get_active(button)) {
        ow_display_set_preview(self->display, NULL, NULL);
        return;
    }
    gtk_toggle_button_set_active(
        button == self->preview_widen ? self->preview_reverse : self->preview_widen, FALSE);
    ow_display_set_preview(self->display, repair->network, repair->layout);
    ow_display_reveal(self->display, repair->roads, NULL);
}

static void
on_attention(gpointer owner, GtkWidget *row, gboolean is_attended)
{
    OwRepairPanel *self = owner;

    ow_display_point_at(self->display, is_attended ? repair_of(self, row)->roads : NULL, NULL);
}

/* Something else may take the preview away, such as a drag. */
static void
on_display_changed(OwRepairPanel *self)
{
    if (ow_display_get_banner(self->display))
        return;
    gtk_toggle_button_set_active(self->preview_reverse, FALSE);
    gtk_toggle_button_set_active(self->preview_widen, FALSE);
}

static void
on_apply_clicked(OwRepairPanel *self, GtkWidget *button)
{
    Repair repair = *repair_of(self, button);
    g_autoptr(OwNetwork) network = ow_network_ref(repair.network);
    g_autoptr(OwLayout) layout = ow_layout_ref(repair.layout);

    ow_display_commit_repair(self->display, network, repair.suffices ? layout : NULL);
}

static void
ow_repair_panel_dispose(GObject *object)
{
    ow_job_cancel(&OW_REPAIR_PANEL(object)->job);
    offer_clear(&OW_REPAIR_PANEL(object)->offer);
    G_OBJECT_CLASS(ow_repair_panel_parent_class)->dispose(object);
}

static void
ow_repair_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwRepairPanel *self = OW_REPAIR_PANEL(panel);

    self->display = workspace->display;
    self->browser = workspace->browser;
    ow_watch(workspace->browser, "changed", follow, self);
    ow_watch(workspace->document, "changed", follow, self);
    ow_watch(workspace->display, "changed", on_display_changed, self);
    for (OwRepairKind kind = 0; kind < OW_N_REPAIR_KINDS; kind++)
        ow_watch_attention(GTK_WIDGET(gtk_list_box_get_row_at_index(self->list, kind)),
                           on_attention, self);
}

static void
ow_repair_panel_class_init(OwRepairPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_repair_panel_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_repair_panel_dispose;
    OW_SET_TEMPLATE(klass, "repair-panel.ui");
    OW_BIND_CHILD(klass, OwRepairPanel, waiting);
    OW_BIND_CHILD(klass, OwRepairPanel, list);
    OW_BIND_CHILD(klass, OwRepairPanel, preview_reverse);
    OW_BIND_CHILD(klass, OwRepairPanel, preview_widen);
    OW_BIND_CALLBACK(klass, on_preview_toggled);
    OW_BIND_CALLBACK(klass, on_apply_clicked);
}

static void
ow_repair_panel_init(OwRepairPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    refresh(self);
}
