#include "app/panels/layouts/goal-panel.h"

/* The list of goals has the evacuation twice: from sources, then to exits. */
enum { TO_EXITS = OW_GOAL_ACYCLIC + 1 };

struct _OwGoalPanel {
    OwPanel parent_instance;

    OwDocument *document;
    gboolean is_refreshing;

    GtkDropDown *kind, *rule;
    GtkLabel *explanation, *marked;
    GtkWidget *evacuation;
};

G_DEFINE_FINAL_TYPE(OwGoalPanel, ow_goal_panel, OW_TYPE_PANEL)

static guint
count_marks(const OwNetwork *network)
{
    guint n = 0;

    for (guint v = 0; v < network->n_nodes; v++)
        n += network->nodes[v].terminal;
    return n;
}

/* An evacuation without marks asks for them, in place of its explanation. */
static void
explain(OwGoalPanel *self, const OwNetwork *network, guint choice)
{
    static const char *const explanations[] = {
        N_("From any place, one can drive to any other."),
        N_("Whoever takes a one-way road can get back. The network may be in pieces."),
        N_("All roads, two-way ones too, lead away from the starting points and never in a "
           "circle."),
        N_("All roads, two-way ones too, lead towards the exits and never in a circle."),
    };
    gboolean asks = choice >= OW_GOAL_ACYCLIC && count_marks(network) == 0;
    const char *request =
        choice == TO_EXITS
            ? _("Mark the exits: the safe places that all roads are to lead towards.")
            : _("Mark the starting points: the places that all roads are to lead away from.");

    gtk_label_set_text(self->explanation, asks ? request : _(explanations[choice]));
    gtk_widget_set_css_classes(GTK_WIDGET(self->explanation),
                               (const char *[]){"caption", asks ? "accent" : "dim-label", NULL});
}

static void
show_marked(OwGoalPanel *self, const OwNetwork *network)
{
    guint n = count_marks(network);
    g_autofree char *text = g_strdup_printf(
        network->properties.goal.sinks ? ngettext("%u exit", "%u exits", n)
                                       : ngettext("%u starting point", "%u starting points", n),
        n);
    gtk_label_set_text(self->marked, n > 0 ? text : _("None marked"));
    gtk_widget_set_visible(GTK_WIDGET(self->rule), n > 1);
}

static void
refresh(OwGoalPanel *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    OwGoal goal = network->properties.goal;
    gboolean evacuates = goal.kind == OW_GOAL_ACYCLIC;
    guint choice = evacuates && goal.sinks ? TO_EXITS : (guint)goal.kind;

    self->is_refreshing = TRUE;
    gtk_drop_down_set_selected(self->kind, choice);
    gtk_drop_down_set_selected(self->rule, goal.rule);
    self->is_refreshing = FALSE;

    explain(self, network, choice);
    gtk_widget_set_visible(self->evacuation, evacuates);
    show_marked(self, network);
}

/* Marks that were starting points must never become exits, nor the other way round. Under the other
 * goals they lie unused, and `sinks` remembers which they are. */
static void
on_chosen(OwGoalPanel *self)
{
    if (self->is_refreshing || !self->document)
        return;

    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);
    guint choice = gtk_drop_down_get_selected(self->kind);
    gboolean had_exits = network->properties.goal.sinks;
    gboolean has_exits = choice < OW_GOAL_ACYCLIC ? had_exits : choice == TO_EXITS;
    gboolean drops_marks = has_exits != had_exits && count_marks(network) > 0;

    for (guint v = 0; drops_marks && v < network->n_nodes; v++)
        network->nodes[v].terminal = FALSE;
    network->properties.goal = (OwGoal){
        .kind = MIN(choice, OW_GOAL_ACYCLIC),
        .rule = gtk_drop_down_get_selected(self->rule),
        .sinks = has_exits,
        .split_streets = network->properties.goal.split_streets,
    };
    ow_document_commit(self->document, network);
    if (drops_marks)
        gtk_widget_activate_action(GTK_WIDGET(self), "win.tool", "s", "mark");
}

static void
ow_goal_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwGoalPanel *self = OW_GOAL_PANEL(panel);

    self->document = workspace->document;
    ow_watch(self->document, "changed", refresh, self);
    refresh(self);
}

static void
ow_goal_panel_class_init(OwGoalPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_goal_panel_attach;
    OW_SET_TEMPLATE(klass, "goal-panel.ui");
    OW_BIND_CHILDREN(klass, OwGoalPanel, kind, rule, explanation, marked, evacuation);
    OW_BIND_CALLBACKS(klass, on_chosen);
}

static void
ow_goal_panel_init(OwGoalPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
