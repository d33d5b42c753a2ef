/* The middle point of a stretch splits the rest, by x and by y in turn. Recursion is log n deep. */
/* NOLINTBEGIN(misc-no-recursion) */
#include "formats/read/import/point-tree.h"

#include <stdlib.h>

typedef struct {
    double reach;
    OwTreeVisitor visit;
    gpointer data;
} Search;

static int
compare_x(const void *a, const void *b)
{
    double one = ((const OwTreePoint *)a)->at.x, other = ((const OwTreePoint *)b)->at.x;

    return (one > other) - (one < other);
}

static int
compare_y(const void *a, const void *b)
{
    double one = ((const OwTreePoint *)a)->at.y, other = ((const OwTreePoint *)b)->at.y;

    return (one > other) - (one < other);
}

static void
build(OwTreePoint *points, guint n, gboolean by_y)
{
    if (n < 2)
        return;
    qsort(points, n, sizeof *points, by_y ? compare_y : compare_x);
    build(points, n / 2, !by_y);
    build(points + n / 2 + 1, n - n / 2 - 1, !by_y);
}

void
ow_point_tree_build(OwTreePoint *points, guint n)
{
    build(points, n, FALSE);
}

/* Each half is searched with only the part of the segment that is within reach of it. */
static void
search(const Search *self, const OwTreePoint *points, guint n, gboolean by_y, OwPoint a, OwPoint b)
{
    if (n == 0)
        return;
    if (by_y ? a.y > b.y : a.x > b.x)
        OW_SWAP(OwPoint, a, b);

    const OwTreePoint *middle = &points[n / 2];
    double low = by_y ? a.y : a.x, high = by_y ? b.y : b.x;
    double split = by_y ? middle->at.y : middle->at.x;
    double below = split - self->reach, above = split + self->reach;

    if (low <= above && high >= below)
        self->visit(middle->index, self->data);
    if (low <= above)
        search(self, points, n / 2, !by_y, a,
               high > above ? ow_point_mix(a, b, (above - low) / (high - low)) : b);
    if (high >= below)
        search(self, middle + 1, n - n / 2 - 1, !by_y,
               low < below ? ow_point_mix(a, b, (below - low) / (high - low)) : a, b);
}

void
ow_point_tree_search(const OwTreePoint *points, guint n, OwPoint a, OwPoint b, double reach,
                     OwTreeVisitor visit, gpointer data)
{
    search(&(Search){reach, visit, data}, points, n, FALSE, a, b);
}
/* NOLINTEND(misc-no-recursion) */
