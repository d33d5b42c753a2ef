#include "formats/read/osm/pbf-blocks.h"

#include <libdeflate.h>
#include <lz4.h>

enum {
    MOST_FRAME = 64 << 10, /* this and the next are the format's own limits */
    MOST_BLOB = 32 << 20,
    MOST_DECODED = 16 * MOST_BLOB, /* a byte of a blob is commonly eight once decoded */
};

/* Holds a usual block. The fuzzer does without, since a pool would hide overruns from it. */
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
enum { POOL_SIZE = 0 };
#else
enum { POOL_SIZE = 16 << 20 };
#endif

struct OwPbfBlocks {
    OwInput *input;
    struct libdeflate_decompressor *inflater;
    guint64 block_start, n_read, n_unpacked;
    OwBox bounds;

    /* Each block in turn is cut from one pool, which saves faulting in fresh pages. */
    guint8 *pool;
    GPtrArray *overflow; /* what did not fit */
    gsize n_allocated;
};

static void *
allocate(void *blocks, size_t size)
{
    OwPbfBlocks *self = blocks;
    gsize start = self->n_allocated;

    self->n_allocated += (size / sizeof(gint64) + 1) * sizeof(gint64);
    if (self->n_allocated <= POOL_SIZE)
        return self->pool + start;

    void *memory = g_malloc(MAX(size, 1));
    g_ptr_array_add(self->overflow, memory);
    return memory;
}

static void *
allocate_within_limit(void *blocks, size_t size)
{
    OwPbfBlocks *self = blocks;

    if (self->n_allocated + size <= MOST_DECODED)
        return allocate(self, size);
    ow_input_fail(self->input, 0, _("the block at byte %llu needs more than the limit of %d MiB"),
                  (unsigned long long)self->block_start, MOST_DECODED >> 20);
    return NULL;
}

static void
free_later(void *blocks, void *memory)
{
}

OwPbfBlocks *
ow_pbf_blocks_new(OwInput *input)
{
    OwPbfBlocks *self = g_new0(OwPbfBlocks, 1);

    self->input = input;
    self->bounds = OW_BOX_EMPTY;
    self->pool = g_malloc(POOL_SIZE);
    self->overflow = g_ptr_array_new_with_free_func(g_free);
    self->inflater = libdeflate_alloc_decompressor();
    if (!self->inflater)
        g_error("out of memory");
    return self;
}

void
ow_pbf_blocks_free(OwPbfBlocks *blocks)
{
    libdeflate_free_decompressor(blocks->inflater);
    g_ptr_array_unref(blocks->overflow);
    g_free(blocks->pool);
    g_free(blocks);
}

void
ow_pbf_blocks_fail_as_damaged(OwPbfBlocks *blocks)
{
    ow_input_fail(blocks->input, 0, _("the block at byte %llu is damaged"),
                  (unsigned long long)blocks->block_start);
}

static void
fail_as_cut(OwPbfBlocks *self)
{
    ow_input_fail(self->input, 0,
                  _("the file has been cut short: it ends after %llu bytes, inside a block"),
                  (unsigned long long)self->n_read);
}

static gboolean
check_size(OwPbfBlocks *self, guint32 size, guint32 most)
{
    if (size > most)
        ow_input_fail(
            self->input, 0,
            _("the block at byte %llu is damaged: it claims a size of %u, and PBF's limit is %u"),
            (unsigned long long)self->block_start, size, most);
    return size <= most;
}

static gboolean
read_exactly(OwPbfBlocks *self, guint8 *bytes, gsize size)
{
    gsize n_read = ow_input_read_raw(self->input, bytes, size);

    self->n_read += n_read;
    return n_read == size;
}

/* From here on, NULL is given only after failing the input. */
static const void *
decode(OwPbfBlocks *self, const ProtobufCMessageDescriptor *type, ProtobufCBinaryData bytes)
{
    ProtobufCAllocator allocator = {allocate_within_limit, free_later, self};
    const void *message = protobuf_c_message_unpack(type, &allocator, bytes.len, bytes.data);

    if (!message)
        ow_pbf_blocks_fail_as_damaged(self);
    return message;
}

static const void *
read_message(OwPbfBlocks *self, const ProtobufCMessageDescriptor *type, guint32 size, guint32 most)
{
    if (!check_size(self, size, most))
        return NULL;

    ProtobufCBinaryData bytes = {size, allocate(self, size)};
    if (read_exactly(self, bytes.data, size))
        return decode(self, type, bytes);
    fail_as_cut(self);
    return NULL;
}

/* Fills the whole of @bytes, or returns FALSE. */
static gboolean
decompress(OwPbfBlocks *self, const Ow__Pbf__Blob *blob, ProtobufCBinaryData bytes)
{
    if (blob->zlib.len > 0)
        return libdeflate_zlib_decompress(self->inflater, blob->zlib.data, blob->zlib.len,
                                          bytes.data, bytes.len, NULL) == LIBDEFLATE_SUCCESS;
    if (blob->lz4.len > 0)
        return LZ4_decompress_safe((const char *)blob->lz4.data, (char *)bytes.data, blob->lz4.len,
                                   bytes.len) == (int)bytes.len;
    if (blob->has_lzma || blob->has_bzip2 || blob->has_zstd)
        ow_input_fail(self->input, 0,
                      _("the map is compressed with %s, and Oneway reads PBF with zlib, lz4 or no "
                        "compression"),
                      blob->has_lzma    ? "LZMA"
                      : blob->has_bzip2 ? "bzip2"
                                        : "zstd");
    return FALSE;
}

static const void *
decode_blob(OwPbfBlocks *self, const ProtobufCMessageDescriptor *type, const Ow__Pbf__Blob *blob)
{
    if (blob->has_raw)
        return decode(self, type, blob->raw);
    if (!check_size(self, blob->unpacked_size, MOST_BLOB))
        return NULL;
    if ((self->n_unpacked += blob->unpacked_size) > OW_MAX_INPUT_BYTES) {
        ow_input_fail(self->input, 0, _("the file is larger than the limit of %u GiB"),
                      (guint)(OW_MAX_INPUT_BYTES >> 30));
        return NULL;
    }

    ProtobufCBinaryData bytes = {blob->unpacked_size, allocate(self, blob->unpacked_size)};
    if (decompress(self, blob, bytes))
        return decode(self, type, bytes);
    ow_pbf_blocks_fail_as_damaged(self);
    return NULL;
}

static void
read_header(OwPbfBlocks *self, const Ow__Pbf__Header *header)
{
    static const char *const known[] = {"OsmSchema-V0.6", "DenseNodes", "HistoricalInformation",
                                        "LocationsOnWays", NULL};

    for (gsize i = 0; header && i < header->n_required_features; i++)
        if (!g_strv_contains(known, header->required_features[i]))
            ow_input_fail(self->input, 0,
                          _("the map needs the PBF feature “%s”, which Oneway does not have"),
                          header->required_features[i]);
    if (header && header->bounds) {
        const Ow__Pbf__Bounds *box = header->bounds;

        ow_box_include(&self->bounds, (OwPoint){box->west / 1e9, box->south / 1e9});
        ow_box_include(&self->bounds, (OwPoint){box->east / 1e9, box->north / 1e9});
    }
}

OwBox
ow_pbf_blocks_get_bounds(const OwPbfBlocks *blocks)
{
    return blocks->bounds;
}

/* Starts the next block. Here NULL may also be the end of the file. */
static const Ow__Pbf__Frame *
read_frame(OwPbfBlocks *self)
{
    guint32 size;

    g_ptr_array_set_size(self->overflow, 0);
    self->n_allocated = 0;
    self->block_start = self->n_read;
    if (read_exactly(self, (guint8 *)&size, sizeof size))
        return read_message(self, &ow__pbf__frame__descriptor, GUINT32_FROM_BE(size), MOST_FRAME);
    if (self->n_read > self->block_start)
        fail_as_cut(self);
    return NULL;
}

const Ow__Pbf__Data *
ow_pbf_blocks_next(OwPbfBlocks *blocks)
{
    for (const Ow__Pbf__Frame *frame; (frame = read_frame(blocks));) {
        const Ow__Pbf__Blob *blob =
            read_message(blocks, &ow__pbf__blob__descriptor, frame->blob_size, MOST_BLOB);

        if (!blob)
            break;
        if (strcmp(frame->type, "OSMData") == 0)
            return decode_blob(blocks, &ow__pbf__data__descriptor, blob);

        /* The format would have other types skipped, but no checksum covers a type: that could
         * lose a part of the map in silence. Like osmium, refuse them. */
        if (strcmp(frame->type, "OSMHeader") == 0)
            read_header(blocks, decode_blob(blocks, &ow__pbf__header__descriptor, blob));
        else
            ow_input_fail(blocks->input, 0,
                          _("the block at byte %llu is damaged, or of the unknown type “%s”"),
                          (unsigned long long)blocks->block_start, frame->type);
    }
    return NULL;
}
