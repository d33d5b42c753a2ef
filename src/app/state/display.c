#include "app/state/display.h"

#include "model/street-edit.h"

struct _OwDisplay {
    GObject parent_instance;

    OwBrowser *browser;
    OwDocument *document;
    OwTrip *trip;
    OwBackdropLoader *backdrop_loader;
    OwScene *scene; /* made when first needed */

    const OwPalette *palette;
    gboolean shading, shows_today, marks_against_today;
    OwNetwork *preview;
    OwLayout *proposal;

    /* What the scene was made from, apart from the document. */
    OwLayout *shown_layout;
    const OwObstacle *shown_obstacle;
    gboolean shown_shares;
};

G_DEFINE_FINAL_TYPE(OwDisplay, ow_display, G_TYPE_OBJECT)

enum { PROP_SHADING = 1, PROP_SHOWS_TODAY, N_PROPERTIES };
static GParamSpec *properties[N_PROPERTIES];
static guint changed_signal;

static void
invalidate(OwDisplay *self)
{
    g_clear_pointer(&self->scene, ow_scene_unref);
    g_signal_emit(self, changed_signal, 0);
}

static const OwObstacle *
obstacle_of(OwDisplay *self)
{
    return ow_analysis_get_obstacle(ow_browser_get_analysis(self->browser));
}

static const OwRoadShares *
road_shares_to_show(OwDisplay *self)
{
    return self->shading ? ow_analysis_get_road_shares(ow_browser_get_analysis(self->browser))
                         : NULL;
}

static void
mark_listed(guint8 *marks, const GArray *indices, OwMark mark)
{
    for (guint i = 0; i < indices->len; i++)
        marks[g_array_index(indices, guint, i)] |= mark;
}

static void
mark_selection(OwScene *scene, const OwSelection *selection)
{
    g_autoptr(OwSelection) streets = ow_selection_new(scene->geometry->network);

    memcpy(streets->roads, selection->roads, selection->n_roads);
    ow_streets_select(scene->geometry->network, streets);
    for (guint r = 0; r < selection->n_roads; r++)
        scene->road_marks[r] |=
            selection->roads[r] * OW_MARK_SELECTED | streets->roads[r] * OW_MARK_STREET;
    for (guint v = 0; v < selection->n_nodes; v++)
        scene->node_marks[v] |= selection->nodes[v] * OW_MARK_SELECTED;
}

static void
mark_alterations(OwScene *scene, const OwNetwork *before)
{
    const OwRoad *roads = scene->geometry->network->roads;

    for (guint r = 0; r < before->n_roads; r++)
        if (roads[r].kind != before->roads[r].kind || roads[r].lock != before->roads[r].lock)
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

static void
mark_findings(OwDisplay *self, OwScene *scene, const OwLayout *today)
{
    const OwLayout *base = today ? today : ow_browser_get_earlier(self->browser);

    if (road_shares_to_show(self))
        shade(scene, road_shares_to_show(self));
    else if (base)
        ow_scene_mark_changes(scene, base);
    if (obstacle_of(self)) {
        mark_listed(scene->road_marks, obstacle_of(self)->roads, OW_MARK_CULPRIT);
        mark_listed(scene->node_marks, obstacle_of(self)->nodes, OW_MARK_CULPRIT);
    }
    mark_selection(scene, ow_document_get_selection(self->document));
}

static OwScene *
compose(OwDisplay *self)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    const OwLayout *layout = self->proposal ? self->proposal : ow_browser_get_layout(self->browser);
    g_autoptr(OwLayout) today =
        self->shows_today || self->marks_against_today ? ow_layout_new_today(network) : NULL;
    g_autoptr(OwGeometry) geometry =
        self->preview ? ow_geometry_new(self->preview)
                      : ow_geometry_ref(ow_document_get_geometry(self->document));
    OwScene *scene =
        ow_scene_new(geometry, self->shows_today ? today : layout, self->palette, OW_DETAIL_SCREEN);

    scene->backdrop = cairo_surface_reference(ow_backdrop_loader_get_image(self->backdrop_loader));
    if (self->shows_today)
        ow_scene_mark_differences(scene, layout);
    else if (self->proposal)
        mark_alterations(scene, network);
    else
        mark_findings(self, scene, today);
    return scene;
}

static void
on_browser_changed(OwDisplay *self)
{
    const OwLayout *layout = ow_browser_get_layout(self->browser);

    if (layout == self->shown_layout && obstacle_of(self) == self->shown_obstacle &&
        self->shown_shares == (road_shares_to_show(self) != NULL))
        return;
    self->marks_against_today &= layout == self->shown_layout;
    self->shown_shares = road_shares_to_show(self) != NULL;
    self->shown_obstacle = obstacle_of(self);
    g_clear_pointer(&self->shown_layout, ow_layout_unref);
    self->shown_layout = ow_layout_ref(layout);
    invalidate(self);
}

static void
drop_preview(OwDisplay *self)
{
    ow_display_set_preview(self, NULL, NULL);
}

static gboolean *
switch_of(OwDisplay *self, guint id)
{
    return id == PROP_SHADING ? &self->shading : &self->shows_today;
}

static void
ow_display_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_boolean(value, *switch_of(OW_DISPLAY(object), id));
}

static void
ow_display_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    OwDisplay *self = OW_DISPLAY(object);

    if (*switch_of(self, id) == g_value_get_boolean(value))
        return;
    *switch_of(self, id) = g_value_get_boolean(value);
    self->shown_shares = road_shares_to_show(self) != NULL;
    invalidate(self);
    g_object_notify_by_pspec(object, spec);
}

static void
ow_display_dispose(GObject *object)
{
    OwDisplay *self = OW_DISPLAY(object);

    g_clear_object(&self->trip);
    g_clear_object(&self->backdrop_loader);
    g_clear_pointer(&self->scene, ow_scene_unref);
    g_clear_pointer(&self->preview, ow_network_unref);
    g_clear_pointer(&self->proposal, ow_layout_unref);
    g_clear_pointer(&self->shown_layout, ow_layout_unref);
    g_clear_object(&self->browser);
    G_OBJECT_CLASS(ow_display_parent_class)->dispose(object);
}

static void
ow_display_class_init(OwDisplayClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = ow_display_dispose;
    G_OBJECT_CLASS(klass)->get_property = ow_display_get_property;
    G_OBJECT_CLASS(klass)->set_property = ow_display_set_property;
    properties[PROP_SHADING] = g_param_spec_boolean("shading", NULL, NULL, FALSE, OW_WRITABLE);
    properties[PROP_SHOWS_TODAY] =
        g_param_spec_boolean("shows-today", NULL, NULL, FALSE, OW_WRITABLE);
    g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPERTIES, properties);
    changed_signal = ow_signal_new(klass, "changed");
}

static void
ow_display_init(OwDisplay *self)
{
    self->palette = ow_palette_for_screen(FALSE, FALSE);
}

OwDisplay *
ow_display_new(OwBrowser *browser)
{
    OwDisplay *self = g_object_new(OW_TYPE_DISPLAY, NULL);

    self->browser = g_object_ref(browser);
    self->document = ow_browser_get_document(browser);
    self->trip = ow_trip_new(browser);
    self->backdrop_loader = ow_backdrop_loader_new(self->document);
    ow_watch(self->backdrop_loader, "changed", invalidate, self);
    ow_watch(browser, "changed", on_browser_changed, self);
    ow_watch(self->document, "changed", drop_preview, self);
    ow_watch(self->document, "selection-changed", invalidate, self);

    return self;
}

OwBrowser *
ow_display_get_browser(OwDisplay *self)
{
    return self->browser;
}

OwTrip *
ow_display_get_trip(OwDisplay *self)
{
    return self->trip;
}

OwBackdropLoader *
ow_display_get_backdrop_loader(OwDisplay *self)
{
    return self->backdrop_loader;
}

const OwScene *
ow_display_get_scene(OwDisplay *self)
{
    if (!self->scene)
        self->scene = compose(self);
    return self->scene;
}

const char *
ow_display_get_banner(OwDisplay *self)
{
    return self->shows_today ? _("Today") : self->proposal ? _("Preview") : NULL;
}

void
ow_display_set_palette(OwDisplay *self, const OwPalette *palette)
{
    self->palette = palette;
    invalidate(self);
}

void
ow_display_set_preview(OwDisplay *self, const OwNetwork *network, const OwLayout *layout)
{
    g_return_if_fail(!network ||
                     network->n_roads == ow_document_get_network(self->document)->n_roads);

    g_clear_pointer(&self->preview, ow_network_unref);
    g_clear_pointer(&self->proposal, ow_layout_unref);
    self->preview = network ? ow_network_ref(network) : NULL;
    self->proposal = layout ? ow_layout_ref(layout) : NULL;
    invalidate(self);
}

void
ow_display_mark_against_today(OwDisplay *self)
{
    self->marks_against_today = TRUE;
    invalidate(self);
}
