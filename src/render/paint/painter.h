/* The few marks that every picture is made of. One painter draws them with cairo and another
 * writes them as SVG, so the canvas and the exports cannot drift apart. Units are pixels. */
#pragma once

#include "model/geometry/point.h"

#include <pango/pangocairo.h>

#define OW_FONT_FAMILY "Cantarell, DejaVu Sans, sans-serif"

typedef guint32 OwColor; /* 0xRRGGBBAA */

typedef struct {
    OwColor color;
    double width;
    double dash, gap; /* 0 for a solid line */
} OwPen;

typedef enum { OW_ALIGN_START, OW_ALIGN_MIDDLE, OW_ALIGN_END } OwAlign;

typedef struct {
    OwColor color;
    double size;
    OwAlign align;
    gboolean bold;
    OwColor halo; /* an outline that keeps it legible on a map; 0 for none */
    double angle;
} OwFont;

typedef struct OwPainter OwPainter;

struct OwPainter {
    void (*line)(OwPainter *painter, const OwPoint *points, guint n_points, const OwPen *pen);
    void (*polygon)(OwPainter *painter, const OwPoint *corners, guint n_corners, OwColor color);
    /* Fills what lies inside an odd number of rings. @corners are those of each ring in turn. */
    void (*shape)(OwPainter *painter, const OwPoint *corners, const guint *ring_sizes,
                  guint n_rings, OwColor color);
    void (*disc)(OwPainter *painter, OwPoint centre, double radius, OwColor color);
    /* Fills @box with a colour that is opaque up to @from, and is gone from @to on. */
    void (*veil)(OwPainter *painter, OwBox box, OwPoint from, OwPoint to, OwColor color);
    /* @at lies on the baseline. */
    void (*text)(OwPainter *painter, const char *text, OwPoint at, const OwFont *font);

    /* A group's marks are moved by @offset. @data is NULL, or attribute, value, ... for SVG. */
    void (*begin_group)(OwPainter *painter, OwPoint offset, const char *const *data);
    /* A group whose marks show only inside @box. It too ends with end_group(). */
    void (*begin_clip)(OwPainter *painter, OwBox box);
    void (*end_group)(OwPainter *painter);

    PangoLayout *layout;
};

/* For painters: sets up, and releases, the layout with which text is measured and shaped. */
void ow_painter_init_text(OwPainter *painter);
void ow_painter_clear_text(OwPainter *painter);

/* The width of one line of text. Leaves it in the painter's layout. */
double ow_painter_measure(OwPainter *painter, const char *text, const OwFont *font);

void ow_paint_segment(OwPainter *painter, OwPoint from, OwPoint to, const OwPen *pen);
void ow_paint_box(OwPainter *painter, OwBox box, OwColor color);

/* Shrinks the text if it is wider than @room. */
void ow_paint_fitted(OwPainter *painter, const char *text, OwPoint at, OwFont font, double room);

/* A painter that borrows @cr. Finishing frees it and restores the state of @cr. */
OwPainter *ow_cairo_painter_new(cairo_t *cr);
void ow_cairo_painter_finish(OwPainter *painter);

/* A picture on white paper, which can be drawn into any format. */
typedef struct OwPage OwPage;

struct OwPage {
    const char *title;
    double width, height;
    void (*draw)(const OwPage *page, OwPainter *painter);
    double unit; /* points to a pixel on paper; 0 gives the page the long side of A4 */
};

/* Each draws the page once, and returns the contents of a file for the caller to unref. */
GBytes *ow_page_to_svg(const OwPage *page);
GBytes *ow_page_to_pdf(const OwPage *page);
GBytes *ow_page_to_png(const OwPage *page);

/* Draws the page on @cr, enlarged by @scale. */
void ow_page_paint(const OwPage *page, cairo_t *cr, double scale);
