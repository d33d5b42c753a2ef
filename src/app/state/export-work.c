#include "app/state/export-work.h"

#include "words/traffic-words.h"

void
ow_export_job_clear(gpointer data)
{
    OwExportJob *export = data;

    ow_geometry_unref(export->geometry);
    g_free(export->heading);
    g_free(export->title);
    g_free(export->path);
    g_free(export->subtitle);
    g_clear_pointer(&export->layout, ow_layout_unref);
    g_clear_pointer(&export->all_chosen, g_array_unref);
    g_clear_pointer(&export->surface, cairo_surface_destroy);
    g_clear_pointer(&export->flow_cache, ow_flow_cache_unref);
    g_clear_pointer(&export->set, ow_layout_set_unref);
    g_clear_pointer(&export->first.ranks, ow_measure_order_unref);
    if (export->has_count)
        ow_count_clear(&export->count);
    g_free(export->stranded);
    g_clear_error(&export->error);
}

/* Nobody was asked about these names, so they must not replace anything. */
static char *
unused_path(const OwExportJob *export, const char *name)
{
    g_autofree char *whole =
        g_strdelimit(g_strdup_printf("%s - %s", export->title, name), "/\\:\n\t", '-');
    g_autofree char *stem =
        g_utf8_make_valid(whole + (*whole == '.'), MIN(strlen(whole) - 1 + (*whole != '.'), 200));

    for (guint n = 1;; n++) {
        g_autofree char *number = n > 1 ? g_strdup_printf(" (%u)", n) : g_strdup("");
        g_autofree char *path = g_strconcat(export->path, G_DIR_SEPARATOR_S, stem, number,
                                            export->writer->ending, NULL);

        if (!g_file_test(path, G_FILE_TEST_EXISTS))
            return g_steal_pointer(&path);
    }
}

/* Leaves the @forecast empty if none is wanted. */
static gboolean
predict(OwExportJob *export, const OwLayout *layout, OwForecast *forecast, OwProgress *progress)
{
    return !export->flow_cache ||
           ow_flow_cache_find(export->flow_cache, layout, forecast, progress, &export->error);
}

/* The geometry of @network in the style that is wanted, for the caller to unref. */
static OwGeometry *
dup_geometry(const OwExportJob *export, const OwNetwork *network)
{
    if (!export->has_other_style)
        return network == export->geometry->network ? ow_geometry_ref(export->geometry)
                                                    : ow_geometry_new(network);

    g_autoptr(OwNetwork) restyled = ow_network_copy(network);

    restyled->properties.is_plain = !network->properties.is_plain;
    return ow_geometry_new(restyled);
}

static OwExport
describe_drawing(OwExportJob *export, const OwGeometry *geometry, OwProgress *progress)
{
    export->options.progress = progress;
    return (OwExport){.network = geometry->network,
                      .title = export->heading,
                      .drawing = &export->options,
                      .geometry = geometry};
}

static void
write_layout(OwExportJob *export, const char *path, const OwNetwork *network,
             const OwLayout *layout, const char *subtitle, OwProgress *progress)
{
    g_auto(OwForecast) forecast = {0};
    g_autoptr(OwGeometry) geometry =
        export->writer->draws || export->writer->sketches ? dup_geometry(export, network) : NULL;
    OwExport what = geometry ? describe_drawing(export, geometry, progress)
                             : (OwExport){.network = network, .title = export->title};

    what.layout = layout;
    what.subtitle = subtitle;
    what.forecast = export->flow_cache ? &forecast : NULL;
    if (!predict(export, layout, &forecast, progress))
        return;

    /* A drawing names them itself. */
    if (forecast.flows && !export->writer->draws)
        export->stranded = ow_describe_stranded_trips(forecast.flows);
    export->writer->write(path, &what, &export->error);
}

void
ow_export_job_write(gpointer data, OwProgress *progress)
{
    OwExportJob *export = data;

    if (!export->all_chosen) {
        write_layout(export, export->path, export->geometry->network, export->layout,
                     export->subtitle, progress);
        return;
    }

    /* Each equilibrium would start the bar afresh. */
    OwProgress quiet = ow_progress_unwatched(progress);

    for (guint i = 0; i < export->all_chosen->len && !export->error &&
                      ow_progress_report(progress, (double)i / export->all_chosen->len);
         i++) {
        const OwCheckedChosen *chosen = &g_array_index(export->all_chosen, OwCheckedChosen, i);
        g_autofree char *path = unused_path(export, chosen->name);
        g_autofree char *subtitle = ow_checked_chosen_describe(chosen);

        write_layout(export, path, chosen->network, chosen->layout, subtitle, &quiet);
    }
}

static void
paint(OwExportJob *export, const OwPage *page)
{
    double scale = export->long_side ? export->long_side / MAX(page->width, page->height) : 1;

    if (export->long_side)
        export->surface =
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)lround(page->width * scale),
                                       (int)lround(page->height * scale));
    else
        export->surface = cairo_recording_surface_create(
            CAIRO_CONTENT_COLOR_ALPHA, &(cairo_rectangle_t){0, 0, page->width, page->height});

    cairo_t *cr = cairo_create(export->surface);
    ow_page_paint(page, cr, scale);
    cairo_destroy(cr);
    cairo_surface_flush(export->surface);
}

void
ow_export_job_draw(gpointer data, OwProgress *progress)
{
    OwExportJob *export = data;
    g_auto(OwForecast) forecast = {0};

    export->options.omits_unseen = TRUE;
    if (!predict(export, export->layout, &forecast, progress))
        return;

    g_autoptr(OwGeometry) geometry = dup_geometry(export, export->geometry->network);
    OwExport what = describe_drawing(export, geometry, progress);

    what.layout = export->layout;
    what.subtitle = export->subtitle;
    what.forecast = export->flow_cache ? &forecast : NULL;

    g_autoptr(OwSheet) sheet = ow_export_dup_sheet(&what);

    if (ow_progress_report(progress, 0.5))
        paint(export, ow_sheet_get_page(sheet));
}

void
ow_export_job_make_contacts(gpointer data, OwProgress *progress)
{
    OwExportJob *export = data;
    g_autoptr(OwGeometry) geometry = dup_geometry(export, export->geometry->network);
    OwExport what = describe_drawing(export, geometry, progress);
    OwFirstLayouts first = export->first;

    first.set = export->set;
    first.count = export->has_count ? &export->count : NULL;
    if (export->path) {
        ow_formats_write_contact_sheet(export->path, export->writer, &what, &first, progress,
                                       &export->error);
        return;
    }

    g_autoptr(OwContactSheet) sheet =
        ow_export_dup_contact_sheet(&what, &first, export->writer, progress, &export->error);

    if (sheet)
        paint(export, ow_contact_sheet_turn_to(sheet, 0, progress));
}
