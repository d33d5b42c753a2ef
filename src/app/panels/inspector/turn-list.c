#include "app/panels/inspector/turn-list.h"

#include "app/panels/base/attention.h"
#include "app/state/document/rules.h"
#include "app/state/junction.h"
#include "words/describe.h"

struct _OwTurnList {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    gboolean is_editing; /* the document changes because of a box here */

    GtkBox *rows;
    GtkLabel *heading;
};

G_DEFINE_FINAL_TYPE(OwTurnList, ow_turn_list, OW_TYPE_PANEL)

static const OwTurn *
turn_of(gpointer box)
{
    return g_object_get_data(box, "turn");
}

static void
on_attention(gpointer owner, GtkWidget *box, gboolean is_attended)
{
    OwDocument *document = OW_TURN_LIST(owner)->workspace->document;

    if (is_attended && gtk_widget_get_mapped(box))
        ow_document_set_turn_in_focus(document, turn_of(box));
}

static void
on_toggled(OwTurnList *self, GtkCheckButton *box)
{
    self->is_editing = TRUE;
    ow_rules_set_banned(self->workspace->document, *turn_of(box),
                        !gtk_check_button_get_active(box));
    self->is_editing = FALSE;
    ow_document_set_turn_in_focus(self->workspace->document, turn_of(box));
}

static GtkWidget *
make_label(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "ellipsize",
                        PANGO_ELLIPSIZE_END, "max-width-chars", 40, NULL);
}

static GtkWidget *
add_turn(OwTurnList *self, const OwTurnArrow *arrow, gboolean starts_group)
{
    const OwNetwork *network = ow_document_get_network(self->workspace->document);
    g_autofree char *approach = ow_describe_approach(network, arrow);
    g_autofree char *movement = ow_describe_movement(network, arrow);
    g_autofree char *both = g_strdup_printf(_("%s: %s"), approach, movement);
    GtkWidget *box = g_object_new(GTK_TYPE_CHECK_BUTTON, "child", make_label(movement), "active",
                                  !arrow->is_banned, NULL);

    if (starts_group) {
        GtkWidget *heading = make_label(approach);

        gtk_widget_add_css_class(heading, "heading");
        gtk_widget_set_margin_top(heading, 6);
        gtk_box_append(self->rows, heading);
    }
    gtk_accessible_update_property(GTK_ACCESSIBLE(box), GTK_ACCESSIBLE_PROPERTY_LABEL, both, -1);
    g_object_set_data_full(G_OBJECT(box), "turn", g_memdup2(&arrow->turn, sizeof(OwTurn)), g_free);
    g_signal_connect_swapped(box, "toggled", G_CALLBACK(on_toggled), self);
    ow_watch_attention(box, on_attention, self);
    gtk_box_append(self->rows, box);
    return box;
}

static void
on_shown(OwTurnList *self)
{
    g_autoptr(GArray) turns = ow_junction_list_turns(self->workspace);
    const OwTurnArrow *arrows = (const OwTurnArrow *)turns->data;

    for (GtkWidget *row; (row = gtk_widget_get_first_child(GTK_WIDGET(self->rows)));)
        gtk_box_remove(self->rows, row);
    gtk_label_set_text(self->heading, turns->len > 0 ? _("Untick a turn to ban it")
                                                     : _("No turns can be shown here"));
    for (guint i = 0; i < turns->len; i++) {
        GtkWidget *box =
            add_turn(self, &arrows[i], i == 0 || arrows[i].turn.from != arrows[i - 1].turn.from);

        if (i == 0)
            gtk_widget_grab_focus(box);
    }
}

static void
on_hidden(OwTurnList *self)
{
    ow_document_set_turn_in_focus(self->workspace->document, NULL);
}

/* Any other edit may leave the boxes standing for turns that have gone. */
static void
on_edited(OwTurnList *self)
{
    if (!self->is_editing)
        gtk_popover_popdown(GTK_POPOVER(gtk_widget_get_native(GTK_WIDGET(self))));
}

static void
ow_turn_list_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OW_TURN_LIST(panel)->workspace = workspace;
    ow_watch(workspace->document, "changed", on_edited, panel);
}

static void
ow_turn_list_class_init(OwTurnListClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_turn_list_attach;
    OW_SET_TEMPLATE(klass, "turn-list.ui");
    OW_BIND_CHILDREN(klass, OwTurnList, rows, heading);
    OW_BIND_CALLBACKS(klass, on_shown, on_hidden);
}

static void
ow_turn_list_init(OwTurnList *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
