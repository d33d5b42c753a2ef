#include "app/panels/layouts/loose-end-panel.h"

#include "app/panels/base/attention.h"
#include "model/plan/loose-ends.h"

/* Those that are settled leave the list, and make room for the rest. */
enum { MOST_ROWS = 4 };

typedef struct {
    guint node;
    GtkWidget *box, *buttons[OW_ROLE_NONE];
    GtkLabel *name;
} Row;

struct _OwLooseEndPanel {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    GtkLabel *hint;
    Row rows[MOST_ROWS];
    guint n_rows;
};

G_DEFINE_FINAL_TYPE(OwLooseEndPanel, ow_loose_end_panel, OW_TYPE_PANEL)

static const char *
get_role_label(OwGateRole role)
{
    return role == OW_ROLE_ENTRANCE ? _("Entrance")
           : role == OW_ROLE_EXIT   ? C_("gate", "Exit")
                                    : C_("gate", "Both");
}

static const char *
get_name(const OwGeometry *geometry, guint node)
{
    static const char *const places[] = {
        N_("In the east"), N_("In the north-east"), N_("In the north"), N_("In the north-west"),
        N_("In the west"), N_("In the south-west"), N_("In the south"), N_("In the south-east"),
    };
    const OwNode *record = &geometry->network->nodes[node];
    OwPoint middle = ow_point_mix(geometry->frame.min, geometry->frame.max, 0.5);
    double angle = atan2(record->at.y - middle.y, record->at.x - middle.x);

    return record->name ? record->name : _(places[(lround(angle / G_PI_4) + 8) % 8]);
}

static void
fill_row(Row *row, const OwGeometry *geometry)
{
    const char *name = get_name(geometry, row->node);
    OwGateRole present = ow_find_gate_role(geometry->network, geometry->graph, row->node);

    gtk_label_set_text(row->name, name);
    for (OwGateRole role = 0; role < OW_ROLE_NONE; role++) {
        GtkWidget *button = row->buttons[role];

        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(button), role == present);
        gtk_widget_set_sensitive(
            button, ow_can_take_gate_role(geometry->network, geometry->graph, row->node, role));
        gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                       name, -1);
    }
}

static void
list_loose_ends(OwLooseEndPanel *self, const OwObstacle *obstacle, const OwGeometry *geometry)
{
    if (obstacle->kind != OW_OBSTACLE_BRIDGE && obstacle->kind != OW_OBSTACLE_ONE_WAY_CUT)
        return;
    for (guint i = 0; i < obstacle->roads->len; i++) {
        const OwRoad *road = &geometry->network->roads[g_array_index(obstacle->roads, guint, i)];

        for (OwWay way = OW_FORWARD; way <= OW_BACKWARD && self->n_rows < MOST_ROWS; way++) {
            guint node = ow_road_start(road, way);

            if (ow_find_loose_arc(geometry->network, geometry->graph, node) != OW_NONE)
                self->rows[self->n_rows++].node = node;
        }
    }
}

/* While the solver confirms an edit the rows stay as they are, so that the focus does too. */
static void
refresh(OwLooseEndPanel *self)
{
    const OwObstacle *obstacle = ow_analysis_get_obstacle(self->workspace->analysis);
    const OwGeometry *geometry = ow_document_get_geometry(self->workspace->document);
    gboolean are_all_gates = TRUE;

    self->n_rows = 0;
    if (!obstacle)
        return;
    list_loose_ends(self, obstacle, geometry);
    for (guint i = 0; i < MOST_ROWS; i++)
        gtk_widget_set_visible(self->rows[i].box, i < self->n_rows);
    for (Row *row = self->rows; row < self->rows + self->n_rows; row++) {
        fill_row(row, geometry);
        are_all_gates &= geometry->network->nodes[row->node].is_gate;
    }
    gtk_label_set_text(self->hint, are_all_gates
                                       ? _("Traffic needs a way in and a way out. Let one road be "
                                           "both, or draw another that leads outside.")
                                       : _("Or does a loose end lead outside?"));
    gtk_widget_set_visible(GTK_WIDGET(self), self->n_rows > 0);
}

/* NULL if @widget is in no row that is up to date. */
static const Row *
find_row(OwLooseEndPanel *self, GtkWidget *widget)
{
    for (const Row *row = self->rows; row < self->rows + self->n_rows; row++)
        if (widget == row->box || gtk_widget_is_ancestor(widget, row->box))
            return row;
    return NULL;
}

static void
on_clicked(OwLooseEndPanel *self, GtkWidget *button)
{
    OwDocument *document = self->workspace->document;
    const OwGraph *graph = ow_document_get_geometry(document)->graph;
    const Row *row = find_row(self, button);

    if (!row)
        return;

    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    for (OwGateRole role = 0; role < OW_ROLE_NONE; role++)
        if (button == row->buttons[role])
            ow_edit_set_gate_role(network, graph, row->node, role);
    ow_display_point_at(self->workspace->display, NULL, NULL);
    ow_document_commit(document, network);
    refresh(self);
}

static void
on_attention(gpointer owner, GtkWidget *box, gboolean is_attended)
{
    OwLooseEndPanel *self = owner;
    const Row *row = is_attended ? find_row(self, box) : NULL;
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(guint));

    ow_display_point_at(self->workspace->display, NULL,
                        row ? g_array_append_vals(nodes, &row->node, 1) : NULL);
}

static void
ow_loose_end_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwLooseEndPanel *self = OW_LOOSE_END_PANEL(panel);

    self->workspace = workspace;
    ow_watch(workspace->analysis, "changed", refresh, self);
    ow_watch(workspace->document, "changed", refresh, self);
    for (guint i = 0; i < MOST_ROWS; i++)
        ow_watch_attention(self->rows[i].box, on_attention, self);
    refresh(self);
}

static void
ow_loose_end_panel_class_init(OwLooseEndPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_loose_end_panel_attach;
}

static void
add_row(OwLooseEndPanel *self, Row *row)
{
    GtkWidget *buttons = g_object_new(GTK_TYPE_BOX, "homogeneous", TRUE, "css-classes",
                                      (const char *[]){"linked", "horizontal", NULL}, NULL);

    row->box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    row->name = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                             "css-classes", (const char *[]){"caption-heading", NULL}, NULL);
    for (OwGateRole role = 0; role < OW_ROLE_NONE; role++) {
        row->buttons[role] = gtk_toggle_button_new_with_label(get_role_label(role));
        g_signal_connect_swapped(row->buttons[role], "clicked", G_CALLBACK(on_clicked), self);
        gtk_box_append(GTK_BOX(buttons), row->buttons[role]);
    }
    gtk_box_append(GTK_BOX(row->box), GTK_WIDGET(row->name));
    gtk_box_append(GTK_BOX(row->box), buttons);
    gtk_box_append(GTK_BOX(self), row->box);
}

static void
ow_loose_end_panel_init(OwLooseEndPanel *self)
{
    g_object_set(self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "visible", FALSE,
                 NULL);
    self->hint =
        g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "max-width-chars", 20, NULL);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->hint));
    for (guint i = 0; i < MOST_ROWS; i++)
        add_row(self, &self->rows[i]);
}
