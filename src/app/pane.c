#include "app/pane.h"

#include "app/activity.h"
#include "app/chosen-list.h"
#include "app/goal-panel.h"
#include "app/strip.h"

/* Most verdicts come sooner than this, and the pane should not flicker while it waits. */
#define PATIENCE_MILLISECONDS 200

struct _OwPane {
    AdwBin parent_instance;

    OwBrowser *browser;
    OwSolution *solution;
    OwShortlist *shortlist;
    guint patience_timer;
    char *shown_position;

    GtkWidget *work, *layouts;
    GtkLabel *count, *count_note, *why, *fix_label;
    GtkEntry *position;
    GtkButton *play, *star;
    OwActivity *activity;
    OwGoalPanel *goal;
    OwStrip *strip;
    OwChosenList *chosen;
};

G_DEFINE_FINAL_TYPE(OwPane, ow_pane, ADW_TYPE_BIN)

static void
show_count(OwPane *self)
{
    gboolean is_complete;
    guint64 tally = MAX(ow_solution_get_tally(self->solution, &is_complete), 1);
    g_autofree char *number = g_strdup_printf("%'" G_GUINT64_FORMAT, tally);
    g_autofree char *text =
        g_strdup_printf(is_complete ? ngettext("%s layout", "%s layouts", tally)
                                    : ngettext("At least %s layout", "At least %s layouts", tally),
                        number);

    gtk_label_set_text(self->count, text);
}

static void
show_position(OwPane *self)
{
    mpz_srcptr position = ow_browser_get_position(self->browser);
    char *text = g_malloc0(mpz_sizeinbase(position, 10) + 2);

    if (mpz_sgn(position) != 0)
        mpz_get_str(text, 10, position);

    /* Left alone unless it changes, since the user may be typing. */
    if (g_strcmp0(text, self->shown_position) != 0) {
        gtk_editable_set_text(GTK_EDITABLE(self->position), text);
        gtk_widget_remove_css_class(GTK_WIDGET(self->position), "error");
    }
    g_free(self->shown_position);
    self->shown_position = text;
}

static void
on_position_activated(OwPane *self)
{
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(self->position));
    g_autoptr(GString) digits = g_string_new(NULL);
    gboolean is_number = TRUE;
    mpz_t position;

    /* Whatever separates groups of digits in some locale is passed over. */
    for (const char *c = typed; *c; c++) {
        if (g_ascii_isdigit(*c))
            g_string_append_c(digits, *c);
        is_number &= !g_ascii_isalpha(*c) && *c != '-';
    }
    if (mpz_init_set_str(position, digits->str, 10) == 0 && is_number && mpz_sgn(position) > 0) {
        g_clear_pointer(&self->shown_position, g_free);
        ow_browser_go_to(self->browser, position);
        gtk_widget_activate_action(GTK_WIDGET(self), "win.focus-canvas", NULL);
    } else {
        gtk_widget_add_css_class(GTK_WIDGET(self->position), "error");
    }
    mpz_clear(position);
}

static void
show_obstacle(OwPane *self, const OwObstacle *obstacle)
{
    g_autofree char *why = ow_obstacle_describe(
        obstacle, ow_document_get_network(ow_browser_get_document(self->browser)));

    gtk_label_set_text(self->why, why);
    gtk_label_set_text(self->fix_label, ow_fix_get_label(ow_solution_get_fix(self->solution)));
    gtk_widget_set_visible(self->layouts, FALSE);
}

static gboolean
on_patience_lost(gpointer data)
{
    OwPane *self = data;

    self->patience_timer = 0;
    gtk_widget_set_visible(self->layouts, TRUE);
    gtk_label_set_text(self->count, _("Checking…"));
    return G_SOURCE_REMOVE;
}

static void
refresh(OwPane *self)
{
    const OwObstacle *obstacle = ow_solution_get_obstacle(self->solution);
    gboolean is_starred = ow_shortlist_find_current(self->shortlist) != OW_NONE;

    gtk_widget_set_visible(
        self->work, ow_document_get_network(ow_browser_get_document(self->browser))->n_roads > 0);
    gtk_button_set_icon_name(self->star, is_starred ? "starred-symbolic" : "non-starred-symbolic");
    gtk_button_set_icon_name(self->play, ow_browser_is_playing(self->browser)
                                             ? "media-playback-pause-symbolic"
                                             : "media-playback-start-symbolic");
    ow_activity_set_task(self->activity, ow_browser_is_moving(self->browser)
                                             ? _("Finding the layout…")
                                         : ow_solution_is_busy(self->solution) ? _("Counting…")
                                                                               : NULL);

    if (!ow_solution_get_problem(self->solution)) {
        if (!self->patience_timer)
            self->patience_timer = g_timeout_add(PATIENCE_MILLISECONDS, on_patience_lost, self);
        return;
    }
    g_clear_handle_id(&self->patience_timer, g_source_remove);
    if (obstacle) {
        show_obstacle(self, obstacle);
    } else {
        show_count(self);
        show_position(self);
        gtk_widget_set_visible(self->layouts, TRUE);
    }
}

static double
get_fraction(gpointer data)
{
    OwPane *self = data;

    return ow_browser_is_moving(self->browser) ? ow_browser_get_fraction(self->browser)
                                               : ow_solution_get_fraction(self->solution);
}

static void
ow_pane_dispose(GObject *object)
{
    OwPane *self = OW_PANE(object);

    g_clear_handle_id(&self->patience_timer, g_source_remove);
    g_clear_pointer(&self->shown_position, g_free);
    g_clear_object(&self->shortlist);
    G_OBJECT_CLASS(ow_pane_parent_class)->dispose(object);
}

static void
ow_pane_class_init(OwPaneClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_pane_dispose;
    g_type_ensure(OW_TYPE_ACTIVITY);
    g_type_ensure(OW_TYPE_GOAL_PANEL);
    g_type_ensure(OW_TYPE_STRIP);
    g_type_ensure(OW_TYPE_CHOSEN_LIST);
    OW_SET_TEMPLATE(klass, "pane.ui");
    OW_BIND_CHILD(klass, OwPane, layouts);
    OW_BIND_CHILD(klass, OwPane, work);
    OW_BIND_CHILD(klass, OwPane, count);
    OW_BIND_CHILD(klass, OwPane, count_note);
    OW_BIND_CHILD(klass, OwPane, why);
    OW_BIND_CHILD(klass, OwPane, fix_label);
    OW_BIND_CHILD(klass, OwPane, position);
    OW_BIND_CHILD(klass, OwPane, play);
    OW_BIND_CHILD(klass, OwPane, star);
    OW_BIND_CHILD(klass, OwPane, activity);
    OW_BIND_CHILD(klass, OwPane, goal);
    OW_BIND_CHILD(klass, OwPane, strip);
    OW_BIND_CHILD(klass, OwPane, chosen);
    OW_BIND_CALLBACK(klass, on_position_activated);
}

static void
ow_pane_init(OwPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

void
ow_pane_bind(OwPane *self, OwShortlist *shortlist)
{
    self->shortlist = g_object_ref(shortlist);
    self->browser = ow_shortlist_get_browser(shortlist);
    self->solution = ow_browser_get_solution(self->browser);
    ow_activity_bind(self->activity, get_fraction, self, "win.stop");
    ow_goal_panel_bind(self->goal, ow_browser_get_document(self->browser));
    ow_strip_bind(self->strip, self->browser);
    ow_chosen_list_bind(self->chosen, shortlist);
    ow_watch(self->browser, "changed", refresh, self);
    ow_watch(shortlist, "changed", refresh, self);
    refresh(self);
}

void
ow_pane_focus_position(OwPane *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->position));
}
