#include "report/pages.h"

#include "report/chapters.h"
#include "report/maps.h"

#include <cairo-pdf.h>

static const struct {
    double size;
    gboolean is_bold;
    double above, below;
} voices[] = {
    [OW_TITLE] = {28, TRUE, 0, 2},    [OW_CHAPTER] = {21, TRUE, 26, 6},
    [OW_HEADING] = {15, TRUE, 14, 4}, [OW_BODY] = {13, FALSE, 0, 5},
    [OW_STRONG] = {13, TRUE, 5, 1},   [OW_NOTE] = {11, FALSE, 0, 4},
};

OwFont
ow_voice_get_font(OwVoice voice)
{
    const OwPalette *palette = ow_palette_for_paper();

    return (OwFont){.color = voice == OW_NOTE ? palette->faint_ink : palette->ink,
                    .size = voices[voice].size,
                    .bold = voices[voice].is_bold};
}

void
ow_say(const OwDesk *desk, OwVoice voice, const char *text)
{
    ow_typesetter_skip(desk->setter, voices[voice].above);
    if (voices[voice].is_bold)
        ow_typesetter_need(desk->setter, 6 * voices[voice].size);
    ow_typesetter_add_text(desk->setter, text, ow_voice_get_font(voice));
    ow_typesetter_skip(desk->setter, voices[voice].below);
}

static cairo_status_t
keep_bytes(void *pdf, const unsigned char *bytes, unsigned int n_bytes)
{
    g_byte_array_append(pdf, bytes, n_bytes);
    return CAIRO_STATUS_SUCCESS;
}

/* Returns the number of pages. With @n_pages 0, it only counts them. */
static guint
write_pages(OwDesk desk, cairo_t *cr, OwPoint paper, guint n_pages, OwProgress *progress)
{
    guint n = desk.report->n_proposals;
    g_auto(OwTypesetter) setter;

    ow_typesetter_init(&setter, cr,
                       (OwPoint){paper.x / OW_POINTS_PER_PIXEL, paper.y / OW_POINTS_PER_PIXEL},
                       desk.report->comparison->title, n_pages);
    desk.setter = &setter;
    ow_write_summary(&desk);
    if (desk.report->comparison->has_today)
        ow_write_today(&desk);
    if (desk.report->comparison->today_flows)
        ow_write_traffic_today(&desk);
    for (guint i = 0; i < n && !ow_progress_is_cancelled(progress); i++)
        ow_write_proposal(&desk, i);
    ow_write_methods(&desk);
    return setter.page;
}

GBytes *
ow_report_to_pdf(const OwReport *report, OwPaper paper, GDateTime *date, OwProgress *progress)
{
    g_return_val_if_fail(report && date, NULL);

    /* Translators: the date of a report; see g_date_time_format(). */
    g_autofree char *day = g_date_time_format(date, _("%-d %B %Y"));
    g_autoptr(GPtrArray) figures = g_ptr_array_new_with_free_func((GDestroyNotify)ow_figure_free);
    g_autofree guint *first_pages = ow_indices_new(report->n_proposals, 0);
    OwDesk desk = {NULL, report, day, ow_report_find_extent(report), figures, first_pages};
    OwPoint size = ow_paper_get_size(paper);
    g_autoptr(GByteArray) pdf = g_byte_array_new();
    cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(keep_bytes, pdf, size.x, size.y);
    cairo_t *cr = cairo_create(surface);

    for (guint i = 0; i <= report->n_proposals; i++)
        g_ptr_array_add(figures,
                        ow_report_dup_figure(report, i < report->n_proposals ? i : OW_NONE));
    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, report->comparison->title);
    cairo_scale(cr, OW_POINTS_PER_PIXEL, OW_POINTS_PER_PIXEL);
    write_pages(desk, cr, size, write_pages(desk, cr, size, 0, progress), progress);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return ow_progress_is_cancelled(progress) ? NULL
                                              : g_byte_array_free_to_bytes(g_steal_pointer(&pdf));
}

gboolean
ow_report_fits_path(const char *path)
{
    const char *ending = strrchr(path, '.');

    return ending && g_ascii_strcasecmp(ending, ".pdf") == 0;
}
