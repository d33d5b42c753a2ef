#include "app/panels/layouts/obstacle-panel.h"

#include "app/panels/base/attention.h"
#include "app/panels/layouts/loose-end-panel.h"
#include "app/panels/layouts/repair-panel.h"
#include "words/obstacle-words.h"

struct _OwObstaclePanel {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    GtkLabel *why;
    GtkButton *fix, *alternative;
};

G_DEFINE_FINAL_TYPE(OwObstaclePanel, ow_obstacle_panel, OW_TYPE_PANEL)

/* NULL if the button has nothing to offer now. */
static const OwFix *
fix_of(OwObstaclePanel *self, gpointer button)
{
    const OwFix *fix = ow_analysis_get_fix(self->workspace->analysis);

    return fix && button == self->alternative ? ow_fix_get_alternative(fix) : fix;
}

static void
show_offer(OwObstaclePanel *self, GtkButton *button, const OwDescriber *describer)
{
    const OwFix *fix = fix_of(self, button);
    g_autofree char *order = fix ? ow_fix_describe(fix, describer) : g_strdup("");

    gtk_label_set_text(GTK_LABEL(gtk_button_get_child(button)), order);
    gtk_widget_set_visible(GTK_WIDGET(button), fix != NULL);
}

static void
refresh(OwObstaclePanel *self)
{
    const OwObstacle *obstacle = ow_analysis_get_obstacle(self->workspace->analysis);

    if (!obstacle)
        return;

    g_autoptr(OwDescriber) describer =
        ow_describer_new(ow_document_get_network(self->workspace->document), OW_BESIDE_MAP);
    g_autofree char *why = ow_obstacle_explain(obstacle, describer);

    gtk_label_set_text(self->why, why);
    show_offer(self, self->fix, describer);
    show_offer(self, self->alternative, describer);
}

static void
on_attention(gpointer owner, GtkWidget *button, gboolean is_attended)
{
    OwObstaclePanel *self = owner;
    const OwFix *fix = is_attended ? fix_of(self, button) : NULL;

    ow_display_point_at(self->workspace->display, fix ? ow_fix_get_roads(fix) : NULL,
                        fix ? ow_fix_get_nodes(fix) : NULL);
}

static void
on_alternative_clicked(OwObstaclePanel *self)
{
    if (fix_of(self, self->alternative))
        ow_display_apply_fix(self->workspace->display, fix_of(self, self->alternative));
}

static void
ow_obstacle_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwObstaclePanel *self = OW_OBSTACLE_PANEL(panel);

    self->workspace = workspace;
    ow_watch(workspace->analysis, "changed", refresh, self);
    ow_watch(workspace->document, "changed", refresh, self);
    ow_watch_attention(GTK_WIDGET(self->fix), on_attention, self);
    ow_watch_attention(GTK_WIDGET(self->alternative), on_attention, self);
    refresh(self);
}

static void
ow_obstacle_panel_class_init(OwObstaclePanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_obstacle_panel_attach;
    g_type_ensure(OW_TYPE_LOOSE_END_PANEL);
    g_type_ensure(OW_TYPE_REPAIR_PANEL);
    OW_SET_TEMPLATE(klass, "obstacle-panel.ui");
    OW_BIND_CHILDREN(klass, OwObstaclePanel, why, fix, alternative);
    OW_BIND_CALLBACKS(klass, on_alternative_clicked);
}

static void
ow_obstacle_panel_init(OwObstaclePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
