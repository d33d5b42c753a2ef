#include "app/panels/conditions/wrap-box.h"

enum { SPACING = 5 };

struct _OwWrapBox {
    GtkWidget parent_instance;
};

G_DEFINE_FINAL_TYPE(OwWrapBox, ow_wrap_box, GTK_TYPE_WIDGET)

#define FOR_CHILDREN(widget, child)                                                                \
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child;                             \
         (child) = gtk_widget_get_next_sibling(child))

/* Returns the height that the children take in this @room. */
static int
set_out(GtkWidget *widget, int room, gboolean allocates)
{
    GtkAllocation place = {0};
    int bottom = 0, least;

    FOR_CHILDREN(widget, child)
    {
        if (!gtk_widget_should_layout(child))
            continue;
        gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &least, &place.width, NULL, NULL);
        place.width = MAX(least, MIN(place.width, room));
        gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, place.width, NULL, &place.height, NULL,
                           NULL);
        if (place.x > 0 && place.x + place.width > room) {
            place.x = 0;
            place.y = bottom + SPACING;
        }

        GtkAllocation own = place;

        if (gtk_widget_get_direction(widget) == GTK_TEXT_DIR_RTL)
            own.x = room - place.x - place.width;
        if (allocates)
            gtk_widget_size_allocate(child, &own, -1);
        bottom = MAX(bottom, place.y + place.height);
        place.x += place.width + SPACING;
    }
    return bottom;
}

/* It asks for no more width than it needs, so that it never widens the pane. */
static void
ow_wrap_box_measure(GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                    int *natural, int *minimum_baseline, int *natural_baseline)
{
    int least;

    *minimum = 0;
    if (orientation == GTK_ORIENTATION_VERTICAL) {
        *minimum = *natural = set_out(widget, for_size < 0 ? G_MAXINT / 2 : for_size, FALSE);
        return;
    }
    FOR_CHILDREN(widget, child)
    {
        gtk_widget_measure(child, orientation, -1, &least, NULL, NULL, NULL);
        *minimum = MAX(*minimum, least);
    }
    *natural = *minimum;
}

static void
ow_wrap_box_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    set_out(widget, width, TRUE);
}

static GtkSizeRequestMode
ow_wrap_box_get_request_mode(GtkWidget *widget)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void
ow_wrap_box_dispose(GObject *object)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(object)));)
        gtk_widget_unparent(child);
    G_OBJECT_CLASS(ow_wrap_box_parent_class)->dispose(object);
}

static void
ow_wrap_box_class_init(OwWrapBoxClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_wrap_box_dispose;
    GTK_WIDGET_CLASS(klass)->measure = ow_wrap_box_measure;
    GTK_WIDGET_CLASS(klass)->size_allocate = ow_wrap_box_size_allocate;
    GTK_WIDGET_CLASS(klass)->get_request_mode = ow_wrap_box_get_request_mode;
}

static void
ow_wrap_box_init(OwWrapBox *self)
{
}
