/* Standard output, and the progress meter on a terminal's standard error. */
#include "cli/cli.h"

#include "words/obstacle-words.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

static struct {
    int failure; /* an errno */
    GThread *meter;
    GAsyncQueue *stop;
    gboolean shares_terminal; /* with the meter, which must then give way to the output */
} output;

static gpointer
run_meter(gpointer progress)
{
    gboolean shown = FALSE;

    while (!g_async_queue_timeout_pop(output.stop, (shown ? 1 : 3) * G_USEC_PER_SEC / 4)) {
        fputs(ERASE_LINE, stderr);
        fprintf(stderr, _("Working… %.0f %%"), 100 * ow_progress_get_fraction(progress));
        shown = TRUE;
    }
    if (shown)
        fputs(ERASE_LINE, stderr);
    return NULL;
}

static void
stop_meter(void)
{
    if (!output.meter)
        return;
    g_async_queue_push(output.stop, &output);
    g_thread_join(g_steal_pointer(&output.meter));
    g_async_queue_unref(output.stop);
}

void
ow_output_start(OwProgress *progress)
{
    signal(SIGPIPE, SIG_IGN);
    output.shares_terminal = isatty(STDOUT_FILENO);
    if (isatty(STDERR_FILENO)) {
        output.stop = g_async_queue_new();
        output.meter = g_thread_new("meter", run_meter, progress);
    }
}

gboolean
ow_output_write(const char *text, gsize length, gpointer unused)
{
    if (output.shares_terminal)
        stop_meter();
    if (!output.failure && fwrite(text, 1, length, stdout) != length)
        output.failure = errno;
    return !output.failure;
}

gboolean
ow_output_line(const char *text)
{
    return ow_output_write(text, strlen(text), NULL) && ow_output_write("\n", 1, NULL);
}

gboolean
ow_output_flush(void)
{
    if (!output.failure && fflush(stdout) != 0)
        output.failure = errno;
    return !output.failure;
}

void
ow_output_unbuffer(void)
{
    setvbuf(stdout, NULL, _IONBF, 0);
}

void
ow_output_json(JsonObject *object)
{
    g_autoptr(JsonNode) root = json_node_init_object(json_node_alloc(), object);
    g_autofree char *text = json_to_string(root, FALSE);

    ow_output_line(text);
}

gboolean
ow_output_finish(GError **error)
{
    stop_meter();
    if (ow_output_flush() || output.failure == EPIPE)
        return TRUE;
    g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(output.failure),
                _("The output cannot be written: %s"), g_strerror(output.failure));
    return FALSE;
}

void
ow_output_remark(const char *text)
{
    fprintf(stderr, "%soneway-cli: %s\n", output.meter ? ERASE_LINE : "", text);
}

OwExit
ow_output_obstacle(const OwProblem *problem)
{
    g_autoptr(OwDescriber) describer =
        ow_describer_new(ow_problem_get_network(problem), OW_WITHOUT_MAP);
    g_autofree char *why = ow_obstacle_explain(ow_problem_get_obstacle(problem), describer);

    ow_output_remark(why);
    return OW_EXIT_NO_LAYOUT;
}

JsonArray *
ow_json_road_ids(const OwNetwork *network, const GArray *roads)
{
    JsonArray *ids = json_array_new();

    for (guint i = 0; i < roads->len; i++)
        json_array_add_string_element(ids, network->roads[g_array_index(roads, guint, i)].id);
    return ids;
}

void
ow_json_set_number(JsonObject *object, const char *name, double value)
{
    if (isfinite(value))
        json_object_set_double_member(object, name, value);
    else
        json_object_set_null_member(object, name);
}

void
ow_json_set_measure(JsonObject *object, OwMeasure measure, double value)
{
    const char *word = ow_measure_get_row(measure)->word;

    if (measure == OW_MEASURE_SHORTCUTS && isfinite(value))
        json_object_set_int_member(object, word, (gint64)value);
    else
        ow_json_set_number(object, word, value);
}
