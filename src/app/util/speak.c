#include "app/util/speak.h"

static void
forget_speech(GtkWidget *widget)
{
    if (gtk_widget_is_focus(widget))
        return;
    gtk_accessible_reset_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION);
    g_signal_handlers_disconnect_by_func(widget, forget_speech, NULL);
}

void
ow_speak(GtkWidget *widget, const char *text)
{
    GtkWidget *focus = gtk_root_get_focus(gtk_widget_get_root(widget));

    /* An entry's focus is in a part that readers never see. */
    if (GTK_IS_TEXT(focus))
        focus = gtk_widget_get_parent(focus);
    else if (!focus)
        focus = widget;
    gtk_accessible_update_property(GTK_ACCESSIBLE(focus), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                   -1);
    g_signal_handlers_disconnect_by_func(focus, forget_speech, NULL);
    g_signal_connect(focus, "notify::has-focus", G_CALLBACK(forget_speech), NULL);
}

static void
say_choice(GtkDropDown *list)
{
    gpointer item = gtk_drop_down_get_selected_item(list);

    if (GTK_IS_STRING_OBJECT(item))
        gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_first_child(GTK_WIDGET(list))),
                                       GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       gtk_string_object_get_string(item), -1);
}

static gboolean
on_realized(GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer unused)
{
    GtkWidget *widget = g_value_get_object(values);

    if (GTK_IS_DROP_DOWN(widget) || GTK_IS_MENU_BUTTON(widget))
        gtk_accessible_update_relation(GTK_ACCESSIBLE(gtk_widget_get_first_child(widget)),
                                       GTK_ACCESSIBLE_RELATION_LABELLED_BY, widget, NULL, -1);
    if (GTK_IS_DROP_DOWN(widget)) {
        g_signal_connect(widget, "notify::selected-item", G_CALLBACK(say_choice), NULL);
        say_choice(GTK_DROP_DOWN(widget));
    }
    return TRUE;
}

void
ow_speak_inner_buttons(void)
{
    G_GNUC_UNUSED g_autoptr(GTypeClass) widgets = g_type_class_ref(GTK_TYPE_WIDGET);

    g_signal_add_emission_hook(g_signal_lookup("realize", GTK_TYPE_WIDGET), 0, on_realized, NULL,
                               NULL);
}
