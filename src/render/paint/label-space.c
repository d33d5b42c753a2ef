#include "render/paint/label-space.h"

#define CELL 32.0
enum { MOST_CELLS_ACROSS = 256 };

/* A footprint is listed in each cell that its bounds meet. */
typedef struct {
    OwFootprint footprint;
    guint next; /* in its cell, or OW_NONE */
    gboolean is_reserved;
} Entry;

struct OwCover {
    GArray *entries;
    guint *first; /* for each cell */
    guint n_columns, n_rows;
};

typedef struct {
    guint left, top, right, bottom;
} Cells;

static double
reach_towards(const OwFootprint *footprint, OwPoint axis)
{
    OwPoint heading = footprint->heading;

    return footprint->along * fabs(heading.x * axis.x + heading.y * axis.y) +
           footprint->across * fabs(heading.x * axis.y - heading.y * axis.x);
}

OwBox
ow_footprint_get_bounds(OwFootprint footprint)
{
    OwPoint reach = {reach_towards(&footprint, (OwPoint){1, 0}),
                     reach_towards(&footprint, (OwPoint){0, 1})};

    return (OwBox){ow_point_sub(footprint.middle, reach), ow_point_add(footprint.middle, reach)};
}

/* Two rectangles are apart just if they are so along a side of one. */
static gboolean
overlap(const OwFootprint *a, const OwFootprint *b)
{
    const OwPoint axes[] = {
        a->heading, {-a->heading.y, a->heading.x}, b->heading, {-b->heading.y, b->heading.x}};
    OwPoint between = ow_point_sub(b->middle, a->middle);

    for (guint i = 0; i < G_N_ELEMENTS(axes); i++)
        if (fabs(between.x * axes[i].x + between.y * axes[i].y) >=
            reach_towards(a, axes[i]) + reach_towards(b, axes[i]))
            return FALSE;
    return TRUE;
}

/* The outermost strips take in all that lies beyond them. */
static guint
strip_at(double offset, guint n_strips)
{
    return offset > 0 ? (guint)MIN(offset / CELL, n_strips - 1) : 0;
}

static Cells
cells_of(const OwCover *cover, OwFootprint footprint)
{
    OwBox box = ow_footprint_get_bounds(footprint);

    return (Cells){strip_at(box.min.x, cover->n_columns), strip_at(box.min.y, cover->n_rows),
                   strip_at(box.max.x, cover->n_columns), strip_at(box.max.y, cover->n_rows)};
}

static void
insert(OwCover *cover, OwFootprint footprint, gboolean is_reserved)
{
    Cells cells = cells_of(cover, footprint);

    for (guint row = cells.top; row <= cells.bottom; row++) {
        for (guint column = cells.left; column <= cells.right; column++) {
            guint *first = &cover->first[row * cover->n_columns + column];
            Entry entry = {footprint, *first, is_reserved};

            *first = cover->entries->len;
            g_array_append_val(cover->entries, entry);
        }
    }
}

static gboolean
meets(const OwCover *cover, OwFootprint footprint, gboolean only_reserved)
{
    const Entry *entries = (const Entry *)cover->entries->data;
    Cells cells = cells_of(cover, footprint);

    for (guint row = cells.top; row <= cells.bottom; row++)
        for (guint column = cells.left; column <= cells.right; column++)
            for (guint i = cover->first[row * cover->n_columns + column]; i != OW_NONE;
                 i = entries[i].next)
                if ((entries[i].is_reserved || !only_reserved) &&
                    overlap(&entries[i].footprint, &footprint))
                    return TRUE;
    return FALSE;
}

OwCover *
ow_cover_new(double width, double height, const OwBox *reserved, guint n_reserved)
{
    OwCover *cover = g_new(OwCover, 1);

    cover->n_columns = strip_at(width, MOST_CELLS_ACROSS) + 1;
    cover->n_rows = strip_at(height, MOST_CELLS_ACROSS) + 1;
    cover->first = ow_indices_new((gsize)cover->n_columns * cover->n_rows, OW_NONE);
    cover->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint i = 0; i < n_reserved; i++) {
        OwPoint middle = ow_point_mix(reserved[i].min, reserved[i].max, 0.5);
        OwPoint reach = ow_point_sub(reserved[i].max, middle);

        if (!ow_box_is_empty(reserved[i]))
            insert(cover, (OwFootprint){middle, {1, 0}, reach.x, reach.y}, TRUE);
    }
    return cover;
}

void
ow_cover_free(OwCover *cover)
{
    g_array_unref(cover->entries);
    g_free(cover->first);
    g_free(cover);
}

gboolean
ow_cover_is_free(const OwCover *cover, OwFootprint footprint)
{
    return !cover || !meets(cover, footprint, FALSE);
}

void
ow_cover_add(OwCover *cover, OwFootprint footprint)
{
    if (cover)
        insert(cover, footprint, FALSE);
}

gboolean
ow_cover_claim(OwCover *cover, OwFootprint footprint)
{
    if (!ow_cover_is_free(cover, footprint))
        return FALSE;
    ow_cover_add(cover, footprint);
    return TRUE;
}

gboolean
ow_cover_seize(OwCover *cover, OwFootprint footprint)
{
    if (cover && meets(cover, footprint, TRUE))
        return FALSE;
    ow_cover_add(cover, footprint);
    return TRUE;
}

gboolean
ow_cover_reserve(OwCover *cover, OwFootprint footprint)
{
    if (cover && meets(cover, footprint, TRUE))
        return FALSE;
    if (cover)
        insert(cover, footprint, TRUE);
    return TRUE;
}
