#include "app/panels/base/panel.h"

typedef struct {
    OwWorkspace *workspace;
} OwPanelPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE(OwPanel, ow_panel, GTK_TYPE_BOX)

enum { PROP_WORKSPACE = 1 };

static OwWorkspace **
workspace_of(GObject *object)
{
    OwPanelPrivate *private = ow_panel_get_instance_private(OW_PANEL(object));

    return &private->workspace;
}

static void
ow_panel_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_object(value, *workspace_of(object));
}

/* A binding first hands on the NULL of a parent that has no workspace yet. */
static void
ow_panel_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    g_return_if_fail(!*workspace_of(object));

    if (!g_set_object(workspace_of(object), g_value_get_object(value)))
        return;
    OW_PANEL_GET_CLASS(object)->attach(OW_PANEL(object), *workspace_of(object));
    g_object_notify_by_pspec(object, spec);
}

/* The children go first, since their handlers may still use the workspace. */
static void
ow_panel_dispose(GObject *object)
{
    G_OBJECT_CLASS(ow_panel_parent_class)->dispose(object);
    g_clear_object(workspace_of(object));
}

static void
ow_panel_class_init(OwPanelClass *klass)
{
    G_OBJECT_CLASS(klass)->get_property = ow_panel_get_property;
    G_OBJECT_CLASS(klass)->set_property = ow_panel_set_property;
    G_OBJECT_CLASS(klass)->dispose = ow_panel_dispose;
    g_object_class_install_property(
        G_OBJECT_CLASS(klass), PROP_WORKSPACE,
        g_param_spec_object("workspace", NULL, NULL, OW_TYPE_WORKSPACE, OW_WRITABLE));
}

static void
ow_panel_init(OwPanel *self)
{
}
