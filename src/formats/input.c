#include "formats/input.h"

#include "base/number.h"
#include "model/network.h"

struct OwInput {
    char *name;
    GInputStream *stream;
    OwProgress *progress;
    GError *error;
    guint64 size, n_read;
};

static void
fail_with(OwInput *input, GError *error)
{
    ow_input_fail(input, 0, "%s", error->message);
    g_error_free(error);
}

OwInput *
ow_input_new_for_file(const char *path, OwProgress *progress)
{
    OwInput *input = g_new0(OwInput, 1);
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInfo) info =
        g_file_query_info(file, G_FILE_ATTRIBUTE_STANDARD_SIZE, 0, NULL, NULL);
    GError *error = NULL;

    input->name = g_filename_display_name(path);
    input->progress = progress;
    input->size = info ? g_file_info_get_size(info) : 0;
    input->stream = G_INPUT_STREAM(g_file_read(file, NULL, &error));
    if (error)
        fail_with(input, error);
    return input;
}

OwInput *
ow_input_new_for_bytes(const char *name, GBytes *bytes)
{
    OwInput *input = g_new0(OwInput, 1);

    input->name = g_strdup(name);
    input->stream = g_memory_input_stream_new_from_bytes(bytes);
    return input;
}

void
ow_input_free(OwInput *input)
{
    g_clear_object(&input->stream);
    g_clear_error(&input->error);
    g_free(input->name);
    g_free(input);
}

gsize
ow_input_read(OwInput *input, void *buffer, gsize size)
{
    GError *error = NULL;
    gsize n_read = 0;

    if (input->error || !ow_progress_check(input->progress, &input->error))
        return 0;
    if (!g_input_stream_read_all(input->stream, buffer, size, &n_read, NULL, &error))
        fail_with(input, error);
    input->n_read += n_read;
    if (MAX(input->n_read, input->size) > OW_MAX_INPUT_BYTES)
        ow_input_fail(input, 0, _("the file is larger than the limit of %u GiB"),
                      (guint)(OW_MAX_INPUT_BYTES >> 30));
    ow_progress_report(input->progress, (double)input->n_read / MAX(input->size, 1));
    return input->error ? 0 : n_read;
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
    if (line > 0)
        g_set_error(&input->error, OW_ERROR, OW_ERROR_INPUT, "%s:%u: %s", input->name, line, cause);
    else
        g_set_error(&input->error, OW_ERROR, OW_ERROR_INPUT, "%s: %s", input->name, cause);
}

gboolean
ow_input_has_failed(const OwInput *input)
{
    return input->error != NULL;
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
