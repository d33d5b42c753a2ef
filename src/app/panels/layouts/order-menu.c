#include "app/panels/layouts/order-menu.h"

/* So few are seen at once by stepping, and the pane is plainer without a way to order them. */
enum { FEW_LAYOUTS = 20 };

struct _OwOrderMenu {
    OwPanel parent_instance;

    OwBrowser *browser;
    OwOrdering *ordering;

    GtkMenuButton *button;
    GtkLabel *name, *note;
    GMenu *measures;
    guint offered; /* a bit for each measure in that menu */
};

G_DEFINE_FINAL_TYPE(OwOrderMenu, ow_order_menu, OW_TYPE_PANEL)

static char *
qualify(OwOrderMenu *self)
{
    const OwRankedLayout *best = ow_ordering_get_best(self->ordering);
    mpz_srcptr position = ow_browser_get_position(self->browser);
    gboolean is_at_rest = !ow_browser_is_moving(self->browser);

    if (!best && ow_ordering_get_order(self->ordering) && !ow_ordering_is_seeking(self->ordering))
        return g_strdup(_("The search ended without a result"));
    if (!best)
        return g_strdup(ow_ordering_get_leader(self->ordering) ? _("Layout 1 is the best so far")
                                                               : _("Looking for the best…"));
    if (is_at_rest && mpz_sgn(position) == 0)
        return g_strdup(_("This layout’s place in the order is not known"));
    if (is_at_rest && best->is_proven && !ow_browser_is_rank_proven(self->browser))
        return g_strdup(_("This far down, the order is not proven"));
    if (best->is_proven)
        return g_strdup(_("Layout 1 is proven best"));
    if (best->is_sampled)
        return g_strdup(_("Layout 1 is the best found, by a sample of trips"));
    if (isnan(ow_ranked_layout_get_gap(best)))
        return g_strdup(_("Layout 1 is the best found; not proven"));
    return g_strdup_printf(_("Layout 1 is at most %g %% above the best possible"),
                           ow_ranked_layout_get_gap(best));
}

/* While the layouts are being counted it stays as it was, so that nothing moves. */
static void
show_if_of_use(OwOrderMenu *self, gboolean is_ordered)
{
    OwAnalysis *analysis = ow_browser_get_analysis(self->browser);
    const OwCount *count = ow_analysis_get_count(analysis);
    gboolean is_of_use = is_ordered || ow_analysis_is_narrowed(analysis) ||
                         ow_analysis_get_tally(analysis) > FEW_LAYOUTS ||
                         (count && mpz_cmp_ui(count->number.z, FEW_LAYOUTS) > 0);

    if (is_of_use || count)
        gtk_widget_set_visible(GTK_WIDGET(self), is_of_use);
}

static void
refresh(OwOrderMenu *self)
{
    OwMeasure measure = ow_ordering_get_measure(self->ordering);
    gboolean is_ordered = measure != OW_NO_MEASURE;
    g_autofree char *note = is_ordered ? qualify(self) : NULL;
    g_autoptr(GString) name = g_string_new(is_ordered ? _(ow_measure_get_row(measure)->command)
                                                      : _("In _no special order"));

    g_string_replace(name, "_", "", 1);
    gtk_label_set_text(self->name, name->str);
    gtk_label_set_text(self->note, note);
    gtk_widget_set_visible(GTK_WIDGET(self->note), is_ordered);
    show_if_of_use(self, is_ordered);
}

static void
offer_measures(OwOrderMenu *self)
{
    guint applicable = 0;

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        applicable |= (guint)ow_measure_applies(measure, ow_browser_get_network(self->browser))
                      << measure;
    if (applicable == self->offered)
        return;
    self->offered = applicable;
    g_menu_remove_all(self->measures);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        const OwMeasureRow *row = ow_measure_get_row(measure);
        g_autofree char *action = g_strconcat("win.order::", row->word, NULL);

        if (applicable >> measure & 1)
            g_menu_append(self->measures, _(row->command), action);
    }
}

static void
ow_order_menu_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwOrderMenu *self = OW_ORDER_MENU(panel);

    self->browser = workspace->browser;
    self->ordering = workspace->ordering;
    ow_watch(workspace->browser, "changed", refresh, self);
    ow_watch(workspace->document, "changed", offer_measures, self);
    offer_measures(self);
}

static void
ow_order_menu_class_init(OwOrderMenuClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_order_menu_attach;
    OW_SET_TEMPLATE(klass, "order-menu.ui");
    OW_BIND_CHILDREN(klass, OwOrderMenu, button, name, note, measures);
}

static void
ow_order_menu_init(OwOrderMenu *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void
ow_order_menu_open(OwOrderMenu *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
    gtk_menu_button_popup(self->button);
}
