#include "report/maps.h"

#include "render/page/legend.h"
#include "render/page/sheet.h"

#define TALLEST_MAP 0.64     /* of a page's height */
#define TALLEST_TRAFFIC 0.44 /* which leaves room for the streets that gain and lose */
#define LOWEST_MAP 0.36
#define CLOSE_UP_HEIGHT 195.0
#define TALLEST_DETOUR 345.0
#define CLOSE_UP_ROADS 4.0 /* of typical length, across */
#define LEAST_ENLARGEMENT 2.0
#define MOST_WIDENING 3.0
#define GAP 10.0
#define PIN_WIDTH 24.0
#define LEGEND_SIZE 0.85
#define CREDIT_HEIGHT 18.0

enum { MOST_CLOSE_UPS = 12 };

static void
mark_culprits(OwScene *scene, const OwObstacle *culprits)
{
    for (guint i = 0; i < culprits->roads->len; i++)
        scene->road_marks[g_array_index(culprits->roads, guint, i)] |= OW_MARK_CULPRIT;
    for (guint i = 0; i < culprits->nodes->len; i++)
        scene->node_marks[g_array_index(culprits->nodes, guint, i)] |= OW_MARK_CULPRIT;
}

/* Those on whose busiest road there are most. */
static const OwShortcuts *
find_busiest(const OwReport *report)
{
    const OwShortcuts *busiest = report->shortcuts;
    guint most = 0;

    for (guint i = 0; i <= report->n_proposals; i++) {
        const OwShortcuts *shortcuts =
            i < report->n_proposals ? report->proposals[i].shortcuts : report->shortcuts;

        for (guint r = 0; r < ow_report_get_network(report)->n_roads; r++) {
            busiest = shortcuts->by_road[r] > most ? shortcuts : busiest;
            most = MAX(most, shortcuts->by_road[r]);
        }
    }
    return busiest;
}

/* Without bands. */
static OwFigure *
figure_new(const OwReport *report, guint index)
{
    const OwComparison *comparison = report->comparison;
    const OwScoredLayout *chosen = index == OW_NONE ? NULL : ow_comparison_get(comparison, index);
    OwShow changes = comparison->has_today ? OW_SHOW_CHANGES : 0;
    OwFigure *figure =
        chosen ? ow_figure_new(chosen->geometry, chosen->layout, changes | OW_SHOW_SCENERY)
               : ow_figure_new(comparison->town, comparison->town_layout, OW_SHOW_SCENERY);

    figure->scene->omits_unseen = TRUE;
    return figure;
}

OwFigure *
ow_report_dup_figure(const OwReport *report, guint index)
{
    gboolean is_today = index == OW_NONE;
    OwFigure *figure = figure_new(report, index);

    if (report->shortcuts)
        ow_scene_show_shortcuts(figure->scene,
                                is_today ? report->shortcuts : report->proposals[index].shortcuts,
                                find_busiest(report));
    if (!is_today && report->proposals[index].chosen.culprits)
        mark_culprits(figure->scene, report->proposals[index].chosen.culprits);
    return figure;
}

/* The text counts all of today's shortcuts, so the map shows them unless that dwarfs the changes.
 */
static OwBox
take_in_shortcuts(const OwReport *report, OwBox extent)
{
    const OwGeometry *town = report->comparison->town;
    OwBox wider = extent;

    for (guint r = 0; r < town->network->n_roads; r++)
        if (report->shortcuts->by_road[r] > 0)
            ow_box_cover(&wider, town->boxes[r]);
    return ow_point_distance(wider.min, wider.max) <=
                   MOST_WIDENING * ow_point_distance(extent.min, extent.max)
               ? wider
               : extent;
}

OwBox
ow_report_find_extent(const OwReport *report)
{
    const OwComparison *comparison = report->comparison;
    OwBox extent = OW_BOX_EMPTY;

    for (guint i = 0; comparison->has_today && i < report->n_proposals; i++) {
        const OwScoredLayout *chosen = ow_comparison_get(comparison, i);
        OwBox changes = ow_frame_changes(chosen->geometry, chosen->layout);

        if (!ow_box_is_empty(changes))
            ow_box_cover(&extent, changes);
    }
    if (ow_box_is_empty(extent) || ow_network_has_picked_area(ow_report_get_network(report)))
        ow_box_cover(&extent, ow_sheet_frame(comparison->geometry));
    return report->shortcuts ? take_in_shortcuts(report, extent) : extent;
}

static OwViewport
fit(const OwTypesetter *setter, double height, OwBox extent)
{
    return ow_figure_fit((OwBox){{0, 0}, {ow_typesetter_get_width(setter), height}}, extent);
}

/* As tall as the shape of the extent asks, within limits. */
static OwViewport
fit_overview(const OwTypesetter *setter, OwBox extent, double tallest)
{
    OwPoint span = ow_point_sub(extent.max, extent.min);
    double page = setter->body.max.y - setter->body.min.y;
    double height = span.x > 0 ? ow_typesetter_get_width(setter) * span.y / span.x + 80 : page;

    return fit(setter, round(CLAMP(height, LOWEST_MAP * page, tallest * page)), extent);
}

static void
add_credit(OwTypesetter *setter, const OwFigure *figure)
{
    const char *credit = figure->scene->geometry->network->properties.credit;
    OwFont font = {.color = figure->scene->palette->faint_ink, .size = 10, .align = OW_ALIGN_END};

    if (credit)
        ow_typesetter_add_text(setter, credit, font);
}

static void
add_map(OwTypesetter *setter, const OwFigure *figure, OwViewport view)
{
    OwLegend legend = {0};

    ow_legend_collect(&legend, figure->scene, &view);

    double legend_height = ow_legend_measure(&legend, setter->painter, view.width, LEGEND_SIZE);

    ow_typesetter_need(setter, view.height + CREDIT_HEIGHT + legend_height + 6);
    if (ow_typesetter_draws(setter))
        ow_figure_draw(figure, setter->painter, (OwPoint){setter->body.min.x, setter->y}, &view, 1);
    setter->y += view.height + 2;
    add_credit(setter, figure);
    if (ow_typesetter_draws(setter))
        ow_legend_draw(&legend, setter->painter, (OwPoint){setter->body.min.x, setter->y + 4},
                       view.width, LEGEND_SIZE);
    setter->y += legend_height + 4;
}

void
ow_typesetter_add_map(OwTypesetter *setter, const OwFigure *figure, OwBox extent)
{
    add_map(setter, figure, fit_overview(setter, extent, TALLEST_MAP));
}

void
ow_typesetter_add_traffic(OwTypesetter *setter, const OwReport *report, guint index)
{
    const OwComparison *comparison = report->comparison;
    gboolean is_today = index == OW_NONE;
    g_autoptr(OwFigure) figure = figure_new(report, index);

    ow_comparison_show_traffic(comparison, index, is_today ? OW_SHOW_FLOWS : OW_SHOW_FLOW_CHANGE,
                               figure->scene);
    add_map(setter, figure,
            fit_overview(setter, ow_comparison_frame_traffic(comparison),
                         is_today ? TALLEST_MAP : TALLEST_TRAFFIC));
}

static gboolean
is_in_view(const GArray *views, OwBox box)
{
    for (guint i = 0; i < views->len; i++) {
        OwBox seen = ow_viewport_get_bounds(&g_array_index(views, OwViewport, i), -30);

        if (ow_box_contains(seen, box.min) && ow_box_contains(seen, box.max))
            return TRUE;
    }
    return FALSE;
}

/* Views that between them show each change that the @overview makes too small. None if that takes
 * too many. */
static GArray *
plan_close_ups(const OwFigure *figure, const OwViewport *overview)
{
    const OwGeometry *geometry = figure->scene->geometry;
    OwBox frame = {{0, 0}, {(overview->width - GAP) / 2, CLOSE_UP_HEIGHT}};
    GArray *views = g_array_new(FALSE, FALSE, sizeof(OwViewport));

    for (guint i = 0; i < figure->changes.n_items && views->len <= MOST_CLOSE_UPS; i++) {
        const OwStretch *change = &figure->changes.items[i];
        OwBox box = OW_BOX_EMPTY;

        for (guint k = 0; k < change->n_roads; k++)
            ow_box_cover(&box, geometry->boxes[change->roads[k]]);
        if (is_in_view(views, box))
            continue;
        ow_box_cover(&box, ow_box_around(ow_point_mix(box.min, box.max, 0.5),
                                         CLOSE_UP_ROADS * geometry->typical_length / 2));

        OwViewport view = ow_figure_fit(frame, box);
        if (view.scale >= LEAST_ENLARGEMENT * overview->scale)
            g_array_append_val(views, view);
    }
    return views->len > MOST_CLOSE_UPS ? g_array_set_size(views, 0) : views;
}

void
ow_typesetter_add_close_ups(OwTypesetter *setter, const OwFigure *figure, OwBox extent)
{
    OwViewport overview = fit_overview(setter, extent, TALLEST_MAP);
    g_autoptr(GArray) views = plan_close_ups(figure, &overview);
    double row = GAP + CLOSE_UP_HEIGHT;

    for (guint i = 0; i < views->len; i += 2) {
        ow_typesetter_need(setter, row + CREDIT_HEIGHT);
        ow_typesetter_skip(setter, GAP);
        for (guint k = i; k < MIN(i + 2, views->len) && ow_typesetter_draws(setter); k++) {
            const OwViewport *view = &g_array_index(views, OwViewport, k);
            OwPoint at = {setter->body.min.x + (k - i) * (view->width + GAP), setter->y};

            ow_figure_draw(figure, setter->painter, at, view, 0.85);
        }
        setter->y += CLOSE_UP_HEIGHT;
        if (i + 2 >= views->len || setter->y + row + CREDIT_HEIGHT > setter->body.max.y)
            add_credit(setter, figure);
    }
}

static void
cover_route(OwBox *extent, const OwGeometry *geometry, const OwRoute *route)
{
    ow_box_include(extent, geometry->network->nodes[route->start].at);
    ow_box_include(extent, geometry->network->nodes[route->end].at);
    for (guint i = 0; i < route->arcs->len; i++) {
        guint arc = g_array_index(route->arcs, guint, i);

        if (arc != OW_NONE)
            ow_box_cover(extent, geometry->boxes[ow_arc_edge(arc)]);
    }
}

static void
draw_routes(const OwStyle *style, const OwGeometry *geometry, const OwViewport *view,
            gconstpointer data)
{
    const OwProposal *proposal = data;

    ow_draw_route(style, geometry, view, &proposal->direct);
    ow_draw_route(style, geometry, view, &proposal->detour);
}

static void
draw_pins(const OwProposal *proposal, const OwScene *scene, OwPainter *painter, OwPoint at,
          const OwViewport *view)
{
    const OwNode *nodes = scene->geometry->network->nodes;
    OwStyle style = ow_scene_get_style(scene, view, painter);
    OwPoint a = ow_viewport_to_screen(view, nodes[proposal->detour.start].at);
    OwPoint b = ow_viewport_to_screen(view, nodes[proposal->detour.end].at);

    /* The worst detour is often from one side of a filter to the other, so the pins move apart. */
    double push = MAX(PIN_WIDTH - ow_point_distance(a, b), 0) / 2;
    OwPoint heading = ow_point_heading(a, b);

    painter->begin_group(painter, at, NULL);
    painter->begin_clip(painter, (OwBox){{0, 0}, {view->width, view->height}});
    ow_draw_route_start(&style, ow_point_offset(a, heading, -push, 0), OW_LEG_THERE);
    ow_draw_route_start(&style, ow_point_offset(b, heading, push, 0), OW_LEG_BACK);
    painter->end_group(painter);
    painter->end_group(painter);
}

void
ow_typesetter_add_detour(OwTypesetter *setter, const OwReport *report, guint index)
{
    const OwProposal *proposal = &report->proposals[index];
    g_autoptr(OwFigure) figure = figure_new(report, index);
    const OwGeometry *geometry = figure->scene->geometry;
    OwBox extent = OW_BOX_EMPTY;

    figure->is_numbered = FALSE;
    figure->scene->overlay = (OwOverlay){draw_routes, proposal};
    cover_route(&extent, geometry, &proposal->detour);
    cover_route(&extent, geometry, &proposal->direct);
    ow_typesetter_need(setter, OW_DETOUR_HEIGHT);

    OwViewport view =
        fit(setter, MIN(TALLEST_DETOUR, setter->body.max.y - setter->y - 3 * CREDIT_HEIGHT),
            ow_box_grow(extent, geometry->typical_length / 2));
    OwPoint at = {setter->body.min.x, setter->y};

    if (ow_typesetter_draws(setter)) {
        ow_figure_draw(figure, setter->painter, at, &view, 1);
        draw_pins(proposal, figure->scene, setter->painter, at, &view);
    }
    setter->y += view.height + 2;
    add_credit(setter, figure);
    ow_typesetter_add_text(
        setter,
        _("From A to B: today’s route is dashed, and the proposal’s is solid. This "
          "map has a scale of its own."),
        (OwFont){.color = figure->scene->palette->ink, .size = 11});
}
