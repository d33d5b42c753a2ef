#include "app/panels/layouts/thumbnail-strip.h"

#include "app/canvas/scene-cache.h"

struct _OwThumbnailStrip {
    OwPanel parent_instance;

    OwThumbnails *thumbnails;
    GtkPicture *pictures[OW_N_THUMBNAILS];
};

G_DEFINE_FINAL_TYPE(OwThumbnailStrip, ow_thumbnail_strip, OW_TYPE_PANEL)

static void
refresh(OwThumbnailStrip *self)
{
    for (OwThumbnail i = 0; i < OW_N_THUMBNAILS; i++)
        gtk_picture_set_paintable(self->pictures[i],
                                  GDK_PAINTABLE(ow_thumbnails_get(self->thumbnails, i)));
}

static void
restyle(OwThumbnailStrip *self)
{
    ow_thumbnails_set_style(self->thumbnails, ow_get_screen_palette(),
                            gtk_widget_get_scale_factor(GTK_WIDGET(self)));
}

static void
ow_thumbnail_strip_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwThumbnailStrip *self = OW_THUMBNAIL_STRIP(panel);

    self->thumbnails = workspace->thumbnails;
    ow_watch(self->thumbnails, "changed", refresh, self);
    ow_watch(adw_style_manager_get_default(), "notify", restyle, self);
    ow_watch(self, "notify::scale-factor", restyle, self);
    restyle(self);
}

static void
ow_thumbnail_strip_class_init(OwThumbnailStripClass *klass)
{
    static const char *const names[] = {"before", "current", "after"};

    OW_PANEL_CLASS(klass)->attach = ow_thumbnail_strip_attach;
    OW_SET_TEMPLATE(klass, "thumbnail-strip.ui");
    for (guint i = 0; i < OW_N_THUMBNAILS; i++)
        gtk_widget_class_bind_template_child_full(GTK_WIDGET_CLASS(klass), names[i], FALSE,
                                                  offsetof(OwThumbnailStrip, pictures) +
                                                      i * sizeof(GtkPicture *));
}

static void
ow_thumbnail_strip_init(OwThumbnailStrip *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
