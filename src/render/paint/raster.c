/* Pages as PDF and PNG, through cairo. */
#include "render/paint/painter.h"

#include <cairo-pdf.h>

#define A4_LONG_SIDE 842.0   /* points */
#define PNG_LONG_SIDE 3000.0 /* pixels; enough for print */

static cairo_status_t
append(void *array, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(array, data, length);
    return CAIRO_STATUS_SUCCESS;
}

void
ow_page_paint(const OwPage *page, cairo_t *cr, double scale)
{
    cairo_save(cr);
    cairo_scale(cr, scale, scale);

    OwPainter *painter = ow_cairo_painter_new(cr);
    ow_paint_box(painter, (OwBox){{0, 0}, {page->width + 1, page->height + 1}}, 0xffffffff);
    page->draw(page, painter);
    ow_cairo_painter_finish(painter);
    cairo_restore(cr);
}

static void
paint_on(const OwPage *page, cairo_surface_t *surface, double scale)
{
    cairo_t *cr = cairo_create(surface);

    ow_page_paint(page, cr, scale);
    cairo_destroy(cr);
}

GBytes *
ow_page_to_pdf(const OwPage *page)
{
    g_return_val_if_fail(page && page->draw, NULL);

    GByteArray *pdf = g_byte_array_new();
    double scale = page->unit > 0 ? page->unit : A4_LONG_SIDE / MAX(page->width, page->height);
    cairo_surface_t *surface =
        cairo_pdf_surface_create_for_stream(append, pdf, page->width * scale, page->height * scale);

    cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, page->title);
    paint_on(page, surface, scale);
    cairo_surface_destroy(surface);
    return g_byte_array_free_to_bytes(pdf);
}

GBytes *
ow_page_to_png(const OwPage *page)
{
    g_return_val_if_fail(page && page->draw, NULL);

    GByteArray *png = g_byte_array_new();
    double scale = PNG_LONG_SIDE / MAX(page->width, page->height);
    cairo_surface_t *surface = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)lround(page->width * scale), (int)lround(page->height * scale));

    paint_on(page, surface, scale);
    cairo_surface_write_to_png_stream(surface, append, png);
    cairo_surface_destroy(surface);
    return g_byte_array_free_to_bytes(png);
}
