#include "app/panels/overview/scatter.h"

#include "base/text.h"
#include "render/map/route.h"

/* In pixels. A front's dot or a landmark is meant even if a dot of the cloud is so much nearer. */
enum { SPOT = 4, REACH = 12, PREFERENCE = 4, NUMBER_ROOM = 24 };

/* Up to so many dots have their numbers of layouts written beside them. */
enum { FEW_DOTS = 80 };

static const OwPlotPoint *
point_of(const GArray *points, guint index)
{
    return &g_array_index(points, OwPlotPoint, index);
}

static const OwDot *
dot_of(const GArray *dots, guint index)
{
    return &g_array_index(dots, OwDot, index);
}

static void
fit_axes(OwScatter *self, OwBox box)
{
    const OwOverviewFindings *findings = self->findings;

    ow_axes_init(self->axes, findings->measures, box);
    for (guint axis = 0; axis < 2; axis++)
        if (ow_measure_is_illustrative(findings->measures[axis],
                                       ow_layout_set_get_network(findings->set)))
            self->axes[axis].title = _("Total time (illustrative)");
    for (guint i = 0; i < findings->spread->len; i++)
        ow_axes_include(self->axes, point_of(findings->spread, i)->values);
    for (guint i = 0; i < findings->front->len; i++)
        ow_axes_include(self->axes, point_of(findings->front, i)->values);
    for (guint i = 0; i < findings->landmarks->len; i++)
        ow_axes_include(self->axes, g_array_index(findings->landmarks, OwLandmark, i).point.values);
}

/* For each square of the plot, 1 more than the index of its dot in the cloud, or 0. */
typedef struct {
    guint *dots;
    guint n_columns;
} Spots;

/* Gives @dot the place of its point, and lends the spot there. NULL if it has no place. */
static guint *
locate(const OwScatter *self, const Spots *spots, OwDot *dot)
{
    if (!isfinite(dot->point->values[0]) || !isfinite(dot->point->values[1]))
        return NULL;
    dot->at = ow_axes_place(self->axes, dot->point->values);
    return &spots->dots[(guint)((self->axes[1].from - dot->at.y) / SPOT) * spots->n_columns +
                        (guint)((dot->at.x - self->axes[0].from) / SPOT)];
}

static void
add_to_cloud(OwScatter *self, const Spots *spots, OwDot dot)
{
    guint *spot = locate(self, spots, &dot);

    if (!spot)
        return;
    if (*spot == 0)
        *spot = g_array_append_val(self->cloud, dot)->len;

    guint n = ++g_array_index(self->cloud, OwDot, *spot - 1).n_layouts;

    self->most_on_a_spot = MAX(self->most_on_a_spot, n);
}

static void
add_over_cloud(OwScatter *self, const Spots *spots, GArray *dots, OwDot dot)
{
    const guint *spot = locate(self, spots, &dot);

    if (!spot)
        return;
    dot.n_layouts = *spot ? dot_of(self->cloud, *spot - 1)->n_layouts : 0;
    g_array_append_val(dots, dot);
}

OwScatter *
ow_scatter_new(const OwOverviewFindings *findings, double width, double height)
{
    OwScatter *self = g_new0(OwScatter, 1);

    self->findings = findings;
    self->cloud = g_array_new(FALSE, FALSE, sizeof(OwDot));
    self->front = g_array_new(FALSE, FALSE, sizeof(OwDot));
    self->landmarks = g_array_new(FALSE, FALSE, sizeof(OwDot));
    fit_axes(self, (OwBox){{0, 0}, {width, height}});

    guint n_columns = (guint)((self->axes[0].to - self->axes[0].from) / SPOT) + 1;
    guint n_rows = (guint)((self->axes[1].from - self->axes[1].to) / SPOT) + 1;
    Spots spots = {g_new0(guint, (gsize)n_columns * n_rows), n_columns};

    for (guint i = 0; i < findings->spread->len; i++)
        add_to_cloud(self, &spots, (OwDot){.point = point_of(findings->spread, i)});
    for (guint i = 0; i < findings->front->len; i++)
        add_over_cloud(self, &spots, self->front,
                       (OwDot){.point = point_of(findings->front, i), .is_on_front = TRUE});
    for (guint i = 0; i < findings->landmarks->len; i++) {
        const OwLandmark *landmark = &g_array_index(findings->landmarks, OwLandmark, i);

        add_over_cloud(self, &spots, self->landmarks,
                       (OwDot){.point = &landmark->point, .landmark = landmark});
    }
    g_free(spots.dots);
    return self;
}

void
ow_scatter_free(OwScatter *scatter)
{
    g_array_unref(scatter->cloud);
    g_array_unref(scatter->front);
    g_array_unref(scatter->landmarks);
    g_free(scatter);
}

const OwDot *
ow_scatter_find(const OwScatter *scatter, OwPoint pixel)
{
    const GArray *layers[] = {scatter->landmarks, scatter->front, scatter->cloud};
    const OwDot *best = NULL;
    double least = REACH;

    for (guint layer = 0; layer < G_N_ELEMENTS(layers); layer++) {
        for (guint i = 0; i < layers[layer]->len; i++) {
            const OwDot *dot = dot_of(layers[layer], i);
            double distance = ow_point_distance(dot->at, pixel) -
                              (layers[layer] == scatter->cloud ? 0 : PREFERENCE);

            if (distance < least) {
                least = distance;
                best = dot;
            }
        }
    }
    return best;
}

/* Whether no other dot lies where the number of @dot goes. */
static gboolean
has_room_for_number(const OwScatter *self, const OwDot *dot)
{
    OwBox room = {{dot->at.x - 2, dot->at.y - 9}, {dot->at.x + NUMBER_ROOM, dot->at.y + 9}};

    for (guint i = 0; i < self->cloud->len; i++)
        if (dot_of(self->cloud, i) != dot && ow_box_contains(room, dot_of(self->cloud, i)->at))
            return FALSE;
    return TRUE;
}

static void
draw_cloud(const OwScatter *self, OwPainter *painter, const OwPalette *palette)
{
    gboolean is_sparse = self->cloud->len <= FEW_DOTS;
    OwFont font = {.color = palette->faint_ink, .size = 10};

    for (guint i = 0; i < self->cloud->len; i++) {
        const OwDot *dot = dot_of(self->cloud, i);
        double weight = sqrt((dot->n_layouts - 1.0) / MAX(self->most_on_a_spot - 1, 3));
        double radius = is_sparse ? 3 + 3 * weight : 1.6 + 2.6 * weight;

        painter->disc(painter, dot->at, radius,
                      ow_color_with_alpha(palette->open, (is_sparse ? 0.55 : 0.4) + 0.4 * weight));
        if (is_sparse && dot->n_layouts > 1 && has_room_for_number(self, dot)) {
            g_autofree char *number = ow_text_printf("×%'u", dot->n_layouts);

            painter->text(painter, number, (OwPoint){dot->at.x + 9, dot->at.y + 3.5}, &font);
        }
    }
}

/* As stairs, since nothing lies between two of its points; dashed while it may yet be beaten. */
static void
draw_front(const OwScatter *self, OwPainter *painter, const OwPalette *palette)
{
    double dash = self->findings->is_front_proven ? 0 : 3;
    OwPen pen = {.color = palette->rare, .width = 1.2, .dash = dash, .gap = dash};
    double reach = self->front->len > FEW_DOTS ? 3 : 5;

    for (guint i = 1; i < self->front->len; i++) {
        OwPoint from = dot_of(self->front, i - 1)->at, to = dot_of(self->front, i)->at;

        painter->line(painter, (OwPoint[]){from, {to.x, from.y}, to}, 3, &pen);
    }
    for (guint i = 0; i < self->front->len; i++) {
        double x = dot_of(self->front, i)->at.x, y = dot_of(self->front, i)->at.y;

        painter->polygon(
            painter, (OwPoint[]){{x - reach, y}, {x, y - reach}, {x + reach, y}, {x, y + reach}}, 4,
            palette->rare);
    }
}

void
ow_scatter_draw_ground(const OwScatter *scatter, OwPainter *painter, const OwPalette *palette)
{
    ow_axes_draw(scatter->axes, ow_layout_set_get_network(scatter->findings->set), painter,
                 palette);
    draw_cloud(scatter, painter, palette);
    draw_front(scatter, painter, palette);
}

void
ow_dot_encircle(const OwDot *dot, OwPainter *painter, double radius, OwColor color)
{
    OwStyle style = {.painter = painter, .clip = ow_box_around(dot->at, 2 * radius)};

    ow_draw_ring(&style, dot->at, radius, &(OwPen){.color = color, .width = 1.6});
}

static void
draw_star(OwPainter *painter, OwPoint centre, double radius, OwColor color)
{
    OwPoint corners[10];

    for (guint i = 0; i < 10; i++) {
        double angle = G_PI * i / 5, reach = i % 2 ? 0.45 * radius : radius;

        corners[i] = (OwPoint){centre.x + reach * sin(angle), centre.y - reach * cos(angle)};
    }
    painter->polygon(painter, corners, 10, color);
}

void
ow_scatter_draw_landmarks(const OwScatter *scatter, OwPainter *painter, const OwPalette *palette)
{
    OwFont font = {.color = palette->ink, .size = 11, .bold = TRUE, .halo = palette->paper};

    for (guint i = 0; i < scatter->landmarks->len; i++) {
        const OwDot *dot = dot_of(scatter->landmarks, i);
        gboolean is_far_right = dot->at.x > scatter->axes[0].to - 60;

        switch (dot->landmark->kind) {
        case OW_LANDMARK_TODAY:
            font.align = is_far_right ? OW_ALIGN_END : OW_ALIGN_START;
            ow_paint_box(painter, ow_box_around(dot->at, 3.5), palette->ink);
            painter->text(painter, _("Today"),
                          (OwPoint){dot->at.x + (is_far_right ? -11 : 11), dot->at.y - 4}, &font);
            break;
        case OW_LANDMARK_STAR:
            draw_star(painter, dot->at, 9, palette->changed_edge);
            draw_star(painter, dot->at, 6.5, palette->changed);
            break;
        case OW_LANDMARK_SHOWN:
            ow_dot_encircle(dot, painter, 8, palette->ink);
            break;
        }
    }
}

void
ow_scatter_draw_limits(const OwScatter *scatter, const double limits[2], OwPainter *painter,
                       const OwPalette *palette)
{
    const OwAxis *x = &scatter->axes[0], *y = &scatter->axes[1];
    OwPoint at = ow_axes_place(scatter->axes, limits);
    OwColor veil = ow_color_with_alpha(palette->paper, 0.75);

    /* The line passes outside the dots that are just kept. */
    at = (OwPoint){CLAMP(at.x + SPOT, x->from, x->to), CLAMP(at.y - 1, y->to, y->from)};
    ow_paint_box(painter, (OwBox){{x->from + 1, y->to}, {x->to, at.y}}, veil);
    ow_paint_box(painter, (OwBox){{at.x, at.y}, {x->to, y->from - 1}}, veil);
    ow_paint_box(painter, (OwBox){{x->from, at.y}, {at.x, y->from}},
                 ow_color_with_alpha(palette->open, 0.12));
    painter->line(painter, (OwPoint[]){{x->from, at.y}, at, {at.x, y->from}}, 3,
                  &(OwPen){.color = palette->open, .width = 1.5});
}
