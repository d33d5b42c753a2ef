#include "app/state/files/opener.h"

#include "app/util/job.h"
#include "app/util/template.h"
#include "formats/read/finish/trips.h"
#include "formats/read/open.h"
#include "formats/text/files.h"

#define EXAMPLES OW_RESOURCES "/examples/"

typedef struct {
    char *path;
    OwOpenOptions options;
    guint64 state;  /* of the document that is to be replaced */
    OwDraft *draft; /* if that is what the path leads to */

    OwGeometry *geometry; /* which holds the network */
    OwSummary *summary;
    char *stamp;
    OwBookmark bookmark;
    GError *error;
} Opening;

/* A trip table on its way into a copy of the document. */
typedef struct {
    char *path, *encoding;
    guint64 state; /* of the document that was copied */
    OwNetwork *network;
    OwSummary *summary;
    GError *error;
} TripReading;

struct _OwOpener {
    GObject parent_instance;
    OwDocument *document;
    OwSaver *saver;
    OwBookmarker *bookmarker;
    OwJob *job;
    OwOpenOptions settings;
    Opening unanswered; /* the reading that ended in a question, if the last one did */

    /* NULL unless the document was imported. */
    char *source;
    OwSummary *summary;
};

G_DEFINE_FINAL_TYPE(OwOpener, ow_opener, G_TYPE_OBJECT)

static const struct {
    const char *name;
    gsize offset;
} text_settings[] = {
    {"direction-column", offsetof(OwOpenOptions, columns[OW_COLUMN_DIRECTION])},
    {"length-unit", offsetof(OwOpenOptions, length_unit)},
    {"crs", offsetof(OwOpenOptions, crs)},
    {"layer", offsetof(OwOpenOptions, layer)},
    {"encoding", offsetof(OwOpenOptions, encoding)},
};

static const struct {
    const char *name;
    gsize offset;
    gboolean is_on; /* at first */
} switches[] = {
    {"service-roads", offsetof(OwOpenOptions, service_roads), FALSE},
    {"turn-bans", offsetof(OwOpenOptions, turn_bans), TRUE},
    {"open-edges", offsetof(OwOpenOptions, open_edges), TRUE},
};

enum {
    PROP_BUSY = 1,
    PROP_FIRST_SWITCH,
    PROP_FIRST_TEXT = PROP_FIRST_SWITCH + G_N_ELEMENTS(switches),
    N_PROPERTIES = PROP_FIRST_TEXT + G_N_ELEMENTS(text_settings)
};
enum { OPENED, FAILED, ASKED, SUMMARY_CHANGED, TRIPS_READ, ROOM_WANTED, N_SIGNALS };
static GParamSpec *properties[N_PROPERTIES];
static guint signals[N_SIGNALS];

static void
opening_clear(gpointer data)
{
    Opening *opening = data;

    g_free(opening->path);
    ow_open_options_clear(&opening->options);
    g_clear_pointer(&opening->summary, ow_summary_free);
    g_free(opening->stamp);
    g_clear_pointer(&opening->draft, ow_draft_free);
    g_clear_pointer(&opening->geometry, ow_geometry_unref);
    ow_bookmark_clear(&opening->bookmark);
    g_clear_error(&opening->error);
    *opening = (Opening){0};
}

char *
ow_dup_example_path(const char *name)
{
    return g_strconcat(EXAMPLES, name, ".oneway", NULL);
}

static gboolean
is_example(const char *path)
{
    return g_str_has_prefix(path, EXAMPLES);
}

/* The user's file that is being opened, or that the draft is of. NULL if there is none. */
static const char *
bookmarked_path(const Opening *opening)
{
    if (opening->draft)
        return opening->draft->path;
    return is_example(opening->path) ? NULL : opening->path;
}

static void
opening_work(gpointer data, OwProgress *progress)
{
    Opening *opening = data;
    g_autoptr(GBytes) bytes =
        is_example(opening->path) ? g_resources_lookup_data(opening->path, 0, NULL) : NULL;

    /* Taken first, so that a change during the reading is noticed too. */
    opening->stamp = ow_formats_dup_stamp(opening->path);

    g_autoptr(OwNetwork) network =
        bytes ? ow_formats_open_bytes(opening->path, bytes, &opening->error)
              : ow_formats_open(opening->path, &opening->options, &opening->summary, progress,
                                &opening->error);
    if (!network)
        return;
    opening->geometry = ow_geometry_new(network);
    if (bookmarked_path(opening))
        opening->bookmark = ow_bookmark_load(opening->geometry, bookmarked_path(opening));
}

/* Takes over @summary. */
static void
set_source(OwOpener *self, const char *path, OwSummary *summary)
{
    g_free(self->source);
    g_clear_pointer(&self->summary, ow_summary_free);
    self->source = g_strdup(path);
    self->summary = summary;
    g_signal_emit(self, signals[SUMMARY_CHANGED], 0);
}

static void
forget_source(OwOpener *self)
{
    if (self->source)
        set_source(self, NULL, NULL);
}

static void
replace_document(OwOpener *self, const Opening *opening, const char *path, const char *stamp,
                 const char *name)
{
    ow_bookmarker_store(self->bookmarker);
    ow_document_replace(self->document, opening->geometry, path, stamp, name);
    if (bookmarked_path(opening))
        ow_bookmarker_resume(self->bookmarker, bookmarked_path(opening), &opening->bookmark);
}

static void
install(OwOpener *self, Opening *opening)
{
    g_autofree char *name = ow_formats_dup_stem(opening->path);
    gboolean saves_there = !is_example(opening->path) && !opening->summary;
    OwDraft *draft = opening->draft;

    if (draft) {
        replace_document(self, opening, draft->path, draft->stamp, draft->title);
        ow_document_mark_unsaved(self->document);
        ow_saver_adopt_draft(self->saver, g_steal_pointer(&opening->draft));
        return;
    }
    replace_document(self, opening, saves_there ? opening->path : NULL,
                     saves_there ? opening->stamp : NULL, name);
    if (opening->summary)
        set_source(self, opening->path, g_steal_pointer(&opening->summary));
    if (!is_example(opening->path))
        g_signal_emit(self, signals[OPENED], 0, opening->path);
}

/* A reference to this opener, or if its document is taken to another. NULL if nobody offers one. */
static OwOpener *
find_room(OwOpener *self, gboolean is_taken)
{
    OwOpener *other = NULL;

    if (!is_taken)
        return g_object_ref(self);
    g_signal_emit(self, signals[ROOM_WANTED], 0, &other);
    return other;
}

static void
opening_done(gpointer owner, gpointer data)
{
    OwOpener *self = owner;
    Opening *opening = data;

    g_object_notify_by_pspec(owner, properties[PROP_BUSY]);
    if (opening->error && opening->summary &&
        (opening->summary->columns || opening->summary->directions)) {
        OW_SWAP(Opening, self->unanswered, *opening);
        g_signal_emit(self, signals[ASKED], 0, self->unanswered.error->message);
        return;
    }
    if (opening->error) {
        g_signal_emit(self, signals[FAILED], 0, opening->error->message);
        return;
    }

    /* Work done here while the file was being read was never asked about, so it stays. */
    g_autoptr(OwOpener) room =
        find_room(self, ow_document_get_state(self->document) != opening->state ||
                            ow_saver_is_busy(self->saver));
    if (room)
        install(room, opening);
}

static const OwJobKind opening_kind = {opening_work, opening_done, opening_clear, sizeof(Opening),
                                       OW_JOB_BRIEF};

static void
start(OwOpener *self, Opening opening)
{
    ow_bookmarker_store(self->bookmarker); /* in case the same file is being read again */
    opening_clear(&self->unanswered);
    opening.options.scenery = opening.options.finds_trips = TRUE;
    opening.state = ow_document_get_state(self->document);
    ow_job_start(&self->job, &opening_kind, self, &opening);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
}

void
ow_opener_open(OwOpener *self, const char *path)
{
    g_return_if_fail(OW_IS_OPENER(self) && path);

    start(self,
          (Opening){.path = g_strdup(path), .options = ow_open_options_copy(&self->settings)});
}

static void
trip_reading_work(gpointer data, OwProgress *progress)
{
    TripReading *reading = data;

    ow_trips_open(reading->network, reading->path, reading->encoding, reading->summary, progress,
                  &reading->error);
}

static void
trip_reading_done(gpointer owner, gpointer data)
{
    OwOpener *self = owner;
    TripReading *reading = data;

    /* Committing the copy would undo an edit made meanwhile. */
    if (ow_document_get_state(self->document) != reading->state) {
        ow_opener_open_trips(self, reading->path);
        return;
    }
    g_object_notify_by_pspec(owner, properties[PROP_BUSY]);
    if (reading->error) {
        g_signal_emit(self, signals[FAILED], 0, reading->error->message);
        return;
    }

    g_autofree char *notes = ow_summary_to_text(reading->summary, "\n");
    ow_document_commit(self->document, reading->network);
    g_signal_emit(self, signals[TRIPS_READ], 0, notes);
}

static void
trip_reading_clear(gpointer data)
{
    TripReading *reading = data;

    g_free(reading->path);
    g_free(reading->encoding);
    ow_network_unref(reading->network);
    ow_summary_free(reading->summary);
    g_clear_error(&reading->error);
}

void
ow_opener_open_trips(OwOpener *self, const char *path)
{
    g_return_if_fail(OW_IS_OPENER(self) && path);

    static const OwJobKind kind = {trip_reading_work, trip_reading_done, trip_reading_clear,
                                   sizeof(TripReading), OW_JOB_BRIEF};
    TripReading reading = {
        .path = g_strdup(path),
        .encoding = g_strdup(self->settings.encoding),
        .state = ow_document_get_state(self->document),
        .network = ow_document_begin_edit(self->document),
        .summary = ow_summary_new(),
    };

    ow_job_start(&self->job, &kind, self, &reading);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
}

const OwSummary *
ow_opener_get_question(OwOpener *self)
{
    return self->unanswered.summary;
}

static void
read_again(OwOpener *self)
{
    start(self, (Opening){.path = g_strdup(self->unanswered.path),
                          .options = ow_open_options_copy(&self->unanswered.options)});
}

void
ow_opener_answer_columns(OwOpener *self, const guint columns[OW_N_COLUMN_ROLES])
{
    g_return_if_fail(ow_opener_get_question(self) && ow_opener_get_question(self)->columns);

    ow_open_options_set_columns(&self->unanswered.options, ow_opener_get_question(self)->columns,
                                columns);
    read_again(self);
}

void
ow_opener_answer_directions(OwOpener *self, const OwWay *meanings)
{
    g_return_if_fail(ow_opener_get_question(self) && ow_opener_get_question(self)->directions);

    ow_open_options_set_directions(&self->unanswered.options,
                                   ow_opener_get_question(self)->directions, meanings);
    read_again(self);
}

void
ow_opener_recover(OwOpener *self, OwDraft *draft)
{
    g_return_if_fail(OW_IS_OPENER(self) && draft);

    const char *path = ow_document_get_path(self->document);
    gboolean is_free = !self->job && !ow_document_is_modified(self->document) &&
                       (path ? ow_formats_is_same_file(path, draft->path)
                             : ow_document_get_network(self->document)->n_nodes == 0);
    g_autoptr(OwOpener) room = find_room(self, !is_free);

    if (room)
        start(room, (Opening){.path = g_strdup(draft->file), .draft = draft});
    else
        ow_draft_free(draft);
}

void
ow_opener_stop(OwOpener *self)
{
    if (!self->job)
        return;
    ow_job_cancel(&self->job);
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_BUSY]);
}

void
ow_opener_start_afresh(OwOpener *self)
{
    ow_opener_stop(self);
    ow_bookmarker_store(self->bookmarker);
    ow_document_replace(self->document, NULL, NULL, NULL, NULL);
}

gboolean
ow_opener_is_busy(OwOpener *self)
{
    return self->job != NULL;
}

double
ow_opener_get_fraction(OwOpener *self)
{
    return ow_job_get_fraction(self->job);
}

const OwSummary *
ow_opener_get_summary(OwOpener *self)
{
    return self->summary;
}

gboolean
ow_opener_is_source(OwOpener *self, const char *path)
{
    return ow_formats_is_same_file(path, self->source);
}

static gboolean *
switch_setting(OwOpener *self, guint id)
{
    return G_STRUCT_MEMBER_P(&self->settings, switches[id - PROP_FIRST_SWITCH].offset);
}

static char **
text_setting(OwOpener *self, guint id)
{
    return G_STRUCT_MEMBER_P(&self->settings, text_settings[id - PROP_FIRST_TEXT].offset);
}

static void
ow_opener_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    OwOpener *self = OW_OPENER(object);

    if (id == PROP_BUSY)
        g_value_set_boolean(value, ow_opener_is_busy(self));
    else if (id < PROP_FIRST_TEXT)
        g_value_set_boolean(value, *switch_setting(self, id));
    else
        g_value_set_string(value, *text_setting(self, id) ? *text_setting(self, id) : "");
}

static void
ow_opener_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    OwOpener *self = OW_OPENER(object);

    if (id < PROP_FIRST_TEXT) {
        *switch_setting(self, id) = g_value_get_boolean(value);
        return;
    }

    g_autofree char *typed = g_strstrip(g_value_dup_string(value));
    g_free(*text_setting(self, id));
    *text_setting(self, id) = *typed ? g_steal_pointer(&typed) : NULL;
}

static void
ow_opener_finalize(GObject *object)
{
    OwOpener *self = OW_OPENER(object);

    ow_job_cancel(&self->job);
    ow_open_options_clear(&self->settings);
    opening_clear(&self->unanswered);
    g_free(self->source);
    g_clear_pointer(&self->summary, ow_summary_free);
    g_object_unref(self->bookmarker);
    g_object_unref(self->saver);
    g_object_unref(self->document);
    G_OBJECT_CLASS(ow_opener_parent_class)->finalize(object);
}

static void
ow_opener_class_init(OwOpenerClass *klass)
{
    const GParamFlags setting = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;

    G_OBJECT_CLASS(klass)->get_property = ow_opener_get_property;
    G_OBJECT_CLASS(klass)->set_property = ow_opener_set_property;
    G_OBJECT_CLASS(klass)->finalize = ow_opener_finalize;
    properties[PROP_BUSY] = g_param_spec_boolean("busy", NULL, NULL, FALSE, OW_READABLE);
    for (guint i = 0; i < G_N_ELEMENTS(switches); i++)
        properties[PROP_FIRST_SWITCH + i] = g_param_spec_boolean(
            switches[i].name, NULL, NULL, switches[i].is_on, setting | G_PARAM_CONSTRUCT);
    for (guint id = PROP_FIRST_TEXT; id < N_PROPERTIES; id++)
        properties[id] =
            g_param_spec_string(text_settings[id - PROP_FIRST_TEXT].name, NULL, NULL, "", setting);
    g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPERTIES, properties);
    signals[OPENED] = ow_message_signal_new(klass, "opened");
    signals[FAILED] = ow_message_signal_new(klass, "failed");
    signals[ASKED] = ow_message_signal_new(klass, "asked");
    signals[SUMMARY_CHANGED] = ow_signal_new(klass, "summary-changed");
    signals[TRIPS_READ] = ow_message_signal_new(klass, "trips-read");
    signals[ROOM_WANTED] = g_signal_new("room-wanted", OW_TYPE_OPENER, G_SIGNAL_RUN_LAST, 0, NULL,
                                        NULL, NULL, OW_TYPE_OPENER, 0);
}

static void
ow_opener_init(OwOpener *self)
{
}

OwOpener *
ow_opener_new(OwDocument *document, OwSaver *saver, OwBookmarker *bookmarker)
{
    OwOpener *self = g_object_new(OW_TYPE_OPENER, NULL);

    self->document = g_object_ref(document);
    self->saver = g_object_ref(saver);
    self->bookmarker = g_object_ref(bookmarker);
    ow_watch(document, "replaced", forget_source, self);
    return self;
}
