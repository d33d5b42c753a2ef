#include "app/panels/dialogs/manual.h"

#include "app/panels/dialogs/manual-page.h"

#include <libxml/parser.h>

struct _OwManual {
    AdwWindow parent_instance;
    xmlDoc *book;
    GtkStack *pages; /* a scrolled window for each, filled when it is first shown */
};

G_DEFINE_FINAL_TYPE(OwManual, ow_manual, ADW_TYPE_WINDOW)

static void
on_page_turned(OwManual *self)
{
    GtkScrolledWindow *scroller = GTK_SCROLLED_WINDOW(gtk_stack_get_visible_child(self->pages));

    if (!scroller || gtk_scrolled_window_get_child(scroller))
        return;

    GtkWidget *page = ow_manual_page_new(g_object_get_data(G_OBJECT(scroller), "source"));

    gtk_scrolled_window_set_child(scroller, page);
}

/* It waits for the frame in which the page has been laid out. */
static gboolean
scroll_to_heading(GtkWidget *heading, GdkFrameClock *clock, gpointer unused)
{
    GtkWidget *scroller = gtk_widget_get_ancestor(heading, GTK_TYPE_SCROLLED_WINDOW);
    graphene_rect_t bounds;

    if (gtk_widget_get_height(heading) == 0 ||
        !gtk_widget_compute_bounds(heading, gtk_widget_get_parent(heading), &bounds))
        return G_SOURCE_CONTINUE;
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)),
                             bounds.origin.y);
    return G_SOURCE_REMOVE;
}

/* An address is a page, an anchor after a #, or both. Without an anchor it leads to the title. */
static void
on_follow(GtkWidget *widget, const char *action, GVariant *address)
{
    OwManual *self = OW_MANUAL(widget);
    g_auto(GStrv) parts = g_strsplit(g_variant_get_string(address, NULL), "#", 2);

    if (!parts[0])
        return;
    if (gtk_stack_get_child_by_name(self->pages, parts[0]))
        gtk_stack_set_visible_child_name(self->pages, parts[0]);

    GtkWidget *viewport = gtk_scrolled_window_get_child(
        GTK_SCROLLED_WINDOW(gtk_stack_get_visible_child(self->pages)));
    GtkWidget *block = gtk_widget_get_first_child(gtk_viewport_get_child(GTK_VIEWPORT(viewport)));

    while (block && parts[1] && strcmp(gtk_widget_get_name(block), parts[1]) != 0)
        block = gtk_widget_get_next_sibling(block);
    if (block)
        gtk_widget_add_tick_callback(block, scroll_to_heading, NULL, NULL);
}

static void
add_page(OwManual *self, xmlNode *page)
{
    GtkWidget *scroller = gtk_scrolled_window_new();
    xmlChar *name = xmlGetProp(page, BAD_CAST "name");
    xmlChar *title = xmlNodeGetContent(xmlFirstElementChild(page));

    g_object_set_data(G_OBJECT(scroller), "source", page);
    gtk_stack_add_titled(self->pages, scroller, (char *)name, (char *)title);
    xmlFree(name);
    xmlFree(title);
}

static void
ow_manual_finalize(GObject *object)
{
    xmlFreeDoc(OW_MANUAL(object)->book);
    G_OBJECT_CLASS(ow_manual_parent_class)->finalize(object);
}

static void
ow_manual_class_init(OwManualClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ow_manual_finalize;
    OW_SET_TEMPLATE(klass, "manual.ui");
    OW_BIND_CHILDREN(klass, OwManual, pages);
    OW_BIND_CALLBACKS(klass, on_page_turned);
    gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "manual.follow", "s", on_follow);
}

static void
ow_manual_init(OwManual *self)
{
    g_autoptr(GBytes) bytes = g_resources_lookup_data(OW_RESOURCES "/manual.xml", 0, NULL);

    gtk_widget_init_template(GTK_WIDGET(self));
    self->book = xmlReadMemory(g_bytes_get_data(bytes, NULL), (int)g_bytes_get_size(bytes), NULL,
                               "UTF-8", XML_PARSE_NONET);
    for (xmlNode *page = xmlFirstElementChild(xmlDocGetRootElement(self->book)); page;
         page = xmlNextElementSibling(page))
        add_page(self, page);
}

void
ow_manual_present(GtkWindow *parent)
{
    g_autoptr(GList) windows = gtk_window_list_toplevels();

    for (GList *window = windows; window; window = window->next) {
        if (OW_IS_MANUAL(window->data) && gtk_window_get_transient_for(window->data) == parent) {
            gtk_window_present(window->data);
            return;
        }
    }
    gtk_window_present(g_object_new(OW_TYPE_MANUAL, "transient-for", parent, NULL));
}
