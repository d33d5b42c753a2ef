#include "render/paint/viewport.h"

#include "base/text.h"

#define MIN_SCALE 1e-7
#define MAX_SCALE 1e3
#define FARTHEST_CENTRE 1e11 /* metres: the edge of the world, seen from afar */

gboolean
ow_viewport_is_valid(const OwViewport *view)
{
    return view->scale >= MIN_SCALE && view->scale <= MAX_SCALE &&
           fabs(view->centre.x) + fabs(view->centre.y) <= FARTHEST_CENTRE && view->width >= 0 &&
           view->height >= 0 && isfinite(view->width + view->height);
}

OwBox
ow_viewport_get_bounds(const OwViewport *view, double margin)
{
    return (OwBox){ow_viewport_to_world(view, (OwPoint){-margin, view->height + margin}),
                   ow_viewport_to_world(view, (OwPoint){view->width + margin, -margin})};
}

void
ow_viewport_fit(OwViewport *view, OwBox bounds, double margin)
{
    if (ow_box_is_empty(bounds))
        bounds = (OwBox){{0, 0}, {0, 0}};

    OwPoint size = ow_point_sub(bounds.max, bounds.min);
    double across = MAX(view->width - 2 * margin, 1) / size.x;
    double down = MAX(view->height - 2 * margin, 1) / size.y;

    view->centre = ow_point_mix(bounds.min, bounds.max, 0.5);
    view->scale = isinf(MIN(across, down)) ? 1 : CLAMP(MIN(across, down), MIN_SCALE, MAX_SCALE);
}

void
ow_viewport_pan(OwViewport *view, OwPoint pixels)
{
    view->centre.x -= pixels.x / view->scale;
    view->centre.y += pixels.y / view->scale;
}

void
ow_viewport_zoom(OwViewport *view, double factor, OwPoint anchor)
{
    OwPoint place = ow_viewport_to_world(view, anchor);

    view->scale = CLAMP(view->scale * factor, MIN_SCALE, MAX_SCALE);
    ow_viewport_pan(view, ow_point_sub(anchor, ow_viewport_to_screen(view, place)));
}

double
ow_round_step(double limit)
{
    double power = pow(10, floor(log10(limit)));

    return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
}

char *
ow_format_distance(double metres)
{
    gboolean in_km = metres >= 10000 || (metres >= 1000 && fmod(metres, 1000) == 0);
    double amount = in_km ? metres / 1000 : metres;
    gboolean is_whole = amount >= 100 || amount == floor(amount);
    g_autofree char *number =
        is_whole ? ow_text_printf("%'.0f", amount) : g_strdup_printf("%.3g", amount);

    return g_strdup_printf(in_km ? _("%s km") : _("%s m"), number);
}
