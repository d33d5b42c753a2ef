#include "app/panels/change-list.h"

#include "model/changes.h"

struct _OwChangeList {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    GtkLabel *heading;
};

G_DEFINE_FINAL_TYPE(OwChangeList, ow_change_list, OW_TYPE_PANEL)

static void
refresh(OwChangeList *self)
{
    OwBrowser *browser = self->workspace->browser;
    guint n = ow_count_changes(ow_browser_get_network(browser), ow_browser_get_layout(browser));
    g_autofree char *heading =
        g_strdup_printf(ngettext("%u change from today", "%u changes from today", n), n);

    gtk_label_set_text(self->heading, heading);
    gtk_widget_set_visible(GTK_WIDGET(self), n > 0 && ow_browser_has_layout(browser));
}

static void
ow_change_list_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwChangeList *self = OW_CHANGE_LIST(panel);

    self->workspace = workspace;
    ow_watch(workspace->browser, "changed", refresh, self);
    refresh(self);
}

static void
ow_change_list_class_init(OwChangeListClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_change_list_attach;
    OW_SET_TEMPLATE(klass, "change-list.ui");
    OW_BIND_CHILD(klass, OwChangeList, heading);
}

static void
ow_change_list_init(OwChangeList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
