#include "app/state/files/saver.h"

#include "app/util/job.h"
#include "formats/text/files.h"
#include "formats/write/oneway.h"

struct _OwSaver {
    GObject parent_instance;
    OwDocument *document;
    OwDrafter *drafter;
    OwJob *job;
    GFileMonitor *monitor;
    OwFileStatus status;
};

G_DEFINE_FINAL_TYPE(OwSaver, ow_saver, G_TYPE_OBJECT)

enum { PROP_BUSY = 1, PROP_FILE_STATUS, N_PROPERTIES };
enum { SAVED, FAILED, DRAFT_FAILED, N_SIGNALS };
static GParamSpec *properties[N_PROPERTIES];
static guint signals[N_SIGNALS];

typedef struct {
    char *path;
    OwNetwork *network;
    guint64 state;
    char *stamp;
    GError *error;
} Saving;

static void
saving_clear(gpointer data)
{
    Saving *saving = data;

    g_free(saving->path);
    g_free(saving->stamp);
    ow_network_unref(saving->network);
    g_clear_error(&saving->error);
}

static void
saving_work(gpointer data, OwProgress *progress)
{
    Saving *saving = data;
    g_autoptr(GBytes) bytes = ow_oneway_write(saving->network);

    ow_formats_write_bytes(saving->path, bytes, &saving->error);
    saving->stamp = ow_formats_dup_stamp(saving->path);
}

static void
saving_done(gpointer owner, gpointer data)
{
    g_autoptr(OwSaver) self = g_object_ref(owner); /* a handler may close the window */
    Saving *saving = data;

    g_object_notify_by_pspec(owner, properties[PROP_BUSY]);
    if (saving->error) {
        ow_saver_check_file(self);
        g_signal_emit(self, signals[FAILED], 0, saving->error->message);
        return;
    }
    ow_document_mark_saved(self->document, saving->path, saving->stamp, saving->state);
    g_signal_emit(self, signals[SAVED], 0, saving->path);
}

static const OwJobKind saving_kind = {saving_work, saving_done, saving_clear, sizeof(Saving),
                                      OW_JOB_BRIEF};

void
ow_saver_save(OwSaver *self, const char *path)
{
    g_return_if_fail(path && !ow_saver_is_busy(self));

    ow_job_start(&self->job, &saving_kind, self,
                 &(Saving){.path = g_strdup(path),
                           .network = ow_network_ref(ow_document_get_network(self->document)),
                           .state = ow_document_get_state(self->document)});
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
}

gboolean
ow_saver_is_busy(OwSaver *self)
{
    return self->job != NULL;
}

OwFileStatus
ow_saver_check_file(OwSaver *self)
{
    const char *path = ow_document_get_path(self->document);
    g_autofree char *stamp = path ? ow_formats_dup_stamp(path) : NULL;
    OwFileStatus status = path && !stamp ? OW_FILE_GONE
                          : g_strcmp0(stamp, ow_document_get_stamp(self->document)) != 0
                              ? OW_FILE_CHANGED
                              : OW_FILE_AS_LEFT;

    /* Our own save changes the file too, and is followed by another look. */
    if (self->job)
        return self->status;
    if (status != self->status) {
        self->status = status;
        g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_FILE_STATUS]);
    }
    ow_document_set_file_gone(self->document, status == OW_FILE_GONE);
    return status;
}

static void
watch_file(OwSaver *self)
{
    const char *path = ow_document_get_path(self->document);
    g_autofree char *target = path ? realpath(path, NULL) : NULL;
    g_autoptr(GFile) file = path ? g_file_new_for_path(target ? target : path) : NULL;

    g_clear_object(&self->monitor);
    if (file && (self->monitor = g_file_monitor_file(file, G_FILE_MONITOR_NONE, NULL, NULL)))
        ow_watch(self->monitor, "changed", ow_saver_check_file, self);
    ow_saver_check_file(self);
}

static void
on_draft_failed(OwSaver *self, const char *why)
{
    g_signal_emit(self, signals[DRAFT_FAILED], 0, why);
}

void
ow_saver_adopt_draft(OwSaver *self, OwDraft *draft)
{
    ow_drafter_adopt(self->drafter, draft);
}

static void
ow_saver_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    OwSaver *self = OW_SAVER(object);

    if (id == PROP_BUSY)
        g_value_set_boolean(value, ow_saver_is_busy(self));
    else
        g_value_set_uint(value, self->status);
}

static void
ow_saver_dispose(GObject *object)
{
    OwSaver *self = OW_SAVER(object);

    ow_job_cancel(&self->job);
    g_clear_object(&self->monitor);
    g_clear_object(&self->drafter);
    g_clear_object(&self->document);
    G_OBJECT_CLASS(ow_saver_parent_class)->dispose(object);
}

static void
ow_saver_class_init(OwSaverClass *klass)
{
    G_OBJECT_CLASS(klass)->get_property = ow_saver_get_property;
    G_OBJECT_CLASS(klass)->dispose = ow_saver_dispose;
    properties[PROP_BUSY] = g_param_spec_boolean("busy", NULL, NULL, FALSE, OW_READABLE);
    properties[PROP_FILE_STATUS] = g_param_spec_uint("file-status", NULL, NULL, OW_FILE_AS_LEFT,
                                                     OW_FILE_GONE, OW_FILE_AS_LEFT, OW_READABLE);
    g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPERTIES, properties);
    signals[SAVED] = ow_message_signal_new(klass, "saved");
    signals[FAILED] = ow_message_signal_new(klass, "failed");
    signals[DRAFT_FAILED] = ow_message_signal_new(klass, "draft-failed");
}

static void
ow_saver_init(OwSaver *self)
{
}

OwSaver *
ow_saver_new(OwDocument *document)
{
    OwSaver *self = g_object_new(OW_TYPE_SAVER, NULL);

    self->document = g_object_ref(document);
    self->drafter = ow_drafter_new(document);
    ow_watch(self->drafter, "failed", on_draft_failed, self);
    ow_watch(document, "replaced", watch_file, self);
    ow_watch(document, "file-changed", watch_file, self);
    return self;
}
