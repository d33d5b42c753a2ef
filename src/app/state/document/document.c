#include "app/state/document/document.h"

#include "app/util/country.h"
#include "formats/text/files.h"
#include "model/edit/history.h"

struct _OwDocument {
    GObject parent_instance;

    OwHistory *history;
    OwSelection *selection;
    OwTurn *turn_in_focus;
    OwGeometry *geometry; /* made when first needed */
    char *path, *stamp, *name;
    guint64 saved_state;
    gboolean is_file_gone;
};

G_DEFINE_FINAL_TYPE(OwDocument, ow_document, G_TYPE_OBJECT)

enum { REPLACED, CHANGED, SELECTION_CHANGED, FILE_CHANGED, N_SIGNALS };
static guint signals[N_SIGNALS];

static void
forget(OwDocument *self)
{
    g_clear_pointer(&self->history, ow_history_free);
    g_clear_pointer(&self->selection, ow_selection_free);
    g_clear_pointer(&self->turn_in_focus, g_free);
    g_clear_pointer(&self->geometry, ow_geometry_unref);
    g_clear_pointer(&self->path, g_free);
    g_clear_pointer(&self->stamp, g_free);
    g_clear_pointer(&self->name, g_free);
}

static void
ow_document_finalize(GObject *object)
{
    forget(OW_DOCUMENT(object));
    G_OBJECT_CLASS(ow_document_parent_class)->finalize(object);
}

static void
ow_document_class_init(OwDocumentClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ow_document_finalize;
    signals[REPLACED] = ow_signal_new(klass, "replaced");
    signals[CHANGED] = ow_signal_new(klass, "changed");
    signals[SELECTION_CHANGED] = ow_signal_new(klass, "selection-changed");
    signals[FILE_CHANGED] = ow_signal_new(klass, "file-changed");
}

static void
ow_document_init(OwDocument *self)
{
    ow_document_replace(self, NULL, NULL, NULL, NULL);
}

OwDocument *
ow_document_new(void)
{
    return g_object_new(OW_TYPE_DOCUMENT, NULL);
}

void
ow_document_replace(OwDocument *self, const OwGeometry *geometry, const char *path,
                    const char *stamp, const char *name)
{
    g_autoptr(OwNetwork) network = geometry ? ow_network_ref(geometry->network) : ow_network_new();

    if (!geometry)
        network->properties.drives_on_left = ow_locale_drives_on_left();
    forget(self);
    self->geometry = geometry ? ow_geometry_ref(geometry) : NULL;
    self->history = ow_history_new(network);
    self->selection = ow_selection_new(network);
    self->path = g_strdup(path);
    self->stamp = g_strdup(stamp);
    self->name = g_strdup(name);
    self->saved_state = ow_history_get_state(self->history);
    self->is_file_gone = FALSE;
    g_signal_emit(self, signals[REPLACED], 0);
    g_signal_emit(self, signals[CHANGED], 0);
}

const OwNetwork *
ow_document_get_network(OwDocument *self)
{
    return ow_history_get_network(self->history);
}

const OwGeometry *
ow_document_get_geometry(OwDocument *self)
{
    if (!self->geometry)
        self->geometry = ow_geometry_new(ow_document_get_network(self));
    return self->geometry;
}

OwNetwork *
ow_document_begin_edit(OwDocument *self)
{
    return ow_network_copy(ow_document_get_network(self));
}

static void
follow_history(OwDocument *self, const OwNetwork *before)
{
    g_autoptr(OwSelection) selection = self->selection;

    self->selection = ow_selection_carry(selection, before, ow_document_get_network(self));
    g_clear_pointer(&self->turn_in_focus, g_free);
    g_clear_pointer(&self->geometry, ow_geometry_unref);
    g_signal_emit(self, signals[CHANGED], 0);
}

void
ow_document_commit(OwDocument *self, const OwNetwork *edited)
{
    g_autoptr(OwNetwork) before = ow_network_ref(ow_document_get_network(self));

    g_return_if_fail(edited);
    if (ow_history_commit(self->history, edited))
        follow_history(self, before);
}

gboolean
ow_document_can_undo(OwDocument *self)
{
    return ow_history_can_undo(self->history);
}

gboolean
ow_document_can_redo(OwDocument *self)
{
    return ow_history_can_redo(self->history);
}

static void
travel(OwDocument *self, void (*move)(OwHistory *history))
{
    g_autoptr(OwNetwork) before = ow_network_ref(ow_document_get_network(self));

    move(self->history);
    follow_history(self, before);
}

void
ow_document_undo(OwDocument *self)
{
    travel(self, ow_history_undo);
}

void
ow_document_redo(OwDocument *self)
{
    travel(self, ow_history_redo);
}

OwSelection *
ow_document_get_selection(OwDocument *self)
{
    return self->selection;
}

void
ow_document_announce_selection(OwDocument *self)
{
    g_signal_emit(self, signals[SELECTION_CHANGED], 0);
}

const OwTurn *
ow_document_get_turn_in_focus(OwDocument *self)
{
    return self->turn_in_focus;
}

void
ow_document_set_turn_in_focus(OwDocument *self, const OwTurn *turn)
{
    g_autofree OwTurn *before = self->turn_in_focus;

    self->turn_in_focus = g_memdup2(turn, sizeof *turn);
    if (before || turn)
        ow_document_announce_selection(self);
}

const char *
ow_document_get_path(OwDocument *self)
{
    return self->path;
}

const char *
ow_document_get_stamp(OwDocument *self)
{
    return self->stamp;
}

const char *
ow_document_get_title(OwDocument *self)
{
    const char *name = ow_document_get_network(self)->properties.name;

    return name ? name : self->name ? self->name : _("Untitled");
}

gboolean
ow_document_is_modified(OwDocument *self)
{
    return self->is_file_gone || ow_document_get_state(self) != self->saved_state;
}

guint64
ow_document_get_state(OwDocument *self)
{
    return ow_history_get_state(self->history);
}

void
ow_document_mark_unsaved(OwDocument *self)
{
    self->saved_state = G_MAXUINT64;
    g_signal_emit(self, signals[FILE_CHANGED], 0);
}

void
ow_document_mark_saved(OwDocument *self, const char *path, const char *stamp, guint64 state)
{
    g_free(self->stamp);
    self->stamp = g_strdup(stamp);
    g_free(self->path);
    g_free(self->name);
    self->name = ow_formats_dup_stem(path);
    self->path = g_strdup(path);
    self->saved_state = state;
    self->is_file_gone = FALSE;
    g_signal_emit(self, signals[FILE_CHANGED], 0);
}

void
ow_document_set_file_gone(OwDocument *self, gboolean is_gone)
{
    if (self->is_file_gone == is_gone)
        return;
    self->is_file_gone = is_gone;
    g_signal_emit(self, signals[FILE_CHANGED], 0);
}
