#include "formats/read/finish/outline.h"

enum { N_STRIPS = 128 };

struct OwOutline {
    OwBox bounds, rows[N_STRIPS], columns[N_STRIPS];
};

static guint
strip_of(double value, double least, double most)
{
    double strip = (value - least) / (most - least) * N_STRIPS;

    return strip > 0 ? (guint)MIN(strip, N_STRIPS - 1) : 0;
}

static void
include_in_strips(OwBox *strips, guint one, guint other, OwPoint a, OwPoint b)
{
    for (guint i = MIN(one, other); i <= MAX(one, other); i++) {
        ow_box_include(&strips[i], a);
        ow_box_include(&strips[i], b);
    }
}

OwOutline *
ow_outline_new(const OwNetwork *network, const guint8 *is_included)
{
    OwOutline *self = g_new(OwOutline, 1);

    self->bounds = OW_BOX_EMPTY;
    for (guint i = 0; i < N_STRIPS; i++)
        self->rows[i] = self->columns[i] = OW_BOX_EMPTY;
    for (guint v = 0; v < network->n_nodes; v++)
        ow_box_include(&self->bounds, network->nodes[v].at);

    OwPoint min = self->bounds.min, max = self->bounds.max;
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        OwPoint a = network->nodes[road->from].at;

        if (is_included && !(is_included[road->from] && is_included[road->to]))
            continue;
        for (guint i = 0; i <= road->n_bends; i++) {
            OwPoint b = i < road->n_bends ? road->bends[i] : network->nodes[road->to].at;

            include_in_strips(self->rows, strip_of(a.y, min.y, max.y), strip_of(b.y, min.y, max.y),
                              a, b);
            include_in_strips(self->columns, strip_of(a.x, min.x, max.x),
                              strip_of(b.x, min.x, max.x), a, b);
            a = b;
        }
    }
    return self;
}

double
ow_outline_get_size(const OwOutline *outline)
{
    return ow_point_distance(outline->bounds.min, outline->bounds.max);
}

gboolean
ow_outline_encloses(const OwOutline *outline, OwPoint at, double margin)
{
    OwPoint min = outline->bounds.min, max = outline->bounds.max;
    const OwBox *row = &outline->rows[strip_of(at.y, min.y, max.y)];
    const OwBox *column = &outline->columns[strip_of(at.x, min.x, max.x)];

    return row->min.x + margin < at.x && at.x < row->max.x - margin &&
           column->min.y + margin < at.y && at.y < column->max.y - margin;
}
