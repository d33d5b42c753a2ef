#include "app/panels/dialogs/manual-page.h"

enum { SPACING = 12, LONGEST_UNBROKEN_CELL = 22 };

static gboolean
is(const xmlNode *node, const char *name)
{
    return xmlStrEqual(node->name, BAD_CAST name);
}

/* Other addresses are of the source tree or the web, and are left as plain words. */
static gboolean
leads_to_page(const char *address)
{
    return address && !strchr(address, '/');
}

/* Starts the markup for an element, and lends the tag that ends it. */
static const char *
open_span(GString *markup, const xmlNode *node)
{
    xmlChar *address = xmlGetProp(node, BAD_CAST "href");
    const char *tag = is(node, "strong")               ? "b"
                      : is(node, "em")                 ? "i"
                      : is(node, "code")               ? "tt"
                      : leads_to_page((char *)address) ? "a"
                                                       : "span";
    g_autofree char *start = strcmp(tag, "a") == 0
                                 ? g_markup_printf_escaped("<a href=\"%s\">", (char *)address)
                                 : g_strdup_printf("<%s>", tag);

    g_string_append(markup, start);
    xmlFree(address);
    return tag;
}

static void
append_contents(GString *markup, const xmlNode *block)
{
    GSList *open_tags = NULL;
    const xmlNode *node = block->children;

    while (node) {
        if (node->type == XML_ELEMENT_NODE && node->children) {
            open_tags = g_slist_prepend(open_tags, (gpointer)open_span(markup, node));
            node = node->children;
            continue;
        }
        if (node->type == XML_TEXT_NODE) {
            g_autofree char *text = g_markup_escape_text((char *)node->content, -1);

            g_string_append(markup, is(block, "pre") ? text : g_strdelimit(text, "\n", ' '));
        }
        for (; !node->next && open_tags; node = node->parent) {
            g_string_append_printf(markup, "</%s>", (const char *)open_tags->data);
            open_tags = g_slist_delete_link(open_tags, open_tags);
        }
        node = node->next;
    }
    g_slist_free(open_tags);
}

static gboolean
on_link(GtkWidget *label, const char *address)
{
    return gtk_widget_activate_action(label, "manual.follow", "s", address);
}

static GtkWidget *
label_new(const xmlNode *node)
{
    g_autoptr(GString) markup = g_string_new(NULL);

    append_contents(markup, node);

    GtkWidget *label =
        g_object_new(GTK_TYPE_LABEL, "use-markup", TRUE, "label", g_strstrip(markup->str), "xalign",
                     0.0, "yalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);

    g_signal_connect(label, "activate-link", G_CALLBACK(on_link), NULL);
    return label;
}

static const char *
text_of(GtkWidget *label)
{
    return gtk_label_get_text(GTK_LABEL(label));
}

/* Its anchor is its words in lower case, with hyphens between. */
static GtkWidget *
heading_new(const xmlNode *node)
{
    GtkWidget *label = label_new(node);
    g_autoptr(GString) anchor = g_string_new(NULL);

    for (const char *c = text_of(label); *c; c++)
        if (g_ascii_isalnum(*c) || *c == ' ' || *c == '-')
            g_string_append_c(anchor, *c == ' ' ? '-' : g_ascii_tolower(*c));
    gtk_widget_set_name(label, anchor->str);
    gtk_widget_add_css_class(label, is(node, "h1")   ? "title-1"
                                    : is(node, "h2") ? "title-3"
                                                     : "heading");
    gtk_widget_set_margin_top(label, is(node, "h1") ? 0 : SPACING);
    return label;
}

static GtkGrid *
grid_new(void)
{
    return g_object_new(GTK_TYPE_GRID, "row-spacing", SPACING / 2, "column-spacing", SPACING, NULL);
}

static GtkWidget *
list_new(xmlNode *list)
{
    GtkGrid *grid = grid_new();
    int row = 0;

    for (xmlNode *item = xmlFirstElementChild(list); item; item = xmlNextElementSibling(item)) {
        g_autofree char *bullet = is(list, "ol") ? g_strdup_printf("%d.", row + 1) : g_strdup("•");

        gtk_grid_attach(grid, g_object_new(GTK_TYPE_LABEL, "label", bullet, "yalign", 0.0, NULL), 0,
                        row, 1, 1);
        gtk_grid_attach(grid, label_new(item), 1, row++, 1, 1);
    }
    return GTK_WIDGET(grid);
}

static void
add_row(GtkGrid *grid, xmlNode *cells, int row)
{
    int column = 0;

    for (xmlNode *cell = xmlFirstElementChild(cells); cell; cell = xmlNextElementSibling(cell)) {
        GtkWidget *label = label_new(cell);

        gtk_label_set_width_chars(
            GTK_LABEL(label), (int)MIN(g_utf8_strlen(text_of(label), -1), LONGEST_UNBROKEN_CELL));
        if (is(cell, "th"))
            gtk_widget_add_css_class(label, "heading");
        gtk_grid_attach(grid, label, column++, row, 1, 1);
    }
    gtk_grid_attach(grid, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), 0, row + 1, column, 1);
}

static GtkWidget *
table_new(xmlNode *table)
{
    GtkGrid *grid = grid_new();
    int row = 0;

    for (xmlNode *part = xmlFirstElementChild(table); part; part = xmlNextElementSibling(part)) {
        for (xmlNode *cells = xmlFirstElementChild(part); cells;
             cells = xmlNextElementSibling(cells)) {
            add_row(grid, cells, 2 * row++);
        }
    }
    return GTK_WIDGET(grid);
}

static GtkWidget *
block_new(xmlNode *node)
{
    if (is(node, "h1") || is(node, "h2") || is(node, "h3"))
        return heading_new(node);
    if (is(node, "ul") || is(node, "ol"))
        return list_new(node);
    if (is(node, "table"))
        return table_new(node);

    GtkWidget *label = label_new(node);

    gtk_widget_set_visible(label, *text_of(label) != '\0');
    if (is(node, "pre")) {
        gtk_label_set_selectable(GTK_LABEL(label), TRUE);
        gtk_widget_add_css_class(label, "listing");
    }
    return label;
}

GtkWidget *
ow_manual_page_new(xmlNode *page)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING);

    gtk_widget_add_css_class(box, "manual-page");
    for (xmlNode *node = xmlFirstElementChild(page); node; node = xmlNextElementSibling(node)) {
        gtk_box_append(GTK_BOX(box), block_new(node));
    }
    return box;
}
