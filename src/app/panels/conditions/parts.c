#include "app/panels/conditions/parts.h"

GtkWidget *
ow_wrapping_label_new(const char *text, const char *css_class)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                        PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "hexpand", TRUE, "max-width-chars", 20,
                        "css-classes", (const char *[]){css_class, NULL}, NULL);
}

GtkWidget *
ow_icon_button_new(const char *icon, const char *name)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name,
                                     "valign", GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);

    ow_widget_set_accessible_name(button, name);
    return button;
}

void
ow_widget_set_accessible_name(gpointer widget, const char *name)
{
    gtk_accessible_reset_relation(widget, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
    gtk_accessible_update_property(widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
ow_box_empty(GtkBox *box)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));)
        gtk_box_remove(box, child);
}

void
ow_widget_set_number(GtkWidget *widget, guint number)
{
    g_object_set_data(G_OBJECT(widget), "number", GUINT_TO_POINTER(number));
}

guint
ow_widget_get_number(GtkWidget *widget)
{
    return GPOINTER_TO_UINT(g_object_get_data(G_OBJECT(widget), "number"));
}
