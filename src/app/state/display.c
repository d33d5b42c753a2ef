#include "app/state/display-private.h"

G_DEFINE_FINAL_TYPE(OwDisplay, ow_display, G_TYPE_OBJECT)

enum {
    PROP_SHADING = 1,
    PROP_SHOWS_TODAY,
    PROP_MARKS_CHANGES,
    PROP_SHOWS_BANDS,
    PROP_IS_IMPROVING,
    PROP_SHOWS_TRAFFIC,
    PROP_SHOWS_DIFFERENCE,
    PROP_SHOWS_SCENERY,
    PROP_SHOWS_ALL_NODES,
    N_PROPERTIES
};
static GParamSpec *properties[N_PROPERTIES];
static guint changed_signal, reveal_signal;

static void
marked_set(OwMarked *marked, const GArray *roads, const GArray *nodes)
{
    g_clear_pointer(&marked->roads, g_array_unref);
    g_clear_pointer(&marked->nodes, g_array_unref);
    marked->roads = roads ? g_array_copy((GArray *)roads) : NULL;
    marked->nodes = nodes ? g_array_copy((GArray *)nodes) : NULL;
}

static void
invalidate(OwDisplay *self)
{
    g_clear_pointer(&self->scene, ow_scene_unref);
    g_signal_emit(self, changed_signal, 0);
}

static void
drop_faulty(OwDisplay *self)
{
    g_clear_pointer(&self->faulty, ow_layout_unref);
    g_clear_pointer(&self->faulty_banner, g_free);
    marked_set(&self->culprits, NULL, NULL);
}

/* Drops all that is numbered as the roads and nodes were. */
static void
drop_marks(OwDisplay *self)
{
    drop_faulty(self);
    marked_set(&self->pointed_at, NULL, NULL);
    marked_set(&self->repaired, NULL, NULL);
}

static void
leave_layout(OwDisplay *self)
{
    /* Only a move from one working layout to another is the user's. The rest are the solver's. */
    if (self->shown_works && ow_browser_get_earlier(self->browser))
        drop_marks(self);
    drop_faulty(self);
    if (self->marks_are_brief)
        g_object_set(self, "marks-changes", FALSE, NULL);
}

static void
on_browser_changed(OwDisplay *self)
{
    const OwLayout *layout = ow_browser_get_layout(self->browser);

    if (layout != self->shown_layout)
        leave_layout(self);
    self->shown_works = ow_browser_has_layout(self->browser);
    if (layout == self->shown_layout && ow_display_get_obstacle(self) == self->shown_obstacle &&
        self->shown_shares == (ow_display_get_road_shares(self) != NULL))
        return;
    self->shown_shares = ow_display_get_road_shares(self) != NULL;
    self->shown_obstacle = ow_display_get_obstacle(self);
    g_clear_pointer(&self->shown_layout, ow_layout_unref);
    self->shown_layout = ow_layout_ref(layout);
    invalidate(self);
}

static void
on_edited(OwDisplay *self)
{
    gboolean has_demand = ow_network_has_demand(ow_document_get_network(self->document));

    drop_marks(self);
    ow_display_set_preview(self, NULL, NULL);
    if (has_demand && !self->had_demand)
        g_object_set(self, "shows-traffic", TRUE, NULL);
    self->had_demand = has_demand;
}

static void
on_replaced(OwDisplay *self)
{
    self->had_demand = self->shows_difference = self->shows_traffic = FALSE;
    g_object_notify_by_pspec(G_OBJECT(self), properties[PROP_SHOWS_TRAFFIC]);
}

static void
on_traffic_changed(OwDisplay *self)
{
    if (self->shows_traffic)
        invalidate(self);
}

/* What is pointed at looks selected, so it gives way to a real selection. */
static void
on_selection_changed(OwDisplay *self)
{
    marked_set(&self->pointed_at, NULL, NULL);
    invalidate(self);
}

static void
on_area_measured(OwDisplay *self)
{
    if (self->shown_area_measures || ow_display_get_area(self))
        invalidate(self);
}

static void
on_shortcut_reached(OwDisplay *self)
{
    const OwShownShortcut *stop = ow_shortcut_stepper_get_shown(self->stepper);
    const GArray *routes[] = {stop->through.arcs, stop->round.arcs};
    g_autoptr(GArray) roads = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint k = 0; k < G_N_ELEMENTS(routes); k++)
        for (guint i = 0; i < routes[k]->len; i++)
            g_array_append_vals(roads, &(guint){ow_arc_edge(g_array_index(routes[k], guint, i))},
                                1);
    ow_display_reveal(self, roads, NULL);
}

static gboolean *
switch_of(OwDisplay *self, guint id)
{
    gboolean *switches[N_PROPERTIES] = {
        [PROP_SHADING] = &self->shading,
        [PROP_SHOWS_TODAY] = &self->shows_today,
        [PROP_MARKS_CHANGES] = &self->marks_changes,
        [PROP_SHOWS_BANDS] = &self->shows_bands,
        [PROP_IS_IMPROVING] = &self->is_improving,
        [PROP_SHOWS_TRAFFIC] = &self->shows_traffic,
        [PROP_SHOWS_DIFFERENCE] = &self->shows_difference,
        [PROP_SHOWS_SCENERY] = &self->shows_scenery,
        [PROP_SHOWS_ALL_NODES] = &self->shows_all_nodes,
    };

    return switches[id];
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
    self->marks_are_brief &= self->marks_changes;
    self->shown_shares = ow_display_get_road_shares(self) != NULL;
    ow_area_measures_set_shown(self->area_measures, self->shows_today, self->proposal);
    invalidate(self);
    g_object_notify_by_pspec(object, spec);
}

static void
ow_display_dispose(GObject *object)
{
    OwDisplay *self = OW_DISPLAY(object);

    drop_marks(self);
    g_clear_object(&self->trip);
    g_clear_object(&self->spotlight);
    g_clear_object(&self->stepper);
    g_clear_object(&self->area_measures);
    g_clear_object(&self->traffic);
    g_clear_object(&self->backdrop_loader);
    g_clear_pointer(&self->scene, ow_scene_unref);
    g_clear_pointer(&self->preview, ow_geometry_unref);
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
    properties[PROP_MARKS_CHANGES] =
        g_param_spec_boolean("marks-changes", NULL, NULL, FALSE, OW_WRITABLE);
    properties[PROP_SHOWS_BANDS] =
        g_param_spec_boolean("shows-bands", NULL, NULL, TRUE, OW_WRITABLE);
    properties[PROP_IS_IMPROVING] =
        g_param_spec_boolean("is-improving", NULL, NULL, FALSE, OW_WRITABLE);
    properties[PROP_SHOWS_TRAFFIC] =
        g_param_spec_boolean("shows-traffic", NULL, NULL, FALSE, OW_WRITABLE);
    properties[PROP_SHOWS_DIFFERENCE] =
        g_param_spec_boolean("shows-difference", NULL, NULL, FALSE, OW_WRITABLE);
    properties[PROP_SHOWS_SCENERY] =
        g_param_spec_boolean("shows-scenery", NULL, NULL, TRUE, OW_WRITABLE);
    properties[PROP_SHOWS_ALL_NODES] =
        g_param_spec_boolean("shows-all-nodes", NULL, NULL, FALSE, OW_WRITABLE);
    g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPERTIES, properties);
    changed_signal = ow_signal_new(klass, "changed");
    reveal_signal = g_signal_new("reveal", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
ow_display_init(OwDisplay *self)
{
    self->palette = ow_palette_for_screen(FALSE, FALSE);
    self->shows_bands = self->shows_scenery = TRUE;
}

OwDisplay *
ow_display_new(OwBrowser *browser)
{
    OwDisplay *self = g_object_new(OW_TYPE_DISPLAY, NULL);

    self->browser = g_object_ref(browser);
    self->document = ow_browser_get_document(browser);
    self->trip = ow_trip_new(browser);
    self->spotlight = ow_spotlight_new(browser);
    self->area_measures = ow_area_measures_new(browser);
    self->traffic = ow_traffic_new(browser);
    self->stepper = ow_shortcut_stepper_new(self->area_measures, self->document);
    self->backdrop_loader = ow_backdrop_loader_new(self->document);
    ow_watch(self->area_measures, "changed", on_area_measured, self);
    ow_watch(self->traffic, "changed", on_traffic_changed, self);
    ow_watch(self->stepper, "arrived", on_shortcut_reached, self);
    ow_watch(self->spotlight, "changed", invalidate, self);
    ow_watch(self->backdrop_loader, "changed", invalidate, self);
    ow_watch(browser, "changed", on_browser_changed, self);
    ow_watch(self->document, "replaced", on_replaced, self);
    ow_watch(self->document, "changed", on_edited, self);
    ow_watch(self->document, "selection-changed", on_selection_changed, self);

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

OwSpotlight *
ow_display_get_spotlight(OwDisplay *self)
{
    return self->spotlight;
}

OwAreaMeasures *
ow_display_get_area_measures(OwDisplay *self)
{
    return self->area_measures;
}

OwTraffic *
ow_display_get_traffic(OwDisplay *self)
{
    return self->traffic;
}

OwShortcutStepper *
ow_display_get_shortcut_stepper(OwDisplay *self)
{
    return self->stepper;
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
        self->scene = ow_display_compose(self);
    return self->scene;
}

OwSubject
ow_display_get_subject(OwDisplay *self)
{
    return ow_area_measures_get_shown(self->area_measures);
}

const char *
ow_display_get_banner(OwDisplay *self)
{
    return self->shows_today ? _("Today") : self->proposal ? _("Preview") : self->faulty_banner;
}

void
ow_display_set_palette(OwDisplay *self, const OwPalette *palette)
{
    self->palette = palette;
    invalidate(self);
}

static void
set_preview(OwDisplay *self, const OwGeometry *geometry, const OwLayout *layout)
{
    g_return_if_fail(!geometry || geometry->network->n_roads ==
                                      ow_document_get_network(self->document)->n_roads);

    g_clear_pointer(&self->preview, ow_geometry_unref);
    g_clear_pointer(&self->proposal, ow_layout_unref);
    self->preview = geometry ? ow_geometry_ref(geometry) : NULL;
    self->proposal = layout ? ow_layout_ref(layout) : NULL;
    ow_area_measures_set_shown(self->area_measures, self->shows_today, self->proposal);
    ow_traffic_set_proposal(self->traffic, self->proposal);
    invalidate(self);
}

void
ow_display_set_preview(OwDisplay *self, const OwNetwork *network, const OwLayout *layout)
{
    g_autoptr(OwGeometry) geometry = network ? ow_geometry_new(network) : NULL;

    set_preview(self, geometry, layout);
}

void
ow_display_set_moved(OwDisplay *self, const OwGeometry *geometry)
{
    set_preview(self, geometry, NULL);
}

void
ow_display_show_faulty(OwDisplay *self, const OwLayout *layout, const GArray *roads,
                       const GArray *nodes, const char *banner)
{
    g_return_if_fail(!layout ||
                     layout->n_roads == ow_document_get_network(self->document)->n_roads);

    drop_faulty(self);
    if (layout) {
        self->faulty = ow_layout_copy(layout);
        self->faulty_banner = g_strdup(banner);
        marked_set(&self->culprits, roads, nodes);
    }
    invalidate(self);
}

gboolean
ow_display_is_faulty(OwDisplay *self)
{
    return self->faulty != NULL;
}

void
ow_display_mark_against_today(OwDisplay *self)
{
    self->marks_are_brief |= !self->marks_changes;
    g_object_set(self, "marks-changes", TRUE, NULL);
}

void
ow_display_point_at(OwDisplay *self, const GArray *roads, const GArray *nodes)
{
    if (!roads && !nodes && !self->pointed_at.roads && !self->pointed_at.nodes)
        return;
    marked_set(&self->pointed_at, roads, nodes);
    invalidate(self);
}

void
ow_display_reveal(OwDisplay *self, const GArray *roads, const GArray *nodes)
{
    const OwNetwork *network = ow_document_get_network(self->document);
    g_autoptr(OwSelection) wanted = ow_selection_new(network);

    for (guint i = 0; roads && i < roads->len; i++)
        wanted->roads[g_array_index(roads, guint, i)] = TRUE;
    for (guint i = 0; nodes && i < nodes->len; i++)
        wanted->nodes[g_array_index(nodes, guint, i)] = TRUE;

    OwBox bounds = ow_selection_bounds(wanted, network);
    g_signal_emit(self, reveal_signal, 0, &bounds);
}

void
ow_display_commit_repair(OwDisplay *self, OwNetwork *network, const OwLayout *layout)
{
    g_autoptr(GArray) roads = ow_find_alterations(ow_document_get_network(self->document), network);

    ow_document_commit(self->document, network);
    if (layout)
        ow_browser_show(self->browser, layout);
    marked_set(&self->repaired, roads, NULL);
    invalidate(self);
}

void
ow_display_apply_fix(OwDisplay *self, const OwFix *fix)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->document);

    ow_fix_apply(fix, network);
    ow_display_commit_repair(self, network, NULL);
}
