#include "app/state/shortlist.h"

#include "app/util/job.h"

struct _OwShortlist {
    GObject parent_instance;

    OwBrowser *browser;
    OwDocument *document;
    OwJob *job;
    GArray *candidates;
};

G_DEFINE_FINAL_TYPE(OwShortlist, ow_shortlist, G_TYPE_OBJECT)

static guint changed_signal;

typedef struct {
    OwNetwork *network;
    GArray *candidates;
} Check;

char *
ow_candidate_describe(const OwCandidate *candidate)
{
    return g_strdup_printf(candidate->is_feasible ? "%s" : _("%s (no longer works)"),
                           candidate->name);
}

static void
candidate_clear(gpointer data)
{
    ow_layout_unref(((OwCandidate *)data)->layout);
}

static void
check_work(gpointer data, OwProgress *progress)
{
    Check *check = data;
    const OwNetwork *network = check->network;

    for (guint i = 0; i < network->properties.n_chosen && !ow_progress_is_cancelled(progress);
         i++) {
        const char *name = network->properties.chosen[i].name;
        OwCandidate candidate = {.name = name ? name : _("Untitled"),
                                 .layout = ow_network_dup_chosen(network, i)};

        candidate.is_feasible = ow_layout_is_feasible(candidate.layout, network);
        g_array_append_val(check->candidates, candidate);
    }
}

static void
check_done(gpointer owner, gpointer data)
{
    OW_SHORTLIST(owner)->candidates = g_array_ref(((Check *)data)->candidates);
    g_signal_emit(owner, changed_signal, 0);
}

static void
check_clear(gpointer data)
{
    ow_network_unref(((Check *)data)->network);
    g_array_unref(((Check *)data)->candidates);
}

static const OwJobKind check_kind = {check_work, check_done, check_clear, sizeof(Check),
                                     OW_JOB_BRIEF};

static void
on_document_changed(OwShortlist *self)
{
    Check check = {ow_network_ref(ow_document_get_network(self->document)),
                   g_array_new(FALSE, FALSE, sizeof(OwCandidate))};

    g_array_set_clear_func(check.candidates, candidate_clear);
    g_clear_pointer(&self->candidates, g_array_unref);
    ow_job_start(&self->job, &check_kind, self, &check);
}

static void
ow_shortlist_dispose(GObject *object)
{
    OwShortlist *self = OW_SHORTLIST(object);

    ow_job_cancel(&self->job);
    g_clear_pointer(&self->candidates, g_array_unref);
    g_clear_object(&self->browser);
    G_OBJECT_CLASS(ow_shortlist_parent_class)->dispose(object);
}

static void
ow_shortlist_class_init(OwShortlistClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_shortlist_dispose;
    changed_signal = ow_signal_new(klass, "changed");
}

static void
ow_shortlist_init(OwShortlist *self)
{
}

OwShortlist *
ow_shortlist_new(OwBrowser *browser)
{
    OwShortlist *self = g_object_new(OW_TYPE_SHORTLIST, NULL);

    self->browser = g_object_ref(browser);
    self->document = ow_browser_get_document(browser);
    ow_watch(self->document, "changed", on_document_changed, self);
    on_document_changed(self);
    return self;
}

OwBrowser *
ow_shortlist_get_browser(OwShortlist *self)
{
    return self->browser;
}

GArray *
ow_shortlist_get_candidates(OwShortlist *self)
{
    return self->candidates;
}

guint
ow_shortlist_find_current(OwShortlist *self)
{
    for (guint i = 0;
         self->candidates && ow_browser_has_layout(self->browser) && i < self->candidates->len; i++)
        if (ow_layout_equal(g_array_index(self->candidates, OwCandidate, i).layout,
                            ow_browser_get_layout(self->browser)))
            return i;
    return OW_NONE;
}

/* The first of "Layout A" to "Layout Z", then "Layout 27" and on, that is not taken. */
static char *
make_name(const OwProperties *properties)
{
    for (guint n = 0;; n++) {
        g_autofree char *tag =
            n < 26 ? g_strdup_printf("%c", 'A' + n) : g_strdup_printf("%u", n + 1);
        /* Translators: the name of a starred layout; %s is a letter or a number. */
        g_autofree char *name = g_strdup_printf(_("Layout %s"), tag);
        gboolean is_taken = FALSE;

        for (guint i = 0; i < properties->n_chosen; i++)
            is_taken |= g_strcmp0(properties->chosen[i].name, name) == 0;
        if (!is_taken)
            return g_steal_pointer(&name);
    }
}

void
ow_shortlist_toggle_current(OwShortlist *self)
{
    guint index = ow_shortlist_find_current(self);

    if (index != OW_NONE) {
        ow_shortlist_remove(self, index);
    } else if (self->candidates && ow_browser_has_layout(self->browser)) {
        g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);
        g_autofree char *name = make_name(&network->properties);

        ow_network_add_chosen(network, name, ow_browser_get_layout(self->browser));
        ow_document_commit(self->document, network);
    }
}

void
ow_shortlist_rename(OwShortlist *self, guint index, const char *name)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);

    if (self->candidates && index < network->properties.n_chosen && *name &&
        g_strcmp0(network->properties.chosen[index].name, name) != 0) {
        ow_network_edit_chosen(network)[index].name = ow_network_keep_text(network, name);
        ow_document_commit(self->document, network);
    }
}

void
ow_shortlist_remove(OwShortlist *self, guint index)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);

    if (self->candidates && index < network->properties.n_chosen) {
        ow_network_remove_chosen(network, index);
        ow_document_commit(self->document, network);
    }
}
