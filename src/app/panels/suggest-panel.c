#include "app/panels/suggest-panel.h"

struct _OwSuggestPanel {
    OwPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(OwSuggestPanel, ow_suggest_panel, OW_TYPE_PANEL)

static void
ow_suggest_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
}

static void
ow_suggest_panel_class_init(OwSuggestPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_suggest_panel_attach;
    OW_SET_TEMPLATE(klass, "suggest-panel.ui");
}

static void
ow_suggest_panel_init(OwSuggestPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
