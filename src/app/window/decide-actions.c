/* "Decide These Roads". */
#include "app/window/window-private.h"

#include "base/text.h"

static void
add_line(GString *report, const char *format, guint n)
{
    g_autofree char *line = ow_text_printf(format, n);

    if (n > 0)
        g_string_append_printf(report, "\n%s", line);
}

static char *
word_report(const OwDecided *d)
{
    g_autofree char *opened = ow_text_printf(
        ngettext("%'u road is open to decide", "%'u roads are open to decide", d->n_open),
        d->n_open);
    GString *report = g_string_new(d->n_open > 0 ? opened : _("Nothing to decide"));

    add_line(report,
             ngettext("%'u main road stays as it is", "%'u main roads stay as they are", d->n_main),
             d->n_main);
    add_line(report,
             ngettext("%'u road of a dual carriageway stays as it is",
                      "%'u roads of dual carriageways stay as they are", d->n_dual),
             d->n_dual);
    add_line(report,
             ngettext("%'u road is kept as it is, like a roundabout",
                      "%'u roads are kept as they are, like roundabouts", d->n_fixed),
             d->n_fixed);
    add_line(report,
             ngettext("%'u road is two-way, as the only link to somewhere",
                      "%'u roads are two-way, as the only links to somewhere", d->n_dead_ends),
             d->n_dead_ends);
    add_line(report,
             ngettext("%'u road is two-way because of a banned turn",
                      "%'u roads are two-way because of banned turns", d->n_for_bans),
             d->n_for_bans);
    return g_string_free(report, FALSE);
}

static void
on_decided(OwWindow *self)
{
    const OwDecided *decided = ow_decider_get_outcome(self->workspace->decider);
    g_autofree char *report = word_report(decided);

    if (decided->n_open > 0) {
        ow_window_choose_tool(self, "select");
        g_action_group_activate_action(G_ACTION_GROUP(self), "show-selection", NULL);
        g_action_group_activate_action(G_ACTION_GROUP(self), "escape", NULL);
    }
    ow_window_toast(self, decided->n_open > 0, "%s", report);
}

OW_ACTION(on_decide)
{
    const char *word = g_variant_get_string(parameter, NULL);

    ow_decider_start(ow_workspace_of(self)->decider, strcmp(word, "local") == 0 ? OW_DECIDE_LOCAL
                                                     : strcmp(word, "all") == 0
                                                         ? OW_DECIDE_ALL
                                                         : OW_DECIDE_EXISTING);
}

void
ow_window_add_decide_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "decide", .activate = on_decide, .parameter_type = "s"},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_watch(self->workspace->decider, "changed", ow_window_update_activity, self);
    ow_watch(self->workspace->decider, "decided", on_decided, self);
}
