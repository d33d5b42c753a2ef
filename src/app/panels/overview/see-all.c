#include "app/panels/overview/see-all.h"

#include "app/canvas/scene-cache.h"
#include "app/panels/overview/gallery-view.h"
#include "app/panels/overview/plot-view.h"
#include "base/text.h"
#include "words/score-words.h"

struct _OwSeeAll {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    OwOverview *overview;
    OwMeasure offered[OW_N_MEASURES]; /* the entries of both menus */
    guint n_offered;
    gboolean is_filling; /* the menus, so their changes are not the user's */

    GtkStack *views;
    GtkStringList *measure_names;
    GtkDropDown *across, *up;
    GtkWidget *spinner, *stop, *again;
    GtkLabel *key;
};

G_DEFINE_FINAL_TYPE(OwSeeAll, ow_see_all, OW_TYPE_PANEL)

static gboolean
shows_plot(OwSeeAll *self)
{
    return OW_IS_PLOT_VIEW(gtk_stack_get_visible_child(self->views));
}

static void
offer_measures(OwSeeAll *self, const OwOverviewFindings *findings)
{
    OwMeasure offered[OW_N_MEASURES] = {0};
    const char *names[OW_N_MEASURES + 1] = {NULL};
    GtkDropDown *menus[] = {self->across, self->up};
    guint n = 0;

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        if (ow_overview_offers(measure, ow_layout_set_get_network(findings->set))) {
            names[n] = ow_measure_get_label(measure);
            offered[n++] = measure;
        }
    }
    self->is_filling = TRUE;
    if (memcmp(offered, self->offered, sizeof offered) != 0) {
        memcpy(self->offered, offered, sizeof offered);
        gtk_string_list_splice(self->measure_names, 0, self->n_offered, names);
        self->n_offered = n;
    }
    for (guint axis = 0; axis < 2; axis++) {
        for (guint i = 0; i < n; i++)
            if (offered[i] == findings->measures[axis])
                gtk_drop_down_set_selected(menus[axis], i);
        gtk_widget_set_tooltip_text(GTK_WIDGET(menus[axis]),
                                    _(ow_measure_get_row(findings->measures[axis])->meaning));
    }
    self->is_filling = FALSE;
}

/* Takes over the @text. */
static void
add_to_key(GString *key, const char *symbol, OwColor color, char *text)
{
    g_autofree char *entry = g_markup_printf_escaped(
        "%s<span color='#%06x'>%s</span> %s", key->len ? "    " : "", color >> 8, symbol, text);

    g_string_append(key, entry);
    g_free(text);
}

static char *
describe_spread(const OwOverviewFindings *findings)
{
    guint n = findings->spread->len;

    if (findings->spread_kind == OW_SPREAD_WHOLE)
        return ow_text_printf(ngettext("The only layout", "All %'u layouts", n), n);
    return ow_text_printf(findings->spread_kind == OW_SPREAD_UNIFORM
                              ? _("A uniform sample of %'u")
                              : _("A sample of %'u, not uniform"),
                          n);
}

static void
explain_plot(GString *key, const OwOverviewFindings *findings)
{
    const OwPalette *palette = ow_get_screen_palette();
    gboolean is_sampled = FALSE;

    if (findings->spread->len > 0)
        add_to_key(key, "●", palette->open, describe_spread(findings));
    if (findings->front->len > 0)
        add_to_key(key, "◆", palette->rare,
                   g_strdup(findings->is_front_proven ? _("Front of best trade-offs, proven")
                                                      : _("Best trade-offs found, not proven")));
    for (guint i = 0; key->len > 0 && i < findings->landmarks->len; i++) {
        const OwLandmark *landmark = &g_array_index(findings->landmarks, OwLandmark, i);

        is_sampled |= landmark->is_sampled;
        if (landmark->kind == OW_LANDMARK_SHOWN)
            add_to_key(key, "○", palette->ink, g_strdup(_("On the map")));
    }
    if (is_sampled)
        add_to_key(key, "≈", palette->ink, g_strdup(ow_get_sample_note()));
}

static void
explain_gallery(GString *key, const OwOverviewFindings *findings)
{
    if (findings->varied->len > 0)
        add_to_key(key, "■", ow_get_screen_palette()->changed,
                   g_strdup(_("Dotted roads run otherwise than on the map")));
}

static void
refresh_key(OwSeeAll *self)
{
    g_autoptr(GString) key = g_string_new(NULL);

    (shows_plot(self) ? explain_plot : explain_gallery)(key,
                                                        ow_overview_get_findings(self->overview));
    if (key->len > 0)
        gtk_label_set_markup(self->key, key->str);
    else if (ow_overview_is_busy(self->overview) || ow_analysis_is_busy(self->workspace->analysis))
        gtk_label_set_text(self->key, _("Looking for layouts…"));
    else
        gtk_label_set_text(self->key, _("No layouts to show"));
}

static void
refresh(OwSeeAll *self)
{
    const OwOverviewFindings *findings = ow_overview_get_findings(self->overview);
    gboolean is_busy = ow_overview_is_busy(self->overview);
    gboolean is_complete =
        shows_plot(self) && findings->spread_kind == OW_SPREAD_WHOLE && findings->is_front_proven;

    if (findings->set)
        offer_measures(self, findings);
    gtk_widget_set_sensitive(GTK_WIDGET(self->across), findings->set != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->up), findings->set != NULL);
    gtk_widget_set_visible(self->spinner, is_busy);
    gtk_widget_set_visible(self->stop, is_busy);
    gtk_widget_set_visible(self->again, findings->set && !is_busy && !is_complete);
    refresh_key(self);
}

static void
follow_view(OwSeeAll *self)
{
    ow_overview_set_mode(self->overview, !gtk_widget_get_visible(GTK_WIDGET(self))
                                             ? OW_OVERVIEW_NONE
                                         : shows_plot(self) ? OW_OVERVIEW_PLOT
                                                            : OW_OVERVIEW_GALLERY);
    refresh(self);
}

/* The drawer takes its room from the map. What was all in view stays so. */
static void
keep_map_in_view(OwSeeAll *self)
{
    const OwViewport *view = ow_bookmarker_get_view(self->workspace->bookmarker);
    OwBox frame = ow_document_get_geometry(self->workspace->document)->frame;

    if (view && ow_box_contains(ow_viewport_get_bounds(view, 0), frame.min) &&
        ow_box_contains(ow_viewport_get_bounds(view, 0), frame.max))
        gtk_widget_activate_action(GTK_WIDGET(self), "win.fit", NULL);
}

static void
on_measure_chosen(OwSeeAll *self, GParamSpec *spec, GtkDropDown *menu)
{
    guint index = gtk_drop_down_get_selected(menu);

    if (!self->is_filling && index < self->n_offered)
        ow_overview_choose_measure(self->overview, menu == self->up, self->offered[index]);
}

static void
on_stop(OwSeeAll *self)
{
    ow_overview_stop(self->overview);
}

static void
on_again(OwSeeAll *self)
{
    ow_overview_look_again(self->overview);
}

static void
ow_see_all_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwSeeAll *self = OW_SEE_ALL(panel);

    self->workspace = workspace;
    self->overview = ow_overview_new(workspace->chosen_layouts);
    gtk_stack_add_titled(self->views, ow_plot_view_new(workspace, self->overview), NULL, _("Plot"));
    gtk_stack_add_titled(self->views, ow_gallery_view_new(workspace, self->overview), NULL,
                         _("Gallery"));
    ow_watch(self->overview, "changed", refresh, self);
    ow_watch(self->overview, "landmarks-changed", refresh_key, self);
    ow_watch(workspace->analysis, "changed", refresh_key, self);
    ow_watch(adw_style_manager_get_default(), "notify", refresh_key, self);
    ow_watch(self->views, "notify::visible-child", follow_view, self);
    ow_watch(self, "notify::visible", follow_view, self);
    ow_watch(self, "notify::visible", keep_map_in_view, self);
}

/* The views may outlive the drawer, but the work must not. */
static void
ow_see_all_dispose(GObject *object)
{
    OwSeeAll *self = OW_SEE_ALL(object);

    if (self->overview) {
        g_signal_handlers_disconnect_by_data(self->views, self);
        g_signal_handlers_disconnect_by_data(self, self);
        ow_overview_set_mode(self->overview, OW_OVERVIEW_NONE);
    }
    G_OBJECT_CLASS(ow_see_all_parent_class)->dispose(object);
    g_clear_object(&self->overview);
}

static void
ow_see_all_class_init(OwSeeAllClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_see_all_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_see_all_dispose;
    OW_SET_TEMPLATE(klass, "see-all.ui");
    OW_BIND_CHILDREN(klass, OwSeeAll, views, measure_names, across, up, spinner, stop);
    OW_BIND_CHILDREN(klass, OwSeeAll, again, key);
    OW_BIND_CALLBACKS(klass, on_measure_chosen, on_stop, on_again);
}

static void
ow_see_all_init(OwSeeAll *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
