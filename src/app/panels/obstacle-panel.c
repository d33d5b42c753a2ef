#include "app/panels/obstacle-panel.h"

#include "app/panels/repair-panel.h"

struct _OwObstaclePanel {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    GtkLabel *why, *fix_label;
};

G_DEFINE_FINAL_TYPE(OwObstaclePanel, ow_obstacle_panel, OW_TYPE_PANEL)

static void
refresh(OwObstaclePanel *self)
{
    OwAnalysis *analysis = self->workspace->analysis;
    const OwObstacle *obstacle = ow_analysis_get_obstacle(analysis);

    if (!obstacle)
        return;

    g_autofree char *why =
        ow_obstacle_describe(obstacle, ow_document_get_network(self->workspace->document));

    gtk_label_set_text(self->why, why);
    gtk_label_set_text(self->fix_label, ow_fix_get_label(ow_analysis_get_fix(analysis)));
}

static void
ow_obstacle_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwObstaclePanel *self = OW_OBSTACLE_PANEL(panel);

    self->workspace = workspace;
    ow_watch(workspace->browser, "changed", refresh, self);
    refresh(self);
}

static void
ow_obstacle_panel_class_init(OwObstaclePanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_obstacle_panel_attach;
    g_type_ensure(OW_TYPE_REPAIR_PANEL);
    OW_SET_TEMPLATE(klass, "obstacle-panel.ui");
    OW_BIND_CHILD(klass, OwObstaclePanel, why);
    OW_BIND_CHILD(klass, OwObstaclePanel, fix_label);
}

static void
ow_obstacle_panel_init(OwObstaclePanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
