#include "app/panels/conditions/clash-panel.h"

#include "app/panels/base/attention.h"
#include "app/panels/conditions/parts.h"
#include "app/state/document/condition-edits.h"
#include "words/condition-words.h"

struct _OwClashPanel {
    OwPanel parent_instance;

    OwWorkspace *workspace;
    char *listed; /* the words of all the ways out on show */

    GtkLabel *title, *why;
    GtkBox *ways_out;
};

G_DEFINE_FINAL_TYPE(OwClashPanel, ow_clash_panel, OW_TYPE_PANEL)

/* What to put in place of the condition at an index. */
typedef struct {
    guint index;
    OwCondition *condition;
    char *label;
} WayOut;

static void
way_out_free(gpointer data)
{
    WayOut *way = data;

    if (way) {
        g_free(way->condition);
        g_free(way->label);
    }
    g_free(way);
}

/* Lengths are shown to the metre. */
static double
round_limit(const OwCondition *condition, double limit)
{
    gboolean is_length =
        condition->kind == OW_CONDITION_TRIP ||
        (condition->kind == OW_CONDITION_LIMIT &&
         ow_measure_get_row(ow_condition_get_measure(condition))->unit == OW_UNIT_METRES);

    return !is_length ? limit : ow_is_within(limit, floor(limit)) ? floor(limit) : ceil(limit);
}

/* Without a @nearest limit, it switches the condition off. */
static void
add_way_out(GPtrArray *ways, guint index, const OwNearestLimit *nearest,
            const OwDescriber *describer)
{
    WayOut way = {.index = index,
                  .condition = ow_condition_dup(&describer->network->properties.conditions[index])};

    if (nearest)
        way.condition->limit = round_limit(way.condition, nearest->limit);
    else
        way.condition->is_off = TRUE;

    g_autofree char *words = ow_condition_describe(way.condition, describer);

    way.label = g_strdup_printf(nearest ? _("Relax to “%s”") : _("Switch off “%s”"), words);
    g_ptr_array_add(ways, g_memdup2(&way, sizeof way));
}

static GPtrArray *
find_ways_out(const OwVerdict *verdict, const OwNetwork *network)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_BESIDE_MAP);
    GPtrArray *ways = g_ptr_array_new_with_free_func(way_out_free);

    for (guint i = 0; verdict->nearest && i < verdict->nearest->len; i++) {
        const OwNearestLimit *nearest = &g_array_index(verdict->nearest, OwNearestLimit, i);

        add_way_out(ways, nearest->condition, nearest, describer);
    }
    for (guint i = 0; verdict->clash && i < verdict->clash->len; i++)
        add_way_out(ways, g_array_index(verdict->clash, guint, i), NULL, describer);
    for (guint i = 0; !verdict->clash && i < network->properties.n_conditions; i++)
        if (ow_condition_is_in_force(&network->properties.conditions[i], network))
            add_way_out(ways, i, NULL, describer);
    return ways;
}

static const WayOut *
way_out_of(GtkWidget *button)
{
    return g_object_get_data(G_OBJECT(button), "way-out");
}

static void
on_clicked(OwClashPanel *self, GtkWidget *button)
{
    gtk_widget_activate_action(button, "win.focus-canvas", NULL);
    ow_conditions_put(self->workspace->document, way_out_of(button)->index,
                      way_out_of(button)->condition);
}

static void
on_attention(gpointer owner, GtkWidget *button, gboolean is_attended)
{
    OwClashPanel *self = owner;

    ow_spotlight_aim(ow_display_get_spotlight(self->workspace->display), button,
                     is_attended && self->listed ? way_out_of(button)->condition : NULL);
}

/* Takes over @way. */
static void
add_button(OwClashPanel *self, WayOut *way, gboolean is_first)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "child", ow_wrapping_label_new(way->label, NULL), NULL);

    gtk_widget_add_css_class(button, "offer");
    ow_widget_set_class(button, "suggested-action", is_first && !way->condition->is_off);
    ow_widget_set_accessible_name(button, way->label);
    g_object_set_data_full(G_OBJECT(button), "way-out", way, way_out_free);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_clicked), self);
    ow_watch_attention(button, on_attention, self);
    gtk_box_append(self->ways_out, button);
}

static void
forget(OwClashPanel *self)
{
    g_clear_pointer(&self->listed, g_free);
    ow_box_empty(self->ways_out);
}

/* The buttons stay while their words do, so that none goes from under a click. */
static void
show_ways_out(OwClashPanel *self, const OwVerdict *verdict)
{
    g_autoptr(GPtrArray) ways =
        find_ways_out(verdict, ow_document_get_network(self->workspace->document));
    g_autoptr(GString) listed = g_string_new(NULL);

    for (guint i = 0; i < ways->len; i++)
        g_string_append(listed, ((WayOut *)ways->pdata[i])->label);
    if (g_strcmp0(listed->str, self->listed) == 0)
        return;
    forget(self);
    self->listed = g_strdup(listed->str);
    for (guint i = 0; i < ways->len; i++)
        add_button(self, g_steal_pointer(&ways->pdata[i]), i == 0);
}

static const char *
explain(const OwVerdict *verdict, gboolean is_busy)
{
    if (verdict->kind == OW_VERDICT_UNKNOWN)
        return is_busy ? _("The search goes on. There may be a layout that meets the conditions.")
                       : _("The search has ended, but there may still be a layout that meets the "
                           "conditions.");
    if (verdict->clash && verdict->clash->len == 1)
        return _("No layout meets the marked condition.");
    return verdict->is_minimal ? _("No layout meets the marked conditions together.")
                               : _("No layout meets the marked conditions together. Fewer of them "
                                   "may be to blame.");
}

static void
refresh(OwClashPanel *self)
{
    const OwVerdict *verdict = ow_analysis_get_verdict(self->workspace->analysis);
    gboolean has_none = verdict && verdict->kind != OW_VERDICT_MET;

    gtk_widget_set_visible(GTK_WIDGET(self), has_none);
    if (!has_none)
        return;
    gtk_label_set_text(self->title, verdict->kind == OW_VERDICT_CLASH ? _("Too much is asked")
                                                                      : _("None found yet"));
    ow_widget_set_class(GTK_WIDGET(self->title), "error", verdict->kind == OW_VERDICT_CLASH);
    gtk_label_set_text(self->why, explain(verdict, ow_analysis_is_busy(self->workspace->analysis)));
    show_ways_out(self, verdict);
}

/* The buttons number roads and nodes as they were. */
static void
on_edited(OwClashPanel *self)
{
    forget(self);
    refresh(self);
}

static void
ow_clash_panel_attach(OwPanel *panel, OwWorkspace *workspace)
{
    OwClashPanel *self = OW_CLASH_PANEL(panel);

    self->workspace = workspace;
    ow_watch(workspace->analysis, "changed", refresh, self);
    ow_watch(workspace->document, "changed", on_edited, self);
    refresh(self);
}

static void
ow_clash_panel_dispose(GObject *object)
{
    g_clear_pointer(&OW_CLASH_PANEL(object)->listed, g_free);
    G_OBJECT_CLASS(ow_clash_panel_parent_class)->dispose(object);
}

static void
ow_clash_panel_class_init(OwClashPanelClass *klass)
{
    OW_PANEL_CLASS(klass)->attach = ow_clash_panel_attach;
    G_OBJECT_CLASS(klass)->dispose = ow_clash_panel_dispose;
    OW_SET_TEMPLATE(klass, "clash-panel.ui");
    OW_BIND_CHILDREN(klass, OwClashPanel, title, why, ways_out);
}

static void
ow_clash_panel_init(OwClashPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
