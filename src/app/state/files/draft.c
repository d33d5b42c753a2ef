#include "app/state/files/draft.h"

#include "app/util/job.h"
#include "formats/text/files.h"
#include "formats/write/oneway.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define DELAY_MILLISECONDS 1500
#define NOTE_ENDING ".note"

struct _OwDrafter {
    GObject parent_instance;

    OwDocument *document;
    OwDraft *draft; /* NULL while there is nothing to keep */
    OwJob *job;
    guint timer;
    gboolean has_failed;
};

G_DEFINE_FINAL_TYPE(OwDrafter, ow_drafter, G_TYPE_OBJECT)

static guint failed_signal;

static char *
dup_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "oneway", "drafts", NULL);
}

static OwDraft *
draft_lock(const char *file, int flags)
{
    g_autofree char *note = g_strconcat(file, NOTE_ENDING, NULL);
    OwDraft draft = {.lock = g_open(note, O_RDWR | flags, 0600)};

    if (draft.lock < 0)
        return NULL;
    if (fcntl(draft.lock, F_SETFD, FD_CLOEXEC) != 0 || flock(draft.lock, LOCK_EX | LOCK_NB) != 0) {
        g_close(draft.lock, NULL);
        return NULL;
    }
    draft.file = g_strdup(file);
    return g_memdup2(&draft, sizeof draft);
}

void
ow_draft_free(OwDraft *draft)
{
    g_close(draft->lock, NULL);
    g_free(draft->file);
    g_free(draft->title);
    g_free(draft->path);
    g_free(draft->stamp);
    g_free(draft);
}

void
ow_draft_discard(OwDraft *draft)
{
    g_autofree char *note = g_strconcat(draft->file, NOTE_ENDING, NULL);

    g_unlink(draft->file);
    g_unlink(note);
    ow_draft_free(draft);
}

/* A note is three escaped lines: title, path and stamp. A damaged one costs only those. */
static gboolean
write_note(const OwDraft *draft, OwDocument *document)
{
    const char *fields[] = {ow_document_get_title(document), ow_document_get_path(document),
                            ow_document_get_stamp(document)};
    g_autoptr(GString) text = g_string_new(NULL);

    for (guint i = 0; i < G_N_ELEMENTS(fields); i++)
        g_string_append_c(g_string_append_uri_escaped(text, fields[i] ? fields[i] : "", "/", TRUE),
                          '\n');
    return pwrite(draft->lock, text->str, text->len, 0) == (gssize)text->len;
}

static void
read_note(OwDraft *draft, const char *note)
{
    char **fields[] = {&draft->title, &draft->path, &draft->stamp};
    g_autofree char *text = NULL;
    g_auto(GStrv) lines =
        g_strsplit(g_file_get_contents(note, &text, NULL, NULL) ? text : "", "\n", -1);

    for (guint i = 0; i < G_N_ELEMENTS(fields) && lines[i]; i++)
        *fields[i] = *lines[i] ? g_uri_unescape_string(lines[i], NULL) : NULL;
    if (!draft->title || !g_utf8_validate(draft->title, -1, NULL)) {
        g_free(draft->title);
        draft->title = g_strdup(_("Untitled"));
    }
}

GSList *
ow_draft_claim_orphans(void)
{
    g_autofree char *folder = dup_folder();
    g_autoptr(GDir) names = g_dir_open(folder, 0, NULL);
    GSList *orphans = NULL;

    for (const char *name; names && (name = g_dir_read_name(names));) {
        g_autofree char *note = g_build_filename(folder, name, NULL);
        g_autofree char *file = g_strndup(note, strlen(note) - strlen(NOTE_ENDING));
        OwDraft *draft = g_str_has_suffix(name, NOTE_ENDING) ? draft_lock(file, 0) : NULL;

        if (draft && g_file_test(file, G_FILE_TEST_EXISTS)) {
            read_note(draft, note);
            orphans = g_slist_prepend(orphans, draft);
        } else if (draft) {
            ow_draft_discard(draft);
        }
    }
    return orphans;
}

typedef struct {
    char *file;
    OwNetwork *network;
    GError *error;
} Writing;

static void
writing_clear(gpointer data)
{
    Writing *writing = data;

    g_free(writing->file);
    ow_network_unref(writing->network);
    g_clear_error(&writing->error);
}

static void
writing_work(gpointer data, OwProgress *progress)
{
    Writing *writing = data;
    g_autoptr(GBytes) bytes = ow_oneway_write(writing->network);

    ow_formats_write_bytes(writing->file, bytes, &writing->error);

    /* It is cancelled only when the draft is discarded, which may have happened meanwhile. */
    if (!ow_progress_report(progress, 1))
        g_unlink(writing->file);
}

static void
report(OwDrafter *self, const char *failure)
{
    if (failure && !self->has_failed)
        g_signal_emit(self, failed_signal, 0, failure);
    self->has_failed = failure != NULL;
}

static void
writing_done(gpointer self, gpointer data)
{
    const Writing *writing = data;

    report(self, writing->error ? writing->error->message : NULL);
}

static const OwJobKind writing_kind = {writing_work, writing_done, writing_clear, sizeof(Writing),
                                       OW_JOB_LENGTHY};

static OwDraft *
draft_new(void)
{
    g_autofree char *folder = dup_folder(), *id = g_uuid_string_random();
    g_autofree char *file = g_strconcat(folder, G_DIR_SEPARATOR_S, id, ".oneway", NULL);

    return g_mkdir_with_parents(folder, 0700) == 0 ? draft_lock(file, O_CREAT | O_EXCL) : NULL;
}

static gboolean
on_timer(gpointer data)
{
    OwDrafter *self = data;

    if (self->job)
        return G_SOURCE_CONTINUE;
    self->timer = 0;
    self->draft = self->draft ? self->draft : draft_new();
    if (self->draft && write_note(self->draft, self->document))
        ow_job_start(&self->job, &writing_kind, self,
                     &(Writing){g_strdup(self->draft->file),
                                ow_network_ref(ow_document_get_network(self->document)), NULL});
    else
        report(self, g_strerror(errno));
    return G_SOURCE_REMOVE;
}

static void
discard(OwDrafter *self)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    ow_job_cancel(&self->job);
    g_clear_pointer(&self->draft, ow_draft_discard);
}

/* Further edits do not put the timer off, or steady work would never be kept. */
static void
follow(OwDrafter *self)
{
    if (!ow_document_is_modified(self->document))
        discard(self);
    else if (!self->timer)
        self->timer = g_timeout_add(DELAY_MILLISECONDS, on_timer, self);
}

static void
ow_drafter_dispose(GObject *object)
{
    discard(OW_DRAFTER(object));
    g_clear_object(&OW_DRAFTER(object)->document);
    G_OBJECT_CLASS(ow_drafter_parent_class)->dispose(object);
}

static void
ow_drafter_class_init(OwDrafterClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_drafter_dispose;
    failed_signal = ow_message_signal_new(klass, "failed");
}

static void
ow_drafter_init(OwDrafter *self)
{
}

OwDrafter *
ow_drafter_new(OwDocument *document)
{
    OwDrafter *self = g_object_new(OW_TYPE_DRAFTER, NULL);

    self->document = g_object_ref(document);
    ow_watch(document, "changed", follow, self);
    ow_watch(document, "file-changed", follow, self);
    return self;
}

void
ow_drafter_adopt(OwDrafter *self, OwDraft *draft)
{
    discard(self);
    self->draft = draft;
}
