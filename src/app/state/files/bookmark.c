#include "app/state/files/bookmark.h"

#include "app/util/job.h"
#include "base/lookup.h"

#include <glib/gstdio.h>
#include <stdlib.h>

/* A record is a GVariant: the version; whether there is a view, its centre, scale and size; and for
 * each directed road its id, the id of its start, and whether it runs backward. The start tells if
 * another program has since turned the road round in the file. */
#define RECORD_TYPE "(ubddddda(ssb))"

enum { VERSION = 1 };

typedef struct {
    OwBookmark bookmark;
    OwNetwork *network;
    char *path;
} Pending;

/* Whoever holds the disk writes all that is pending, so records reach the disk in order. */
static GMutex disk_lock, queue_lock;
static GQueue queue = G_QUEUE_INIT;

void
ow_bookmark_clear(OwBookmark *bookmark)
{
    g_clear_pointer(&bookmark->layout, ow_layout_unref);
}

static char *
dup_folder(void)
{
    return g_build_filename(g_get_user_state_dir(), "oneway", "bookmarks", NULL);
}

static char *
dup_record_path(const char *path)
{
    g_autofree char *folder = dup_folder();
    g_autofree char *target = realpath(path, NULL);
    g_autofree char *canonical = g_canonicalize_filename(target ? target : path, NULL);
    g_autofree char *name = g_compute_checksum_for_string(G_CHECKSUM_SHA256, canonical, -1);

    return g_build_filename(folder, name, NULL);
}

static GVariant *
encode(const OwBookmark *bookmark, const OwNetwork *network)
{
    const OwViewport *view = &bookmark->view;
    GVariantBuilder runs;

    g_variant_builder_init(&runs, G_VARIANT_TYPE("a(ssb)"));
    for (guint r = 0; bookmark->layout && r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];
        OwWay way = bookmark->layout->way[r];

        if (ow_way_is_directed(way) && road->lock == OW_OPEN)
            g_variant_builder_add(&runs, "(ssb)", road->id, network->nodes[road->from].id,
                                  way == OW_BACKWARD);
    }
    return g_variant_ref_sink(g_variant_new(RECORD_TYPE, VERSION, bookmark->has_view,
                                            view->centre.x, view->centre.y, view->scale,
                                            view->width, view->height, &runs));
}

/* NULL if none of the @runs is that of an open road. */
static OwLayout *
decode_layout(GVariantIter *runs, const OwNetwork *network)
{
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autoptr(GHashTable) open_roads = ow_id_table_new();
    const char *id, *start;
    gboolean is_backward, applies = FALSE;

    for (guint r = 0; r < network->n_roads; r++)
        if (layout->way[r] == OW_OPEN)
            ow_id_table_add(open_roads, network->roads[r].id, r);
    while (g_variant_iter_next(runs, "(&s&sb)", &id, &start, &is_backward)) {
        guint r = ow_id_table_find(open_roads, id);
        OwWay way = is_backward ? OW_BACKWARD : OW_FORWARD;

        if (r == OW_NONE)
            continue;
        if (g_str_equal(start, network->nodes[network->roads[r].from].id))
            layout->way[r] = way;
        else if (g_str_equal(start, network->nodes[network->roads[r].to].id))
            layout->way[r] = ow_direction_reverse(way);
        applies |= layout->way[r] != OW_OPEN;
    }
    return applies ? g_steal_pointer(&layout) : NULL;
}

static gboolean
shows_something(const OwViewport *view, const OwGeometry *geometry)
{
    return ow_viewport_is_valid(view) &&
           (geometry->network->properties.backdrop ||
            ow_box_overlaps(ow_viewport_get_bounds(view, 0), geometry->bounds));
}

static OwBookmark
decode(GBytes *bytes, const OwGeometry *geometry)
{
    g_autoptr(GVariant) record =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(RECORD_TYPE), bytes, FALSE));
    g_autoptr(GVariantIter) runs = NULL;
    OwBookmark bookmark = {0};
    OwViewport *view = &bookmark.view;
    guint32 version;

    if (!g_variant_is_normal_form(record))
        return bookmark;
    g_variant_get(record, RECORD_TYPE, &version, &bookmark.has_view, &view->centre.x,
                  &view->centre.y, &view->scale, &view->width, &view->height, &runs);
    if (version != VERSION)
        return (OwBookmark){0};
    bookmark.has_view = bookmark.has_view && shows_something(view, geometry);
    bookmark.layout = decode_layout(runs, geometry->network);
    return bookmark;
}

/* Removes the oldest record other than @newest if there are too many, and says whether it did. */
static gboolean
prune(const char *folder, const char *newest)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    g_autofree char *oldest = NULL;
    time_t oldest_time = 0;
    guint n_records = 0;

    for (const char *name; dir && (name = g_dir_read_name(dir)); n_records++) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        GStatBuf status;

        if (!g_str_equal(path, newest) && g_stat(path, &status) == 0 &&
            (!oldest || status.st_mtime < oldest_time)) {
            g_free(oldest);
            oldest = g_steal_pointer(&path);
            oldest_time = status.st_mtime;
        }
    }
    return n_records > OW_MOST_BOOKMARKS && oldest && g_unlink(oldest) == 0;
}

static void
write_record(const Pending *pending)
{
    g_autofree char *folder = dup_folder();
    g_autofree char *path = dup_record_path(pending->path);
    g_autoptr(GVariant) record = encode(&pending->bookmark, pending->network);

    if (g_mkdir_with_parents(folder, 0700) != 0)
        return;
    g_file_set_contents_full(path, g_variant_get_data(record), (gssize)g_variant_get_size(record),
                             G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL);
    while (prune(folder, path))
        continue;
}

static Pending *
take_pending(void)
{
    g_mutex_lock(&queue_lock);
    Pending *pending = g_queue_pop_head(&queue);
    g_mutex_unlock(&queue_lock);
    return pending;
}

static void
write_pending(void)
{
    g_mutex_lock(&disk_lock);
    for (Pending *pending; (pending = take_pending());) {
        write_record(pending);
        ow_bookmark_clear(&pending->bookmark);
        ow_network_unref(pending->network);
        g_free(pending->path);
        g_free(pending);
    }
    g_mutex_unlock(&disk_lock);
}

/* The job outlives the window that started it, so its data is its own slot. */
static void
writing_work(gpointer data, OwProgress *progress)
{
    write_pending();
}

static void
writing_done(gpointer owner, gpointer data)
{
}

static void
writing_clear(gpointer data)
{
    g_free(*(OwJob ***)data);
}

static const OwJobKind writing_kind = {writing_work, writing_done, writing_clear, sizeof(OwJob **),
                                       OW_JOB_BRIEF};

void
ow_bookmark_store(const OwBookmark *bookmark, const OwNetwork *network, const char *path)
{
    g_return_if_fail(bookmark && network && path);
    g_return_if_fail(!bookmark->layout || bookmark->layout->n_roads == network->n_roads);

    Pending *pending = g_new(Pending, 1);
    OwJob **slot = g_new0(OwJob *, 1);

    *pending = (Pending){*bookmark, ow_network_ref(network), g_strdup(path)};
    if (bookmark->layout)
        ow_layout_ref(bookmark->layout);
    g_mutex_lock(&queue_lock);
    g_queue_push_tail(&queue, pending);
    g_mutex_unlock(&queue_lock);
    ow_job_start(slot, &writing_kind, NULL, (const void *)&slot);
}

OwBookmark
ow_bookmark_load(const OwGeometry *geometry, const char *path)
{
    g_autofree char *record_path = dup_record_path(path);
    char *contents;
    gsize size;

    write_pending();
    if (!g_file_get_contents(record_path, &contents, &size, NULL))
        return (OwBookmark){0};

    g_autoptr(GBytes) bytes = g_bytes_new_take(contents, size);
    return decode(bytes, geometry);
}
