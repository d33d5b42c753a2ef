/* OpenStreetMap PBF, through ReadOSM. That trusts the sizes in a file and takes a cut for its end,
 * so the framing is checked first. What is inside the frames has zlib's checksum. */
#include "formats/read/osm.h"
#include "formats/read/readers.h"
#include "model/globe.h"

#include <glib/gstdio.h>
#include <readosm.h>
#include <unistd.h>

/* The first two are the format's own limits. */
enum { MOST_HEADER = 1 << 16, MOST_BLOB = 1 << 25, OBJECTS_A_BLOCK = 8000 };
enum { HEADER_TYPE = 1, HEADER_DATA_SIZE = 3, BLOB_RAW_SIZE = 2, BLOB_ZLIB_DATA = 3, N_FIELDS };
enum { WIRE_NUMBER = 0, WIRE_BYTES = 2 };

static gboolean
read_number(const guint8 **at, const guint8 *end, guint64 *value)
{
    *value = 0;
    for (guint shift = 0; *at < end && shift < 35; shift += 7) {
        *value |= (guint64)(**at & 127) << shift;
        if (*(*at)++ < 128)
            return TRUE;
    }
    return FALSE;
}

/* Reads a protocol buffer of small field numbers: for each field, its value or its length. Only
 * the fields in @allowed may be there, with @numbers saying which are not bytes. */
static gboolean
read_fields(const guint8 *at, gsize size, guint allowed, guint numbers, guint64 *fields)
{
    for (const guint8 *end = at + size; at < end;) {
        guint64 key, value;

        if (!read_number(&at, end, &key) || !read_number(&at, end, &value))
            return FALSE;

        guint64 field = key >> 3, wire_type = key & 7;
        if (field >= N_FIELDS || !(allowed >> field & 1))
            return FALSE;

        gboolean is_number = numbers >> field & 1;
        if (wire_type != (is_number ? WIRE_NUMBER : WIRE_BYTES) ||
            (!is_number && value > (guint64)(end - at)))
            return FALSE;
        at += is_number ? 0 : value;
        fields[field] = value;
    }
    return TRUE;
}

/* Returns the number of blocks. */
static guint
check_frames(OwInput *input, const guint8 *at, gsize left)
{
    guint64 unpacked = 0;
    guint n_blocks = 0;

    for (; left > 0 && !ow_input_has_failed(input); n_blocks++) {
        guint64 header[N_FIELDS] = {0}, blob[N_FIELDS] = {0};
        gsize size = left < 4 ? G_MAXUINT32 : (gsize)at[0] << 24 | at[1] << 16 | at[2] << 8 | at[3];

        if (size > MOST_HEADER || 4 + size > left ||
            !read_fields(at + 4, size, ~1U, 1 << HEADER_DATA_SIZE, header) ||
            header[HEADER_TYPE] == 0 ||
            header[HEADER_DATA_SIZE] > MIN(left - 4 - size, MOST_BLOB)) {
            ow_input_fail(input, 0, _("block %u is damaged or cut short"), n_blocks + 1);
            break;
        }
        if (!read_fields(at + 4 + size, header[HEADER_DATA_SIZE],
                         1 << BLOB_RAW_SIZE | 1 << BLOB_ZLIB_DATA, 1 << BLOB_RAW_SIZE, blob) ||
            blob[BLOB_RAW_SIZE] - 1 >= MOST_BLOB || blob[BLOB_ZLIB_DATA] == 0)
            ow_input_fail(input, 0, _("block %u is damaged, or not compressed with zlib"),
                          n_blocks + 1);
        if ((unpacked += blob[BLOB_RAW_SIZE]) > OW_MAX_INPUT_BYTES)
            ow_input_fail(input, 0, _("the file is larger than the limit of %u GiB"),
                          (guint)(OW_MAX_INPUT_BYTES >> 30));
        at += 4 + size + header[HEADER_DATA_SIZE];
        left -= 4 + size + header[HEADER_DATA_SIZE];
    }
    return n_blocks;
}

typedef struct {
    OwImport *import;
    OwOsm *osm;
    guint64 n_objects;
    double n_expected;
} Reader;

static int
carry_on(Reader *self)
{
    if (self->n_objects++ % 1024 == 0 &&
        !ow_progress_report(self->import->progress, self->n_objects / self->n_expected))
        return READOSM_ABORT;
    return ow_input_has_failed(self->import->input) ? READOSM_ABORT : READOSM_OK;
}

static void
add_tags(Reader *self, const readosm_tag *tags, int n)
{
    for (int i = 0; i < n; i++)
        if (tags[i].key && tags[i].value)
            ow_osm_add_tag(self->osm, tags[i].key, tags[i].value);
}

static int
on_node(const void *data, const readosm_node *node)
{
    Reader *self = (Reader *)data;
    OwPoint degrees = {node->longitude, node->latitude};

    if (ow_is_on_globe(degrees))
        ow_osm_add_node(self->osm, 0, node->id, degrees);
    return carry_on(self);
}

static int
on_way(const void *data, const readosm_way *way)
{
    Reader *self = (Reader *)data;

    for (int i = 0; i < way->node_ref_count; i++)
        ow_osm_add_reference(self->osm, 0, way->node_refs[i]);
    add_tags(self, way->tags, way->tag_count);
    ow_osm_end_way(self->osm, 0, way->id);
    return carry_on(self);
}

static int
on_relation(const void *data, const readosm_relation *relation)
{
    Reader *self = (Reader *)data;

    add_tags(self, relation->tags, relation->tag_count);
    ow_osm_end_relation(self->osm);
    return carry_on(self);
}

/* ReadOSM goes by the ending, so any other name is opened through a link. */
static int
open_as_pbf(const char *path, const void **handle)
{
    if (g_str_has_suffix(path, ".pbf"))
        return readosm_open(path, handle);

    g_autofree char *folder = g_dir_make_tmp("oneway-XXXXXX", NULL);
    if (!folder)
        return READOSM_FILE_NOT_FOUND;

    g_autofree char *link = g_build_filename(folder, "map.osm.pbf", NULL),
                    *target = g_canonicalize_filename(path, NULL);
    int status = symlink(target, link) == 0 ? readosm_open(link, handle) : READOSM_FILE_NOT_FOUND;

    g_unlink(link);
    g_rmdir(folder);
    return status;
}

void
ow_osm_pbf_read(OwImport *import)
{
    const char *path = ow_input_get_path(import->input);
    g_autoptr(GMappedFile) file = path ? g_mapped_file_new(path, FALSE, NULL) : NULL;
    const void *handle = NULL;

    if (!file || g_mapped_file_get_length(file) == 0) {
        ow_input_fail(import->input, 0, _("a PBF map must be an ordinary file"));
        return;
    }

    guint n_blocks = check_frames(import->input, (const guint8 *)g_mapped_file_get_contents(file),
                                  g_mapped_file_get_length(file));
    Reader self = {import, ow_osm_new(import), 0, (double)n_blocks * OBJECTS_A_BLOCK};

    if (!ow_input_has_failed(import->input) &&
        (open_as_pbf(path, &handle) != READOSM_OK ||
         readosm_parse(handle, &self, on_node, on_way, on_relation) != READOSM_OK))
        ow_input_fail(
            import->input, 0,
            _("the map's data is damaged, or uses a feature of PBF that is not supported"));
    if (handle)
        readosm_close(handle);
    ow_osm_finish(self.osm);
}
