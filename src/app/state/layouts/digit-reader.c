#include "app/state/layouts/digit-reader.h"

#include "words/condition-words.h"

struct _OwDigitReader {
    OwWorker worker;
};

G_DEFINE_FINAL_TYPE(OwDigitReader, ow_digit_reader, OW_TYPE_WORKER)

static guint refused_signal;

typedef struct {
    OwNetwork *network;
    char *digits;
    OwLayout *layout;
    char *refusal;
} Reading;

static char *
find_wrong_digits(const OwNetwork *network, const char *digits)
{
    guint n_wanted = 0, n_given = strlen(digits);

    for (guint r = 0; r < network->n_roads; r++)
        n_wanted += ow_network_directs(network, r);
    if (n_given == 0 || strspn(digits, "01") < n_given)
        return g_strdup(_("The clipboard holds no layout. That is one line of the digits 0 and 1, "
                          "with a digit for each one-way road."));
    if (n_given == n_wanted)
        return NULL;
    return g_strdup_printf(ngettext("A layout of this network has %u digit, not %u.",
                                    "A layout of this network has %u digits, not %u.", n_wanted),
                           n_wanted, n_given);
}

static char *
find_flaw(const OwNetwork *network, const OwLayout *layout, OwProgress *progress)
{
    for (guint r = 0; r < network->n_roads; r++) {
        if (ow_network_directs(network, r) &&
            network->roads[r].lock == ow_direction_reverse(layout->way[r])) {
            g_autofree char *road = ow_describe_road(network, r);

            return g_strdup_printf(_("It runs against the lock on %s."), road);
        }
    }
    if (!ow_layout_is_feasible(layout, network))
        return g_strdup(_("With these directions the goal is not met, or a street does not run "
                          "one way throughout."));

    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(network);
    guint broken = ow_condition_checker_find_broken(checker, layout, progress);

    if (broken == OW_NONE)
        return NULL;

    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_IN_LIST);
    g_autofree char *condition =
        ow_condition_describe(&network->properties.conditions[broken], describer);

    return g_strdup_printf(_("It breaks the condition “%s”. Switch that off to see it."),
                           condition);
}

static void
reading_work(gpointer data, OwProgress *progress)
{
    Reading *reading = data;

    reading->refusal = find_wrong_digits(reading->network, reading->digits);
    if (reading->refusal)
        return;
    reading->layout = ow_layout_from_digits(reading->network, reading->digits, NULL);
    reading->refusal = find_flaw(reading->network, reading->layout, progress);
}

static void
reading_done(gpointer self, gpointer data)
{
    Reading *reading = data;

    if (reading->refusal)
        g_signal_emit(self, refused_signal, 0, reading->refusal);
    else
        ow_browser_show(OW_DIGIT_READER(self)->worker.browser, reading->layout);
}

static void
reading_clear(gpointer data)
{
    Reading *reading = data;

    ow_network_unref(reading->network);
    g_free(reading->digits);
    g_clear_pointer(&reading->layout, ow_layout_unref);
    g_free(reading->refusal);
}

static const OwJobKind reading_kind = {reading_work, reading_done, reading_clear, sizeof(Reading),
                                       OW_JOB_LENGTHY};

static void
ow_digit_reader_class_init(OwDigitReaderClass *klass)
{
    refused_signal = ow_message_signal_new(klass, "refused");
}

static void
ow_digit_reader_init(OwDigitReader *self)
{
}

OwDigitReader *
ow_digit_reader_new(OwBrowser *browser)
{
    OwDigitReader *self = ow_worker_new(OW_TYPE_DIGIT_READER, browser, NULL);

    ow_watch(ow_browser_get_document(browser), "changed", ow_worker_stop, self);
    return self;
}

void
ow_digit_reader_read(OwDigitReader *self, const char *text)
{
    g_autofree char *line = g_strstrip(g_strdup(text));
    GString *digits = g_string_new_len(line, strcspn(line, "\t"));

    g_string_replace(digits, " ", "", 0);
    ow_job_start(&self->worker.job, &reading_kind, self,
                 &(Reading){.network = ow_network_ref(ow_browser_get_network(self->worker.browser)),
                            .digits = g_string_free(digits, FALSE)});
}
