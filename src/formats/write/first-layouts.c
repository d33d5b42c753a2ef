#include "formats/write/first-layouts.h"

#include "base/text.h"
#include "formats/text/files.h"
#include "words/condition-words.h"
#include "words/count-words.h"
#include "words/score-words.h"
#include "words/traffic-words.h"

typedef struct {
    GPtrArray *layouts, *values;
    guint n_proven; /* how many at the start are sure of their ranks */
    gboolean is_sampled;
    OwRankOutcome outcome; /* of the last search */
} Finds;

static void
finds_clear(Finds *finds)
{
    g_ptr_array_unref(finds->layouts);
    g_ptr_array_unref(finds->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Finds, finds_clear)

static OwRankOutcome
find_next_in_order(Finds *finds, const OwLayoutSet *set, OwProgress *progress)
{
    guint n = finds->layouts->len;
    OwLayout *next =
        ow_layout_set_step(set, n > 0 ? finds->layouts->pdata[n - 1] : NULL, OW_NEXT, progress);

    if (!next)
        return OW_RANK_PAST_THE_END;
    g_ptr_array_add(finds->layouts, next);
    finds->n_proven++;
    return OW_RANK_FOUND;
}

/* The edges of a plain graph have lengths, but those are no metres. */
static char *
format_value(const OwNetwork *network, OwMeasure measure, double value)
{
    if (network->properties.is_plain && ow_measure_get_row(measure)->unit == OW_UNIT_METRES)
        return ow_text_printf("%'.6g", value);
    return ow_format_value(network, measure, value);
}

static OwRankOutcome
find_next_by_measure(Finds *finds, const OwFirstLayouts *first, OwProgress *progress)
{
    const OwNetwork *network = ow_layout_set_get_network(first->set);
    guint rank = finds->layouts->len;
    OwRankedLayout found;
    OwRankOutcome outcome = ow_measure_order_find(first->ranks, rank, &found, progress);

    if (outcome == OW_RANK_FOUND) {
        g_ptr_array_add(finds->layouts, found.layout);
        g_ptr_array_add(finds->values, format_value(network, first->measure, found.value));
        finds->n_proven += found.is_proven && finds->n_proven == rank;
        finds->is_sampled |= found.is_sampled;
    }
    return outcome;
}

static Finds
find(const OwFirstLayouts *first, OwProgress *progress)
{
    Finds finds = {.layouts = g_ptr_array_new_with_free_func((GDestroyNotify)ow_layout_unref),
                   .values = g_ptr_array_new_with_free_func(g_free),
                   .outcome = OW_RANK_FOUND};

    while (finds.outcome == OW_RANK_FOUND && finds.layouts->len < first->n &&
           ow_progress_report(progress, (double)finds.layouts->len / first->n))
        finds.outcome = first->ranks ? find_next_by_measure(&finds, first, progress)
                                     : find_next_in_order(&finds, first->set, progress);
    return finds;
}

static char *
state_share(const Finds *finds, const OwFirstLayouts *first, OwProgress *progress)
{
    OwProgress timed = ow_progress_within(progress, first->seconds);
    g_auto(OwCount) shown = ow_count_exact(finds->layouts->len);
    g_auto(OwCount) all = finds->outcome == OW_RANK_PAST_THE_END ? ow_count_copy(&shown)
                          : first->count                         ? ow_count_copy(first->count)
                                         : ow_layout_set_count(first->set, &timed);
    g_autofree char *share = ow_format_count_of(&shown, &all);

    if (!first->ranks)
        /* Translators: %s is such as “12 of 1,920 layouts”. */
        return g_strdup_printf(_("%s, from the first on."), share);
    /* Translators: such as “12 of 1,920 layouts”, and the name of a measure. */
    return g_strdup_printf(_("%s, ordered by “%s”, lowest first."), share,
                           _(ow_measure_get_row(first->measure)->label));
}

static void
add_sentence(GString *text, gboolean applies, const char *sentence)
{
    if (applies)
        g_string_append_printf(text, " %s", sentence);
}

/* All that a reader needs in order to know which layouts these are. */
static char *
state(const Finds *finds, const OwFirstLayouts *first, OwProgress *progress)
{
    const OwNetwork *network = ow_layout_set_get_network(first->set);
    g_autofree char *share = state_share(finds, first, progress);
    g_autofree char *conditions = ow_state_conditions(network);
    g_autofree char *doubt =
        g_strdup_printf(_("From layout %u on, the order is not proven."), finds->n_proven + 1);
    GString *text = g_string_new(share);

    add_sentence(text, finds->n_proven < finds->layouts->len, doubt);
    add_sentence(text, finds->outcome == OW_RANK_OUT_OF_REACH,
                 _("Further layouts are out of reach."));
    add_sentence(text, finds->is_sampled, ow_get_sample_note());
    add_sentence(text, first->ranks && ow_measure_is_illustrative(first->measure, network),
                 ow_get_illustrative_note());
    add_sentence(text, first->hides_mirrors && ow_network_has_mirror_images(network),
                 _("Of two mirror images, only one counts."));
    add_sentence(text, conditions != NULL, conditions);
    return g_string_free(text, FALSE);
}

static gboolean
has_pages(const OwWriter *writer)
{
    return strcmp(writer->ending, ".pdf") == 0;
}

gboolean
ow_writer_check_contact_sheet(const OwWriter *writer, GError **error)
{
    if (has_pages(writer) || strcmp(writer->ending, ".svg") == 0)
        return TRUE;
    g_set_error_literal(error, OW_ERROR, OW_ERROR_USAGE,
                        _("The name of a contact sheet must end in .svg or .pdf"));
    return FALSE;
}

OwContactSheet *
ow_export_dup_contact_sheet(const OwExport *export, const OwFirstLayouts *first,
                            const OwWriter *writer, OwProgress *progress, GError **error)
{
    g_return_val_if_fail(export && export->geometry && export->drawing && writer, NULL);
    g_return_val_if_fail(first && first->n > 0 && first->n <= OW_MOST_CONTACTS, NULL);

    g_auto(Finds) finds = find(first, progress);

    if (!ow_progress_check(progress, error))
        return NULL;
    if (finds.layouts->len == 0) {
        g_set_error_literal(error, OW_ERROR, OW_ERROR_USAGE, _("No layout was found to draw"));
        return NULL;
    }

    g_autofree char *statement = state(&finds, first, progress);
    OwContacts contacts = {export->geometry, finds.layouts, finds.values,
                           export->title,    statement,     has_pages(writer)};

    return ow_contact_sheet_new(&contacts, export->drawing, progress);
}

gboolean
ow_formats_write_contact_sheet(const char *path, const OwWriter *writer, const OwExport *export,
                               const OwFirstLayouts *first, OwProgress *progress, GError **error)
{
    if (!ow_writer_check_contact_sheet(writer, error))
        return FALSE;

    g_autoptr(OwContactSheet) sheet =
        ow_export_dup_contact_sheet(export, first, writer, progress, error);

    if (!sheet)
        return FALSE;

    g_autoptr(GBytes) bytes = has_pages(writer)
                                  ? ow_contact_sheet_to_pdf(sheet, progress)
                                  : ow_page_to_svg(ow_contact_sheet_turn_to(sheet, 0, progress));

    return ow_progress_check(progress, error) && ow_formats_write_bytes(path, bytes, error);
}
