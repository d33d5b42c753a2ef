#include "render/paint/label-space.h"

#define CELL 32.0
enum { MOST_CELLS_ACROSS = 256 };

/* A footprint is listed in each cell that its bounds meet. */
typedef struct {
    OwFootprint footprint;
    guint next; /* in its cell, or OW_NONE */
    gboolean is_reserved;
} Entry;

struct OwLabelSpace {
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
cells_of(const OwLabelSpace *label_space, OwFootprint footprint)
{
    OwBox box = ow_footprint_get_bounds(footprint);

    return (Cells){
        strip_at(box.min.x, label_space->n_columns), strip_at(box.min.y, label_space->n_rows),
        strip_at(box.max.x, label_space->n_columns), strip_at(box.max.y, label_space->n_rows)};
}

static void
insert(OwLabelSpace *label_space, OwFootprint footprint, gboolean is_reserved)
{
    Cells cells = cells_of(label_space, footprint);

    for (guint row = cells.top; row <= cells.bottom; row++) {
        for (guint column = cells.left; column <= cells.right; column++) {
            guint *first = &label_space->first[row * label_space->n_columns + column];
            Entry entry = {footprint, *first, is_reserved};

            *first = label_space->entries->len;
            g_array_append_val(label_space->entries, entry);
        }
    }
}

static gboolean
meets(const OwLabelSpace *label_space, OwFootprint footprint, gboolean only_reserved)
{
    const Entry *entries = (const Entry *)label_space->entries->data;
    Cells cells = cells_of(label_space, footprint);

    for (guint row = cells.top; row <= cells.bottom; row++)
        for (guint column = cells.left; column <= cells.right; column++)
            for (guint i = label_space->first[row * label_space->n_columns + column]; i != OW_NONE;
                 i = entries[i].next)
                if ((entries[i].is_reserved || !only_reserved) &&
                    overlap(&entries[i].footprint, &footprint))
                    return TRUE;
    return FALSE;
}

OwLabelSpace *
ow_label_space_new(double width, double height, const OwBox *reserved, guint n_reserved)
{
    OwLabelSpace *label_space = g_new(OwLabelSpace, 1);

    label_space->n_columns = strip_at(width, MOST_CELLS_ACROSS) + 1;
    label_space->n_rows = strip_at(height, MOST_CELLS_ACROSS) + 1;
    label_space->first =
        ow_indices_new((gsize)label_space->n_columns * label_space->n_rows, OW_NONE);
    label_space->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint i = 0; i < n_reserved; i++) {
        OwPoint middle = ow_point_mix(reserved[i].min, reserved[i].max, 0.5);
        OwPoint reach = ow_point_sub(reserved[i].max, middle);

        if (!ow_box_is_empty(reserved[i]))
            insert(label_space, (OwFootprint){middle, {1, 0}, reach.x, reach.y}, TRUE);
    }
    return label_space;
}

void
ow_label_space_free(OwLabelSpace *label_space)
{
    g_array_unref(label_space->entries);
    g_free(label_space->first);
    g_free(label_space);
}

gboolean
ow_label_space_is_free(const OwLabelSpace *label_space, OwFootprint footprint)
{
    return !label_space || !meets(label_space, footprint, FALSE);
}

void
ow_label_space_add(OwLabelSpace *label_space, OwFootprint footprint)
{
    if (label_space)
        insert(label_space, footprint, FALSE);
}

gboolean
ow_label_space_claim(OwLabelSpace *label_space, OwFootprint footprint)
{
    if (!ow_label_space_is_free(label_space, footprint))
        return FALSE;
    ow_label_space_add(label_space, footprint);
    return TRUE;
}

gboolean
ow_label_space_seize(OwLabelSpace *label_space, OwFootprint footprint)
{
    if (label_space && meets(label_space, footprint, TRUE))
        return FALSE;
    ow_label_space_add(label_space, footprint);
    return TRUE;
}

gboolean
ow_label_space_reserve(OwLabelSpace *label_space, OwFootprint footprint)
{
    if (label_space && meets(label_space, footprint, TRUE))
        return FALSE;
    if (label_space)
        insert(label_space, footprint, TRUE);
    return TRUE;
}
