#include "app/panels/overview/see-all.h"

struct _OwSeeAll {
    OwPanel parent_instance;
};

G_DEFINE_FINAL_TYPE(OwSeeAll, ow_see_all, OW_TYPE_PANEL)

static void
ow_see_all_attach(OwPanel *panel, OwWorkspace *workspace)
{
}

static void
ow_see_all_class_init(OwSeeAllClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_see_all_attach;
}

static void
ow_see_all_init(OwSeeAll *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}
