/* "Decide These Roads". It searches the network, and so is a job. */
#include "app/window/window-private.h"

#include "base/text.h"
#include "model/edit/decide.h"

typedef struct {
    OwNetwork *network; /* an edit under way */
    OwSelection *selection;
    OwDecision decision;
    OwDecided decided;
} Deciding;

static void
deciding_work(gpointer data, OwProgress *progress)
{
    Deciding *deciding = data;

    deciding->decided =
        ow_network_decide_and_report(deciding->network, deciding->selection, deciding->decision);
}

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
deciding_done(gpointer self, gpointer data)
{
    const Deciding *deciding = data;
    g_autofree char *report = word_report(&deciding->decided);

    ow_window_update_activity(self);
    if (deciding->decided.n_open > 0) {
        ow_document_commit(ow_workspace_of(self)->document, deciding->network);
        ow_window_choose_tool(self, "select");
        g_action_group_activate_action(self, "show-selection", NULL);
        g_action_group_activate_action(self, "escape", NULL);
    }
    ow_window_toast(self, deciding->decided.n_open > 0, "%s", report);
}

static void
deciding_clear(gpointer data)
{
    Deciding *deciding = data;

    ow_network_unref(deciding->network);
    ow_selection_free(deciding->selection);
}

static const OwJobKind deciding_kind = {deciding_work, deciding_done, deciding_clear,
                                        sizeof(Deciding), OW_JOB_BRIEF};

static void
select_area(OwDocument *document)
{
    g_autoptr(OwArea) area = ow_area_new(ow_document_get_network(document));
    OwSelection *selection = ow_document_get_selection(document);

    for (guint r = 0; r < selection->n_roads; r++)
        selection->roads[r] = area->neighbourhood[r] != OW_NONE;
    ow_document_announce_selection(document);
}

/* Of the selected roads, or else of the picked area. */
OW_ACTION(on_decide)
{
    OwDocument *document = ow_workspace_of(self)->document;
    const char *word = g_variant_get_string(parameter, NULL);
    OwNetwork *network = ow_document_begin_edit(document);

    if (ow_selection_count_roads(ow_document_get_selection(document)) == 0)
        select_area(document);
    ow_job_start(&OW_WINDOW(self)->deciding, &deciding_kind, self,
                 &(Deciding){.network = network,
                             .selection = ow_selection_carry(ow_document_get_selection(document),
                                                             network, network),
                             .decision = strcmp(word, "local") == 0 ? OW_DECIDE_LOCAL
                                         : strcmp(word, "all") == 0 ? OW_DECIDE_ALL
                                                                    : OW_DECIDE_EXISTING});
    ow_window_update_activity(self);
}

void
ow_window_stop_deciding(OwWindow *self)
{
    if (!self->deciding)
        return;
    ow_job_cancel(&self->deciding);
    ow_window_update_activity(self);
}

void
ow_window_add_decide_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "decide", .activate = on_decide, .parameter_type = "s"},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);

    /* Its result would undo an edit made meanwhile. */
    ow_watch(self->workspace->document, "changed", ow_window_stop_deciding, self);
}
