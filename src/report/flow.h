/* Text that wraps and flows from page to page. All of it is plain. Units are pixels. */
#pragma once

#include "render/painter.h"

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
} OwFlow;

/* Starts the first page on @cr. Borrows that and @footer, which stands beside each page's number.
 */
void ow_flow_init(OwFlow *flow, cairo_t *cr, OwPoint paper, const char *footer, guint n_pages);

/* Ends the last page. */
void ow_flow_clear(OwFlow *flow);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwFlow, ow_flow_clear)

static inline gboolean
ow_flow_draws(const OwFlow *flow)
{
    return flow->n_pages > 0;
}

static inline double
ow_flow_get_width(const OwFlow *flow)
{
    return flow->body.max.x - flow->body.min.x;
}

/* Starts a new page, unless this one is still empty or has @height left. Returns whether it did. */
gboolean ow_flow_need(OwFlow *flow, double height);

/* Leaves room, except at the top of a page. */
void ow_flow_skip(OwFlow *flow, double height);

/* Sets cells side by side, on one page if any can hold them. */
void ow_flow_add_row(OwFlow *flow, const OwCell *cells, guint n_cells);
double ow_flow_measure_row(const OwFlow *flow, const OwCell *cells, guint n_cells);
void ow_flow_add_text(OwFlow *flow, const char *text, OwFont font);
void ow_flow_add_rule(OwFlow *flow, double width);
