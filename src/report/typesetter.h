/* Sets text that wraps and runs on from page to page. All of it is plain. Units are pixels. */
#pragma once

#include "render/paint/painter.h"

typedef struct {
    const char *text; /* NULL for an empty cell */
    double share;     /* of the width between the margins */
    OwFont font;      /* without halo or angle */
} OwCell;

typedef struct {
    cairo_t *cr;
    OwPainter *painter;
    OwBox body;    /* of each page */
    double y;      /* where the next thing goes */
    guint page;    /* from 1 */
    guint n_pages; /* 0 on a dry run, which draws nothing and serves to count them */
    const char *footer;
} OwTypesetter;

/* Starts the first page on @cr. Borrows that and @footer, which stands beside each page's number.
 */
void ow_typesetter_init(OwTypesetter *setter, cairo_t *cr, OwPoint paper, const char *footer,
                        guint n_pages);

/* Ends the last page. */
void ow_typesetter_clear(OwTypesetter *setter);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwTypesetter, ow_typesetter_clear)

static inline gboolean
ow_typesetter_draws(const OwTypesetter *setter)
{
    return setter->n_pages > 0;
}

static inline double
ow_typesetter_get_width(const OwTypesetter *setter)
{
    return setter->body.max.x - setter->body.min.x;
}

/* Starts a new page, unless this one is still empty or has @height left. Returns whether it did. */
gboolean ow_typesetter_need(OwTypesetter *setter, double height);

/* Leaves room, except at the top of a page. */
void ow_typesetter_skip(OwTypesetter *setter, double height);

/* Sets cells side by side, on one page if any can hold them. */
void ow_typesetter_add_row(OwTypesetter *setter, const OwCell *cells, guint n_cells);
void ow_typesetter_add_text(OwTypesetter *setter, const char *text, OwFont font);
void ow_typesetter_add_rule(OwTypesetter *setter, double width);
