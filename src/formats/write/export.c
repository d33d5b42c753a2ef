/* Writes a layout in the format that a file's ending names. */
#include "formats/write/export.h"
#include "formats/text/files.h"
#include "formats/write/oneway.h"

#include "formats/write/writers.h"
#include "model/bans.h"
#include "words/forecast-words.h"

static gboolean
write_and_free(const char *path, GBytes *bytes, GError **error)
{
    gboolean is_written = ow_formats_write_bytes(path, bytes, error);

    g_bytes_unref(bytes);
    return is_written;
}

GArray *
ow_trace_road(const OwNetwork *network, guint road, OwWay direction)
{
    guint n = network->roads[road].n_bends + 2;
    GArray *points = g_array_set_size(g_array_new(FALSE, FALSE, sizeof(OwPoint)), n);

    for (guint i = 0; i < n; i++)
        g_array_index(points, OwPoint, i) =
            ow_network_road_point(network, road, direction == OW_BACKWARD ? n - 1 - i : i);
    return points;
}

static gboolean
write_oneway(const char *path, const OwExport *export, GError **error)
{
    g_autoptr(OwNetwork) network = ow_network_copy(export->network);

    if (export->layout)
        ow_network_add_chosen(network, export->subtitle ? export->subtitle : _("Exported layout"),
                              export->layout);

    return write_and_free(path, ow_oneway_write(network), error);
}

static gboolean
ends_with(const char *path, const char *ending)
{
    g_autofree char *lower = g_ascii_strdown(path, -1);

    return g_str_has_suffix(lower, ending);
}

gboolean
ow_formats_write_page(const char *path, const OwPage *page, GError **error)
{
    g_return_val_if_fail(path != NULL && page != NULL, FALSE);

    if (ends_with(path, ".pdf"))
        return write_and_free(path, ow_page_to_pdf(page), error);
    return write_and_free(
        path, ends_with(path, ".png") ? ow_page_to_png(page) : ow_page_to_svg(page), error);
}

OwSheet *
ow_export_dup_sheet(const OwExport *export)
{
    g_return_val_if_fail(export && export->geometry && export->drawing, NULL);

    const OwSheetOptions *options = export->drawing;
    OwFigure *figure = ow_figure_new(export->geometry, export->layout, options->show);

    if (!export->forecast)
        return ow_sheet_new_for_figure(figure, export->title, export->subtitle, options);

    g_autofree char *caption = ow_caption_forecast(export->forecast, export->subtitle);

    ow_scene_show_forecast(figure->scene, export->forecast, options->show, 0);
    return ow_sheet_new_for_figure(figure, export->title, caption, options);
}

static gboolean
write_drawing(const char *path, const OwExport *export, GError **error)
{
    g_autoptr(OwGeometry) geometry =
        export->geometry ? ow_geometry_ref(export->geometry) : ow_geometry_new(export->network);
    OwSheetOptions options =
        export->drawing ? *export->drawing : ow_sheet_get_defaults(geometry, export->layout);
    OwExport whole = *export;

    /* Programs read the whole layout from SVG. */
    options.omits_unseen = !ends_with(path, ".svg");
    whole.geometry = geometry;
    whole.drawing = &options;

    g_autoptr(OwSheet) sheet = ow_export_dup_sheet(&whole);
    return ow_progress_check(options.progress, error) &&
           ow_formats_write_page(path, ow_sheet_get_page(sheet), error);
}

static gboolean
write_graphml(const char *path, const OwExport *export, GError **error)
{
    g_return_val_if_fail(export->layout != NULL, FALSE);

    return write_and_free(path, ow_graphml_write(export), error);
}

static gboolean
write_geojson(const char *path, const OwExport *export, GError **error)
{
    g_return_val_if_fail(export->layout != NULL, FALSE);

    return write_and_free(path, ow_geojson_write(export), error);
}

static gboolean
write_dot(const char *path, const OwExport *export, GError **error)
{
    g_return_val_if_fail(export->layout != NULL, FALSE);

    return write_and_free(path, ow_dot_write(export), error);
}

static gboolean
write_tikz(const char *path, const OwExport *export, GError **error)
{
    g_return_val_if_fail(export->layout != NULL, FALSE);

    return write_and_free(path, ow_tikz_write(export), error);
}

static gboolean
write_changes(const char *path, const OwExport *export, GError **error)
{
    g_return_val_if_fail(export->layout != NULL, FALSE);

    return write_and_free(path, ow_changes_write(export), error);
}

/* Either name gives both files. Connections are written only for bans, since a file of that name
 * may otherwise be the user's own. */
static gboolean
write_sumo(const char *path, const OwExport *export, GError **error)
{
    g_return_val_if_fail(export->layout != NULL, FALSE);

    int stem = (int)(strlen(path) - strlen(".nod.xml"));
    g_autofree char *node_path = g_strdup_printf("%.*s.nod.xml", stem, path),
                    *edge_path = g_strdup_printf("%.*s.edg.xml", stem, path),
                    *connection_path = g_strdup_printf("%.*s.con.xml", stem, path);
    g_autoptr(GBytes) nodes = NULL, edges = NULL;

    ow_sumo_write(export, &nodes, &edges);
    return ow_formats_write_bytes(node_path, nodes, error) &&
           ow_formats_write_bytes(edge_path, edges, error) &&
           (!ow_network_has_bans(export->network) ||
            write_and_free(connection_path, ow_sumo_write_connections(export), error));
}

gboolean
ow_writer_wants_forecast(const OwWriter *writer, const OwNetwork *network, OwShow show)
{
    g_return_val_if_fail(writer != NULL && network != NULL, FALSE);

    return ow_network_has_demand(network) &&
           (writer->lists_flows || (writer->draws && show & OW_SHOW_TRAFFIC));
}

const char *
ow_writer_get_caveat(const OwWriter *writer, const OwNetwork *network)
{
    g_return_val_if_fail(writer != NULL && network != NULL, NULL);

    return writer->write == write_geojson && !network->properties.has_origin
               ? _("The network has no place on the globe, so it lies at longitude 0 and latitude "
                   "0")
               : NULL;
}

const OwWriter *
ow_formats_find_writer(const char *path, GError **error)
{
    g_return_val_if_fail(path != NULL, NULL);
    g_return_val_if_fail(error == NULL || *error == NULL, NULL);

    static const OwWriter writers[] = {
        {".svg", OW_LAYOUT_NEEDED, .draws = TRUE, .uses_scenery = TRUE, .write = write_drawing},
        {".pdf", OW_LAYOUT_NEEDED, .draws = TRUE, .uses_scenery = TRUE, .write = write_drawing},
        {".png", OW_LAYOUT_NEEDED, .draws = TRUE, .uses_scenery = TRUE, .write = write_drawing},
        {".csv", OW_LAYOUT_NEEDED, .lists_flows = TRUE, .write = write_changes},
        {".geojson", OW_LAYOUT_NEEDED, .lists_flows = TRUE, .write = write_geojson},
        {".nod.xml", OW_LAYOUT_NEEDED, .write = write_sumo},
        {".edg.xml", OW_LAYOUT_NEEDED, .write = write_sumo},
        {".graphml", OW_LAYOUT_OPTIONAL, .write = write_graphml},
        {".dot", OW_LAYOUT_OPTIONAL, .sketches = TRUE, .write = write_dot},
        {".tikz", OW_LAYOUT_OPTIONAL, .sketches = TRUE, .write = write_tikz},
        {".oneway", OW_LAYOUT_UNUSED, .uses_scenery = TRUE, .write = write_oneway},
    };
    g_autoptr(GString) endings = g_string_new(NULL);

    for (guint i = 0; i < G_N_ELEMENTS(writers); i++) {
        if (ends_with(path, writers[i].ending))
            return &writers[i];
        g_string_append_printf(endings, " %s", writers[i].ending);
    }
    g_set_error(error, OW_ERROR, OW_ERROR_USAGE,
                _("The name of the file to write must end in one of: %s"), endings->str + 1);
    return NULL;
}
