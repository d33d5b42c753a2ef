/* Composes the display's scene: which layout is on show, and what is marked on it. */
#include "app/state/display-private.h"

#include "model/edit/street-edit.h"
#include "model/plan/changes.h"
#include "render/map/flow-bands.h"
#include "words/traffic-words.h"

const OwObstacle *
ow_display_get_obstacle(OwDisplay *self)
{
    return ow_analysis_get_obstacle(ow_browser_get_analysis(self->browser));
}

const OwRoadShares *
ow_display_get_road_shares(OwDisplay *self)
{
    return self->shading ? ow_analysis_get_road_shares(ow_browser_get_analysis(self->browser))
                         : NULL;
}

static void
mark_listed(guint8 *marks, const GArray *indices, OwMark mark)
{
    for (guint i = 0; indices && i < indices->len; i++)
        marks[g_array_index(indices, guint, i)] |= mark;
}

static void
mark_all(OwScene *scene, OwMarked marked, OwMark mark)
{
    mark_listed(scene->road_marks, marked.roads, mark);
    mark_listed(scene->node_marks, marked.nodes, mark);
}

static void
mark_selection(OwScene *scene, const OwSelection *selection)
{
    if (ow_selection_is_empty(selection))
        return;

    g_autoptr(OwSelection) streets = ow_selection_new(scene->geometry->network);

    memcpy(streets->roads, selection->roads, selection->n_roads);
    ow_streets_select(scene->geometry->network, streets);
    for (guint r = 0; r < selection->n_roads; r++)
        scene->road_marks[r] |=
            selection->roads[r] * OW_MARK_SELECTED | streets->roads[r] * OW_MARK_STREET;
    for (guint v = 0; v < selection->n_nodes; v++)
        scene->node_marks[v] |= selection->nodes[v] * OW_MARK_SELECTED;
}

GArray *
ow_find_alterations(const OwNetwork *before, const OwNetwork *after)
{
    GArray *roads = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint r = 0; r < after->n_roads; r++)
        if (r >= before->n_roads || after->roads[r].kind != before->roads[r].kind ||
            after->roads[r].lock != before->roads[r].lock)
            g_array_append_val(roads, r);
    return roads;
}

static void
mark_alterations(OwScene *scene, const OwNetwork *before)
{
    g_autoptr(GArray) roads = ow_find_alterations(before, scene->geometry->network);

    mark_listed(scene->road_marks, roads, OW_MARK_CHANGED);
    scene->change_label = _("Changed in this preview");
}

static void
mark_changes(OwScene *scene, const OwNetwork *network, const OwLayout *layout)
{
    for (guint r = 0; r < network->n_roads; r++)
        if (ow_road_get_change(&network->roads[r], layout->way[r]) != OW_CHANGE_NONE)
            scene->road_marks[r] |= OW_MARK_CHANGED;
}

static void
shade(OwScene *scene, const OwRoadShares *road_shares)
{
    const OwLayout *layout = scene->layout;

    scene->shares = g_new0(double, layout->n_roads + 1);
    for (guint r = 0; r < layout->n_roads; r++)
        if (ow_way_is_directed(layout->way[r]))
            scene->shares[r] = fabs(layout->way[r] - ow_road_shares_get_share(road_shares, r));
}

static gboolean
marks_against_today(OwDisplay *self)
{
    return self->marks_changes && !ow_display_get_obstacle(self) &&
           ow_network_has_today(ow_document_get_network(self->document));
}

/* Adds the recent mark to @marks, unless that is NULL, and counts the roads that get it. */
static guint
mark_recent(OwDisplay *self, guint8 *marks)
{
    const OwLayout *earlier = ow_browser_get_earlier(self->browser);
    const OwLayout *layout = ow_browser_get_layout(self->browser);
    guint n = 0;

    if (marks_against_today(self))
        return 0;
    if (self->repaired.roads) {
        if (marks)
            mark_listed(marks, self->repaired.roads, OW_MARK_RECENT);
        return self->repaired.roads->len;
    }
    if (!earlier || ow_display_get_road_shares(self))
        return 0;
    for (guint r = 0; r < MIN(earlier->n_roads, layout->n_roads); r++) {
        if (!ow_way_is_directed(layout->way[r]) || earlier->way[r] == OW_OPEN ||
            earlier->way[r] == layout->way[r])
            continue;
        if (marks)
            marks[r] |= OW_MARK_RECENT;
        n++;
    }
    return n;
}

guint
ow_display_count_recent(OwDisplay *self)
{
    return ow_display_get_banner(self) ? 0 : mark_recent(self, NULL);
}

static void
mark_findings(OwDisplay *self, OwScene *scene)
{
    const OwObstacle *obstacle = ow_display_get_obstacle(self);

    if (ow_display_get_road_shares(self))
        shade(scene, ow_display_get_road_shares(self));
    if (marks_against_today(self))
        ow_scene_show_changes(scene);
    mark_recent(self, scene->road_marks);
    if (obstacle) {
        mark_all(scene, (OwMarked){obstacle->roads, obstacle->nodes}, OW_MARK_CULPRIT);
        scene->culprit_bans = g_array_copy(obstacle->bans);
    }
    mark_selection(scene, ow_document_get_selection(self->document));
}

/* Someone who only draws and steps is not troubled with it. */
const OwMeasuredArea *
ow_display_get_area(OwDisplay *self)
{
    const OwMeasuredArea *area = ow_area_measures_get_area(self->area_measures);

    return area && (area->is_picked || (self->is_improving && !self->shows_traffic)) ? area : NULL;
}

static void
mark_area(OwDisplay *self, OwScene *scene, const OwMeasuredArea *area)
{
    const OwShortcuts *shown =
        ow_area_measures_get_findings(self->area_measures,
                                      ow_area_measures_get_shown(self->area_measures))
            ->shortcuts;
    const OwShortcuts *today =
        ow_area_measures_get_findings(self->area_measures, OW_SUBJECT_TODAY)->shortcuts;

    for (guint r = 0; (area->is_picked || !area->is_whole) && r < scene->layout->n_roads; r++)
        if (area->scorer->area->neighbourhood[r] != OW_NONE)
            scene->road_marks[r] |= OW_MARK_AREA;

    /* Until a proposal's are known, the picture stays as it was. */
    if (!shown)
        shown = ow_area_measures_get_findings(self->area_measures, OW_SUBJECT_LAYOUT)->shortcuts;
    if (shown && self->shows_bands && !self->shows_traffic)
        ow_scene_show_shortcuts(scene, shown, today);
}

/* Culprits are red too, and matter more. */
static const OwFlows *
flows_to_show(OwDisplay *self)
{
    OwSubject subject = ow_display_get_subject(self);

    if (!self->shows_traffic || !self->shows_bands ||
        (subject == OW_SUBJECT_LAYOUT && (self->faulty || ow_display_get_obstacle(self))))
        return NULL;
    return ow_traffic_get_flows(self->traffic, subject);
}

/* Today and the layout share a scale, so that one can flick between them. */
static void
mark_traffic(OwDisplay *self, OwScene *scene, const OwFlows *flows)
{
    const OwFlows *today = ow_traffic_get_baseline(self->traffic, ow_display_get_subject(self));
    const OwFlows *layout = ow_traffic_get_flows(self->traffic, OW_SUBJECT_LAYOUT);

    if (!self->shows_difference || self->shows_today)
        ow_scene_show_flows(
            scene, flows,
            today && layout ? fmax(ow_find_flow_scale(today), ow_find_flow_scale(layout)) : 0);
    else if (today)
        ow_scene_show_flow_difference(scene, flows, today, 0);
}

OwScene *
ow_display_compose(OwDisplay *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    const OwLayout *layout = self->proposal ? self->proposal
                             : self->faulty ? self->faulty
                                            : ow_browser_get_layout(self->browser);
    g_autoptr(OwLayout) today = self->shows_today ? ow_layout_new_today(network) : NULL;
    const OwGeometry *geometry =
        self->preview ? self->preview : ow_document_get_geometry(self->document);
    OwScene *scene =
        ow_scene_new(geometry, today ? today : layout, self->palette, OW_DETAIL_SCREEN);

    scene->shows_scenery = self->shows_scenery;
    scene->shows_all_nodes = self->shows_all_nodes;
    scene->backdrop = cairo_surface_reference(ow_backdrop_loader_get_image(self->backdrop_loader));
    if (self->shows_today)
        mark_changes(scene, network, layout);
    else if (self->proposal)
        mark_alterations(scene, network);
    else if (self->faulty)
        mark_all(scene, self->culprits, OW_MARK_CULPRIT);
    else
        mark_findings(self, scene);
    mark_all(scene, self->pointed_at, OW_MARK_SELECTED);
    ow_scene_show_conditions(scene, ow_spotlight_get_condition(self->spotlight),
                             scene->layout == ow_browser_get_layout(self->browser)
                                 ? ow_spotlight_get_route(self->spotlight)
                                 : NULL);
    self->shown_area_measures = ow_display_get_area(self) != NULL;
    if (self->shown_area_measures)
        mark_area(self, scene, ow_display_get_area(self));
    if (flows_to_show(self))
        mark_traffic(self, scene, flows_to_show(self));
    return scene;
}

char *
ow_display_explain_traffic(OwDisplay *self, guint road)
{
    const OwFlows *flows = flows_to_show(self);

    /* While an edit is being told, the flows may be of other roads than the caller's. */
    if (!flows || road >= flows->layout->n_roads)
        return NULL;
    return ow_describe_road_traffic(
        ow_traffic_get_describer(self->traffic), flows,
        ow_traffic_get_baseline(self->traffic, ow_display_get_subject(self)), road);
}
