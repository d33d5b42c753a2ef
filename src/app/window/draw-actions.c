/* Aids to drawing by hand: the background image, a grid of streets, alignment, crossings, curves
 * and roundabouts. */
#include "app/window/window-private.h"

#include "app/canvas/tool.h"
#include "app/util/ask.h"
#include "base/number.h"
#include "model/edit/arrange.h"
#include "model/edit/bridge.h"
#include "model/edit/crossings.h"
#include "model/edit/curves.h"
#include "model/edit/roundabout.h"

#define USUAL_OPACITY 0.6

static double
number_in(GtkBuilder *form, const char *name)
{
    GtkSpinButton *field = GTK_SPIN_BUTTON(gtk_builder_get_object(form, name));

    gtk_spin_button_update(field);
    return gtk_spin_button_get_value(field);
}

static void
on_grid_described(gpointer self, GtkBuilder *form)
{
    g_autoptr(OwNetwork) part = ow_network_new();
    OwStreetGrid grid = {
        (guint)number_in(form, "columns"),
        (guint)number_in(form, "rows"),
        {number_in(form, "width"), number_in(form, "height")},
        gtk_check_button_get_active(GTK_CHECK_BUTTON(gtk_builder_get_object(form, "one_way")))
            ? OW_ROAD_ONE_WAY
            : OW_ROAD_TWO_WAY,
    };

    ow_edit_add_grid(part, &grid);
    ow_window_insert(self, part);
    g_action_group_activate_action(self, "show-selection", NULL);
}

OW_ACTION(on_insert_grid)
{
    ow_ask_with_form(self, _("Insert a Grid of Streets"), "grid-form.ui", on_grid_described);
}

static void
report_joined(OwWindow *self, guint n)
{
    if (n > 0)
        ow_window_toast(self, TRUE,
                        ngettext("%'u crossing became an intersection",
                                 "%'u crossings became intersections", n),
                        n);
}

OW_ACTION(on_report_joined)
{
    report_joined(self, g_variant_get_uint32(parameter));
}

OW_ACTION(on_join_crossings)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    const OwSelection *selection = ow_document_get_selection(document);
    const OwSelection *among = ow_selection_is_empty(selection) ? NULL : selection;
    g_autoptr(GArray) crossings = ow_crossings_find(network, among, 0);
    guint n = ow_crossings_join(network, crossings, NULL);

    if (n == 0) {
        ow_window_toast(self, FALSE, "%s",
                        among ? _("The selection has no crossings to join")
                              : _("There are no crossings to join"));
        return;
    }
    ow_document_commit(document, network);
    report_joined(self, n);
}

OW_ACTION(on_make_bridge)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    const OwSelection *selection = ow_document_get_selection(document);

    if (!ow_edit_make_bridge(network, ow_selection_first_node(selection))) {
        ow_window_toast(self, FALSE, _("Only an intersection of four roads can become a bridge"));
        return;
    }
    ow_document_commit(document, network);
    ow_window_toast(self, TRUE, _("The roads now pass each other on a bridge"));
}

OW_ACTION(on_smooth)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    const OwSelection *selection = ow_document_get_selection(document);
    guint n = 0;

    for (guint r = 0; r < network->n_roads; r++)
        n += selection->roads[r] && ow_edit_smooth_road(network, r);
    if (n == 0)
        ow_window_toast(self, FALSE, _("The selection has no sharp bends"));
    else
        report_joined(self, ow_commit_joining(document, network, NULL, 0));
}

OW_ACTION(on_make_roundabout)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    guint node = ow_selection_first_node(ow_document_get_selection(document));
    OwToolContext context = {.workspace = ow_workspace_of(self),
                             .view = *ow_canvas_get_view(OW_WINDOW(self)->canvas)};

    ow_edit_add_roundabout(network, network->nodes[node].at,
                           ow_tool_get_usual_radius(&context, node));
    ow_document_commit(document, network);
}

OW_ACTION(on_drives_on_left)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    gboolean is_left = g_variant_get_boolean(parameter);
    guint n = ow_edit_set_driving_side(network, is_left);

    ow_document_commit(document, network);
    if (n > 0)
        ow_window_toast(self, TRUE,
                        ngettext("%'u roundabout now turns the other way",
                                 "%'u roundabouts now turn the other way", n),
                        n);
}

OW_ACTION(on_arrange)
{
    OwDocument *document = ow_workspace_of(self)->document;
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    guint arrangement = ow_find_word(ow_arrangement_words, g_variant_get_string(parameter, NULL));

    g_return_if_fail(arrangement != OW_NONE);

    ow_edit_arrange(network, ow_document_get_selection(document), arrangement);
    report_joined(self, ow_commit_joining(document, network, NULL, 0));
}

static const OwBackdrop *
backdrop_of(gpointer window)
{
    return ow_document_get_network(ow_workspace_of(window)->document)->properties.backdrop;
}

static void
set_backdrop(OwWindow *self, const OwBackdrop *backdrop)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(self->workspace->document);

    ow_network_set_backdrop(network, backdrop);
    ow_document_commit(self->workspace->document, network);
}

static void
on_image_chosen(gpointer owner, const char *path, GVariant *context)
{
    OwWindow *self = owner;
    const OwViewport *view = ow_canvas_get_view(self->canvas);

    set_backdrop(self, &(OwBackdrop){path, view->centre, round(0.9 * view->width / view->scale),
                                     USUAL_OPACITY});
    ow_window_choose_tool(self, "ruler");
}

OW_ACTION(on_choose_backdrop)
{
    ow_ask_for_path(self, GTK_FILE_CHOOSER_ACTION_OPEN, _("Choose a Background Image"), NULL,
                    _("Images"), "*.png *.jpg *.jpeg *.JPG *.tif *.tiff *.svg *.bmp",
                    on_image_chosen, NULL);
}

static void
on_backdrop_described(gpointer self, GtkBuilder *form)
{
    if (backdrop_of(self))
        set_backdrop(self, &(OwBackdrop){backdrop_of(self)->file,
                                         {number_in(form, "east"), number_in(form, "north")},
                                         number_in(form, "width"),
                                         number_in(form, "opacity") / 100});
}

OW_ACTION(on_place_backdrop)
{
    const OwBackdrop *backdrop = backdrop_of(self);
    GtkBuilder *form = ow_ask_with_form(self, _("Place the Background Image"), "backdrop-form.ui",
                                        on_backdrop_described);
    const char *const names[] = {"width", "east", "north", "opacity"};
    const double values[] = {backdrop->width, backdrop->centre.x, backdrop->centre.y,
                             100 * backdrop->opacity};

    for (guint i = 0; i < G_N_ELEMENTS(names); i++)
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(gtk_builder_get_object(form, names[i])),
                                  values[i]);
}

static void
on_distance_typed(gpointer owner, const char *text, GVariant *measured)
{
    OwWindow *self = owner;
    double metres, drawn = g_variant_get_double(measured);

    if (!backdrop_of(self))
        return;
    if (!ow_parse_typed_number(text, &metres) || metres <= 0 || metres > 1e6) {
        ow_tell(owner, _("Not a Distance"), _("Type a number of metres, such as 250."));
        return;
    }

    /* The view grows with the image, so that nothing seems to move but the scale bar. */
    OwBackdrop backdrop = *backdrop_of(self);
    backdrop.centre =
        ow_point_mix(ow_canvas_get_view(self->canvas)->centre, backdrop.centre, metres / drawn);
    backdrop.width *= metres / drawn;
    set_backdrop(self, &backdrop);
    ow_canvas_zoom(self->canvas, drawn / metres);
    ow_window_choose_tool(self, "one-way");
}

OW_ACTION(on_scale_backdrop)
{
    ow_ask_for_text(self, _("True Distance in Metres"), "", on_distance_typed, parameter);
}

OW_ACTION(on_measure_backdrop)
{
    ow_window_choose_tool(self, "ruler");
}

OW_ACTION(on_remove_backdrop)
{
    set_backdrop(self, NULL);
}

static void
on_backdrop_failed(OwWindow *self, const char *why)
{
    ow_tell(GTK_WIDGET(self), _("Could Not Show the Background"), why);
}

void
ow_window_add_draw_actions(OwWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "insert-grid", .activate = on_insert_grid},
        {.name = "arrange", .activate = on_arrange, .parameter_type = "s"},
        {.name = "join-crossings", .activate = on_join_crossings},
        {.name = "make-bridge", .activate = on_make_bridge},
        {.name = "smooth", .activate = on_smooth},
        {.name = "make-roundabout", .activate = on_make_roundabout},
        {.name = "drives-on-left", .change_state = on_drives_on_left, .state = "false"},
        {.name = "report-joined", .activate = on_report_joined, .parameter_type = "u"},
        {.name = "choose-backdrop", .activate = on_choose_backdrop},
        {.name = "place-backdrop", .activate = on_place_backdrop},
        {.name = "measure-backdrop", .activate = on_measure_backdrop},
        {.name = "scale-backdrop", .activate = on_scale_backdrop, .parameter_type = "d"},
        {.name = "remove-backdrop", .activate = on_remove_backdrop},
    };

    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    ow_watch(ow_display_get_backdrop_loader(self->workspace->display), "failed", on_backdrop_failed,
             self);
}

void
ow_window_update_draw_actions(OwWindow *self)
{
    const OwSelection *selection = ow_document_get_selection(self->workspace->document);
    const OwNetwork *network = ow_document_get_network(self->workspace->document);
    gboolean has_bends = FALSE;

    for (guint r = 0; r < network->n_roads && !has_bends; r++)
        has_bends = selection->roads[r] && network->roads[r].n_bends > 0;
    ow_window_enable(self, "smooth", has_bends);
    ow_window_set_state(self, "drives-on-left",
                        g_variant_new_boolean(network->properties.drives_on_left));
    ow_window_enable(self, "arrange",
                     ow_selection_first_road(selection) != OW_NONE ||
                         ow_selection_count_nodes(selection) > 1);
    ow_window_enable(self, "join-crossings", selection->n_roads > 0);
    ow_window_enable(self, "make-bridge make-roundabout", ow_selection_count_nodes(selection) == 1);
    ow_window_enable(self, "place-backdrop measure-backdrop scale-backdrop remove-backdrop",
                     backdrop_of(self) != NULL);
}
