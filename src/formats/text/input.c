#include "formats/text/input.h"

#include "base/number.h"
#include "formats/text/encoding.h"
#include "formats/text/unpack.h"
#include "model/network.h"

#include <gio/gunixinputstream.h>
#include <unistd.h>

/* Maps pack about twentyfold. Far more than that is a file made to exhaust its reader. */
enum { CHUNK = 1 << 16, MOST_PACKING = 200, HARMLESS_SIZE = 32 << 20 };

#define INCOMPLETE_CHARACTER ((gunichar)-2) /* from g_utf8_get_char_validated() */

struct OwInput {
    char *name, *path, *encoding;
    OwProgress *progress;
    gboolean is_live, is_converted;
    GError *error;

    GBufferedInputStream *bytes; /* unpacked */
    OwUnpacker *unpacker;        /* owned by the above */
    GInputStream *decoded;       /* NULL until text is first asked for */
    guint64 size, n_read;

    GString *text; /* ready from `start` on */
    gsize start;
    char partial[4]; /* a character that the last chunk ended in the middle of */
    gsize n_partial;
    gboolean after_return;
    guint n_lines; /* before the end of `text` */
};

static void
fail_with(OwInput *input, guint line, GError *error)
{
    ow_input_fail(input, line, "%s", error->message);
    g_error_free(error);
}

static GCancellable *
cancellable_of(const OwInput *self)
{
    return self->progress ? self->progress->cancellable : NULL;
}

/* How many bytes are waiting, up to and with the first line end; 0 if there is no whole line. */
static gsize
measure_waiting_line(OwInput *self)
{
    gsize length;
    const char *start = g_buffered_input_stream_peek_buffer(self->bytes, &length);
    const char *end = memchr(start, '\n', length);

    return end ? end + 1 - start : 0;
}

/* Takes over @stream, and fills a buffer from it so that its start can be looked at. */
static void
set_bytes(OwInput *self, GInputStream *stream)
{
    GError *error = NULL;

    g_clear_object(&self->bytes);
    self->bytes = G_BUFFERED_INPUT_STREAM(g_buffered_input_stream_new_sized(stream, CHUNK));
    g_object_unref(stream);
    while (g_buffered_input_stream_get_available(self->bytes) < 1024 &&
           !(self->is_live && measure_waiting_line(self) > 0) &&
           g_buffered_input_stream_fill(self->bytes, -1, cancellable_of(self), &error) > 0)
        continue;
    if (error)
        fail_with(self, 0, error);
}

/* Takes over @stream and the texts in @settings. */
static OwInput *
input_new(OwInput settings, GInputStream *stream)
{
    OwInput *self = g_memdup2(&settings, sizeof settings);

    self->text = g_string_new(NULL);
    set_bytes(self, stream);
    if ((stream = ow_unpacker_new(self->bytes)))
        set_bytes(self, G_INPUT_STREAM(self->unpacker = OW_UNPACKER(stream)));
    return self;
}

static OwInput *
open_file(OwInput settings, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_SIZE, 0, NULL, NULL);
    GError *error = NULL;
    GFileInputStream *stream = g_file_read(file, NULL, &error);

    settings.name = g_filename_display_name(path);
    settings.path = g_strdup(path);
    settings.size = info ? g_file_info_get_size(info) : 0;

    OwInput *self =
        input_new(settings, stream ? G_INPUT_STREAM(stream) : g_memory_input_stream_new());
    if (error)
        fail_with(self, 0, error);
    return self;
}

OwInput *
ow_input_new_for_file(const char *path, const char *encoding, OwProgress *progress)
{
    g_return_val_if_fail(path != NULL, NULL);

    return open_file((OwInput){.encoding = g_strdup(encoding), .progress = progress}, path);
}

OwInput *
ow_input_new_for_operand(const char *path, const char *encoding, gboolean is_live,
                         OwProgress *progress)
{
    g_return_val_if_fail(path != NULL, NULL);

    OwInput settings = {.encoding = g_strdup(encoding), .progress = progress, .is_live = is_live};

    if (strcmp(path, "-") != 0)
        return open_file(settings, path);
    settings.name = g_strdup(_("standard input"));
    return input_new(settings, g_unix_input_stream_new(STDIN_FILENO, FALSE));
}

OwInput *
ow_input_new_for_conversion(const OwInput *original, GInputStream *stream)
{
    OwInput settings = {
        .name = g_strdup(original->name), .progress = original->progress, .is_converted = TRUE};

    return input_new(settings, g_object_ref(stream));
}

OwInput *
ow_input_new_for_bytes(const char *name, GBytes *bytes)
{
    g_return_val_if_fail(name != NULL && bytes != NULL, NULL);

    return input_new((OwInput){.name = g_strdup(name)},
                     g_memory_input_stream_new_from_bytes(bytes));
}

void
ow_input_free(OwInput *input)
{
    g_clear_object(&input->decoded);
    g_clear_object(&input->bytes);
    g_clear_error(&input->error);
    g_string_free(input->text, TRUE);
    g_free(input->name);
    g_free(input->path);
    g_free(input->encoding);
    g_free(input);
}

const char *
ow_input_get_name(const OwInput *input)
{
    return input->name;
}

const char *
ow_input_get_path(const OwInput *input)
{
    return input->path;
}

gboolean
ow_input_is_plain_file(const OwInput *input)
{
    return input->path && !input->unpacker && g_file_test(input->path, G_FILE_TEST_IS_REGULAR);
}

gboolean
ow_input_has_bytes(OwInput *input, gsize offset, const void *bytes, gsize size)
{
    gsize length;
    const char *start = g_buffered_input_stream_peek_buffer(input->bytes, &length);

    return length >= offset + size && memcmp(start + offset, bytes, size) == 0;
}

gboolean
ow_input_has_magic(OwInput *input, gsize offset, const char *magic)
{
    return ow_input_has_bytes(input, offset, magic, strlen(magic));
}

static void
start_decoding(OwInput *self)
{
    gsize length;
    const char *start = g_buffered_input_stream_peek_buffer(self->bytes, &length);
    g_autofree char *shown = ow_detect_encoding(start, length);
    const char *encoding = shown || ow_input_has_magic(self, 0, "\uFEFF") ? shown : self->encoding;
    g_autoptr(GCharsetConverter) converter =
        encoding ? g_charset_converter_new("UTF-8", encoding, NULL) : NULL;

    if (encoding && !converter)
        ow_input_fail(self, 1, _("the encoding “%s” is not known"), encoding);
    self->decoded = G_INPUT_STREAM(self->bytes);
    self->decoded = converter ? g_converter_input_stream_new(self->decoded, G_CONVERTER(converter))
                              : g_object_ref(self->decoded);
}

static void
check_volume(OwInput *self)
{
    guint64 consumed = self->unpacker ? ow_unpacker_get_consumed(self->unpacker) : self->n_read;

    if (!self->is_live && MAX(self->n_read, self->size) > OW_MAX_INPUT_BYTES)
        ow_input_fail(self, 0, _("the file is larger than the limit of %u GiB"),
                      (guint)(OW_MAX_INPUT_BYTES >> 30));
    if (self->n_read > HARMLESS_SIZE && self->n_read / MOST_PACKING > consumed)
        ow_input_fail(self, 0, _("the file unpacks to more than the limit of %d times its size"),
                      MOST_PACKING);
    if (self->size > 0)
        ow_progress_report(self->progress, (double)consumed / self->size);
}

/* Turns CR LF and CR into LF in the text from @first on, and counts the lines. */
static void
unify_line_ends(OwInput *self, gsize first)
{
    char *start = self->text->str + first, *end = self->text->str + self->text->len;

    if (self->after_return || memchr(start, '\r', end - start)) {
        char *kept = start;

        for (const char *c = start; c < end; c++) {
            gboolean is_second_half = self->after_return && *c == '\n';

            self->after_return = *c == '\r';
            *kept = *c == '\r' ? '\n' : *c;
            kept += !is_second_half;
        }
        g_string_truncate(self->text, (end = kept) - self->text->str);
    }
    for (; (start = memchr(start, '\n', end - start)); start++)
        self->n_lines++;
}

/* Reads up to CHUNK bytes, and returns whether more may follow. A live input takes one line at a
 * time, so that neither a wait nor a fault further on holds that line back. */
static gboolean
read_chunk(OwInput *self, char *buffer, gsize *n_read, GError **error)
{
    GCancellable *cancellable = cancellable_of(self);

    if (!self->is_live)
        return g_input_stream_read_all(self->decoded, buffer, CHUNK, n_read, cancellable, error) &&
               *n_read == CHUNK;
    if (measure_waiting_line(self) == 0 && self->decoded == G_INPUT_STREAM(self->bytes) &&
        g_buffered_input_stream_fill(self->bytes, -1, cancellable, error) < 0)
        return FALSE;

    gsize line = measure_waiting_line(self);
    gssize size =
        g_input_stream_read(self->decoded, buffer, line ? line : CHUNK, cancellable, error);
    *n_read = MAX(size, 0);
    return size > 0 && buffer[size - 1] != '\n';
}

/* Adds a chunk to the text. Returns FALSE at the end, and after a failure. */
static gboolean
fill(OwInput *self)
{
    GString *text = g_string_erase(self->text, 0, self->start);
    gsize first = text->len, n_read = 0;
    GError *error = NULL;
    const char *valid_end;

    self->start = 0;
    if (!self->decoded)
        start_decoding(self);
    if (self->error || !ow_progress_check(self->progress, &self->error))
        return FALSE;

    g_string_append_len(text, self->partial, self->n_partial);
    g_string_set_size(text, first + self->n_partial + CHUNK);

    gboolean may_go_on = read_chunk(self, text->str + first + self->n_partial, &n_read, &error);
    self->n_read += n_read;

    const char *end = text->str + first + self->n_partial + n_read;
    g_utf8_validate_len(text->str + first, end - text->str - first, &valid_end);
    gboolean is_bad = end - valid_end >= (may_go_on ? 4 : 1),
             is_binary = is_bad && *valid_end == '\0';

    gboolean is_cut =
        is_bad && !is_binary &&
        g_utf8_get_char_validated(valid_end, end - valid_end) == INCOMPLETE_CHARACTER &&
        end - valid_end < 4;

    self->n_partial = is_bad ? 0 : end - valid_end;
    memcpy(self->partial, valid_end, self->n_partial);
    g_string_truncate(text, valid_end - text->str);
    unify_line_ends(self, first);

    if (error)
        fail_with(self, self->n_lines + 1, error);
    if (is_cut)
        ow_input_fail(self, self->n_lines + 1,
                      _("the file ends inside a character: it has been cut short, or is not UTF-8 "
                        "and needs --encoding or the import options"));
    if (is_bad)
        ow_input_fail(self, self->n_lines + 1, "%s",
                      is_binary
                          ? _("this is not a text file, nor any other kind that Oneway opens")
                          : _("the text is not UTF-8: save it as UTF-8, or name its encoding (such "
                              "as windows-1252) with --encoding or in the import options"));
    check_volume(self);
    return n_read > 0 && !self->error;
}

const char *
ow_input_get_head(OwInput *input)
{
    gsize offset;

    if (!input->decoded && fill(input)) {
        while (g_str_has_prefix(input->text->str + input->start, "\uFEFF"))
            input->start += strlen("\uFEFF");

        /* The declaration has been acted on. Without it, white space may come first. */
        char *head = input->text->str + input->start;
        for (gsize i = ow_find_xml_declaration(head, &offset); i-- > 0;)
            head[offset + i] = head[offset + i] == '\n' ? '\n' : ' ';
    }
    return input->error ? "" : input->text->str + input->start;
}

static gboolean
has_text(OwInput *self)
{
    ow_input_get_head(self);
    while (self->start == self->text->len && fill(self))
        continue;
    return self->start < self->text->len && !self->error;
}

gsize
ow_input_read(OwInput *input, void *buffer, gsize size)
{
    if (!has_text(input))
        return 0;
    size = MIN(size, input->text->len - input->start);
    memcpy(buffer, input->text->str + input->start, size);
    input->start += size;
    return size;
}

gsize
ow_input_read_raw(OwInput *input, void *buffer, gsize size)
{
    GError *error = NULL;
    gsize n_read = 0;

    g_return_val_if_fail(input->decoded == NULL || input->error, 0);

    if (input->error || !ow_progress_check(input->progress, &input->error))
        return 0;
    if (!g_input_stream_read_all(G_INPUT_STREAM(input->bytes), buffer, size, &n_read,
                                 cancellable_of(input), &error))
        fail_with(input, 0, error);
    input->n_read += n_read;
    check_volume(input);
    return input->error ? 0 : n_read;
}

gboolean
ow_input_read_line(OwInput *input, GString *line, guint *number)
{
    gboolean is_whole = FALSE;

    if (!has_text(input))
        return FALSE;
    ++*number;
    while (!is_whole && has_text(input)) {
        const char *rest = input->text->str + input->start;
        gsize length = strcspn(rest, "\n");

        is_whole = rest[length] == '\n';
        g_string_append_len(line, rest, length);
        input->start += length + is_whole;
        if (line->len > OW_MAX_RECORD_BYTES)
            ow_input_fail(input, *number, _("a line is longer than the limit of %d MiB"),
                          OW_MAX_RECORD_BYTES >> 20);
    }
    return !input->error;
}

void
ow_input_adopt_failure(OwInput *input, OwInput *other)
{
    if (!input->error)
        ow_input_check(other, &input->error);
}

void
ow_input_fail(OwInput *input, guint line, const char *format, ...)
{
    va_list arguments;

    if (input->error)
        return;
    va_start(arguments, format);
    g_autofree char *raw = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    /* A cause may quote the file, at any length and in any encoding. */
    g_autofree char *cause = g_utf8_make_valid(raw, MIN(strlen(raw), 500));
    if (line > 0 && !input->is_converted)
        g_set_error(&input->error, OW_ERROR, OW_ERROR_INPUT, "%s:%u: %s", input->name, line, cause);
    else
        g_set_error(&input->error, OW_ERROR, OW_ERROR_INPUT, "%s: %s", input->name, cause);
}

gboolean
ow_input_has_failed(const OwInput *input)
{
    return input->error != NULL;
}

GError *
ow_input_take_failure(OwInput *input)
{
    return g_steal_pointer(&input->error);
}

gboolean
ow_input_check(OwInput *input, GError **error)
{
    if (input->error)
        g_propagate_error(error, g_error_copy(input->error));
    return !input->error;
}

double
ow_input_number(OwInput *input, guint line, const char *what, const char *text, double least,
                double most)
{
    double value;

    if (!ow_number_parse(text, &value))
        ow_input_fail(input, line,
                      _("%s is “%s”, which is not a finite number with a decimal point"), what,
                      text);
    else if (value < least || value > most)
        ow_input_fail(input, line, _("%s is %s, which is outside the range from %g to %g"), what,
                      text, least, most);
    else
        return value;
    return 0;
}

void
ow_input_check_size(OwInput *input, guint line, gsize n_nodes, gsize n_roads)
{
    if (n_roads > OW_MAX_ROADS)
        ow_input_fail(input, line, _("there are more roads than the limit of %d"), OW_MAX_ROADS);
    if (n_nodes > OW_MAX_NODES)
        ow_input_fail(input, line, _("there are more intersections than the limit of %d"),
                      OW_MAX_NODES);
}
