/* Shorthand for widgets that are built from a template in ui/. */
#pragma once

#include <adwaita.h>

#define OW_RESOURCES "/org/oneway/Oneway"

#define OW_SET_TEMPLATE(klass, file)                                                               \
    gtk_widget_class_set_template_from_resource(GTK_WIDGET_CLASS(klass), OW_RESOURCES "/" file)

/* These bind up to six members of @Type, or functions, to their names in the template. */
#define OW_BIND_CHILDREN(klass, Type, ...) OW_EACH(OW_BIND_CHILD, klass, Type, __VA_ARGS__)
#define OW_BIND_CALLBACKS(klass, ...) OW_EACH(OW_BIND_CALLBACK, klass, , __VA_ARGS__)

#define OW_BIND_CHILD(klass, Type, member)                                                         \
    gtk_widget_class_bind_template_child(GTK_WIDGET_CLASS(klass), Type, member)
#define OW_BIND_CALLBACK(klass, unused, function)                                                  \
    gtk_widget_class_bind_template_callback(GTK_WIDGET_CLASS(klass), function)
#define OW_EACH(f, k, T, ...)                                                                      \
    OW_SEVENTH(__VA_ARGS__, OW_EACH_6, OW_EACH_5, OW_EACH_4, OW_EACH_3, OW_EACH_2, OW_EACH_1, )    \
    (f, k, T, __VA_ARGS__)
#define OW_SEVENTH(a, b, c, d, e, f, g, ...) g
#define OW_EACH_1(f, k, T, a) f(k, T, a)
#define OW_EACH_2(f, k, T, a, ...) f(k, T, a), OW_EACH_1(f, k, T, __VA_ARGS__)
#define OW_EACH_3(f, k, T, a, ...) f(k, T, a), OW_EACH_2(f, k, T, __VA_ARGS__)
#define OW_EACH_4(f, k, T, a, ...) f(k, T, a), OW_EACH_3(f, k, T, __VA_ARGS__)
#define OW_EACH_5(f, k, T, a, ...) f(k, T, a), OW_EACH_4(f, k, T, __VA_ARGS__)
#define OW_EACH_6(f, k, T, a, ...) f(k, T, a), OW_EACH_5(f, k, T, __VA_ARGS__)

static inline void
ow_widget_set_class(GtkWidget *widget, const char *name, gboolean has_it)
{
    (has_it ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(widget, name);
}

/* The place in its list box of the row that is, or holds, this widget. */
static inline guint
ow_widget_get_row_index(GtkWidget *widget)
{
    return gtk_list_box_row_get_index(
        GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(widget, GTK_TYPE_LIST_BOX_ROW)));
}

/* Gives a split button's arrow the accessible name that libadwaita 1.2 leaves out. */
static inline void
ow_split_button_name_arrow(AdwSplitButton *button)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_last_child(GTK_WIDGET(button))),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   adw_split_button_get_dropdown_tooltip(button), -1);
}
