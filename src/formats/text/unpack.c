#include "formats/text/unpack.h"

#include <bzlib.h>
#include <zlib.h>

struct _OwUnpacker {
    GInputStream parent_instance;

    GBufferedInputStream *packed;
    gboolean is_gzip;
    gboolean is_in_member;
    z_stream gzip;
    bz_stream bzip2;
    guint64 consumed;
};

G_DEFINE_FINAL_TYPE(OwUnpacker, ow_unpacker, G_TYPE_INPUT_STREAM)

typedef enum { MORE, MEMBER_ENDED, DAMAGED } Outcome;

static void
end_member(OwUnpacker *self)
{
    if (self->is_in_member && self->is_gzip)
        inflateEnd(&self->gzip);
    else if (self->is_in_member)
        BZ2_bzDecompressEnd(&self->bzip2);
    self->is_in_member = FALSE;
}

/* These turn the sizes into what is left of them. */
static Outcome
unpack_gzip(OwUnpacker *self, const void *in, guint *n_in, void *out, guint *n_out)
{
    z_stream *stream = &self->gzip;

    if (!self->is_in_member && !(self->is_in_member = inflateInit2(stream, MAX_WBITS + 16) == Z_OK))
        return DAMAGED;
    stream->next_in = (Bytef *)in;
    stream->avail_in = *n_in;
    stream->next_out = out;
    stream->avail_out = *n_out;

    int status = inflate(stream, Z_NO_FLUSH);
    *n_in = stream->avail_in;
    *n_out = stream->avail_out;
    return status == Z_STREAM_END                    ? MEMBER_ENDED
           : status == Z_OK || status == Z_BUF_ERROR ? MORE
                                                     : DAMAGED;
}

static Outcome
unpack_bzip2(OwUnpacker *self, const void *in, guint *n_in, void *out, guint *n_out)
{
    bz_stream *stream = &self->bzip2;

    if (!self->is_in_member &&
        !(self->is_in_member = BZ2_bzDecompressInit(stream, 0, FALSE) == BZ_OK))
        return DAMAGED;
    stream->next_in = (char *)in;
    stream->avail_in = *n_in;
    stream->next_out = out;
    stream->avail_out = *n_out;

    int status = BZ2_bzDecompress(stream);
    *n_in = stream->avail_in;
    *n_out = stream->avail_out;
    return status == BZ_STREAM_END ? MEMBER_ENDED : status == BZ_OK ? MORE : DAMAGED;
}

static gssize
ow_unpacker_read(GInputStream *stream, void *buffer, gsize count, GCancellable *cancellable,
                 GError **error)
{
    OwUnpacker *self = OW_UNPACKER(stream);
    guint room = MIN(count, 1 << 20), left = room;

    while (left == room) {
        gsize available = g_buffered_input_stream_get_available(self->packed);

        if (available == 0 &&
            g_buffered_input_stream_fill(self->packed, -1, cancellable, error) < 0)
            return -1;

        const void *bytes = g_buffered_input_stream_peek_buffer(self->packed, &available);
        guint unread = available;
        if (available == 0 && !self->is_in_member)
            break;

        Outcome outcome =
            (self->is_gzip ? unpack_gzip : unpack_bzip2)(self, bytes, &unread, buffer, &left);
        self->consumed +=
            g_input_stream_skip(G_INPUT_STREAM(self->packed), available - unread, NULL, NULL);
        if (outcome == MEMBER_ENDED) {
            end_member(self);
        } else if (outcome == DAMAGED || (available == 0 && left == room)) {
            g_set_error_literal(error, OW_ERROR, OW_ERROR_INPUT,
                                outcome == DAMAGED ? _("the compressed data is damaged")
                                                   : _("the compressed data has been cut short"));
            return -1;
        }
    }
    return room - left;
}

static void
ow_unpacker_finalize(GObject *object)
{
    end_member(OW_UNPACKER(object));
    g_object_unref(OW_UNPACKER(object)->packed);
    G_OBJECT_CLASS(ow_unpacker_parent_class)->finalize(object);
}

static void
ow_unpacker_class_init(OwUnpackerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ow_unpacker_finalize;
    G_INPUT_STREAM_CLASS(klass)->read_fn = ow_unpacker_read;
}

static void
ow_unpacker_init(OwUnpacker *self)
{
}

GInputStream *
ow_unpacker_new(GBufferedInputStream *packed)
{
    char start[10] = "";

    g_buffered_input_stream_peek(packed, start, 0, sizeof start);

    gboolean is_gzip = memcmp(start, "\x1f\x8b", 2) == 0;
    if (!is_gzip && (memcmp(start, "BZh", 3) != 0 || memcmp(start + 4, "1AY&SY", 6) != 0))
        return NULL;

    OwUnpacker *self = g_object_new(OW_TYPE_UNPACKER, NULL);
    self->packed = g_object_ref(packed);
    self->is_gzip = is_gzip;
    return G_INPUT_STREAM(self);
}

guint64
ow_unpacker_get_consumed(OwUnpacker *self)
{
    return self->consumed;
}
