#include "app/state/comparer.h"

#include "formats/write/export.h"
#include "render/page/sheet.h"

#define FIT_MARGIN 24.0

typedef struct {
    OwGeometry *geometry;
    GArray *all_chosen;
    OwFlowCache *flow_cache;
    OwComparison *comparison;
    char *text; /* the title while measuring, and the path while exporting */
    GError *error;
} Work;

typedef struct {
    OwComparison *comparison;
    OwComparedMap map;
} Drawing;

struct _OwComparer {
    OwWorker worker;

    Work done;
    OwComparedMap map;
    OwJob *drawing_job;
};

static void
work_clear(gpointer data)
{
    Work *work = data;

    g_clear_pointer(&work->geometry, ow_geometry_unref);
    g_clear_pointer(&work->all_chosen, g_array_unref);
    g_clear_pointer(&work->comparison, ow_comparison_unref);
    g_clear_pointer(&work->flow_cache, ow_flow_cache_unref);
    g_clear_pointer(&work->text, g_free);
    g_clear_error(&work->error);
}

static void
measure_work(gpointer data, OwProgress *progress)
{
    Work *work = data;

    work->comparison = ow_comparison_new(work->geometry, work->text, work->flow_cache, progress);
    for (guint i = 0; i < work->all_chosen->len && !ow_progress_is_cancelled(progress); i++) {
        const OwCheckedChosen *chosen = &g_array_index(work->all_chosen, OwCheckedChosen, i);
        g_autofree char *name = ow_checked_chosen_describe(chosen);

        ow_comparison_add(work->comparison, name, chosen->network, chosen->layout, progress);
    }
}

static void
measure_done(gpointer self, gpointer data)
{
    OW_SWAP(Work, OW_COMPARER(self)->done, *(Work *)data);
    g_signal_emit_by_name(self, "measured");
}

static void
export_work(gpointer data, OwProgress *progress)
{
    Work *work = data;
    OwComparisonSheet sheet = ow_comparison_lay_out(work->comparison);

    ow_formats_write_page(work->text, &sheet.page, &work->error);
}

static void
export_done(gpointer self, gpointer data)
{
    OW_SWAP(Work, OW_COMPARER(self)->done, *(Work *)data);
    g_signal_emit_by_name(self, "exported");
}

static void
drawing_clear(gpointer data)
{
    ow_comparison_unref(((Drawing *)data)->comparison);
    g_clear_object(&((Drawing *)data)->map.texture);
}

static OwScene *
dup_scene(const OwComparison *comparison, const OwComparedMap *map)
{
    if (map->traffic)
        return ow_comparison_dup_traffic(comparison, map->index, map->traffic, map->palette);
    if (map->index < comparison->layouts->len)
        return ow_comparison_dup_scene(comparison, map->index, map->palette);
    return ow_scene_new(comparison->town, comparison->town_layout, map->palette, OW_DETAIL_PAPER);
}

static void
drawing_work(gpointer data, OwProgress *progress)
{
    const OwComparison *comparison = ((Drawing *)data)->comparison;
    OwComparedMap *map = &((Drawing *)data)->map;
    g_autoptr(OwScene) scene = dup_scene(comparison, map);

    ow_viewport_fit(&map->view,
                    map->traffic ? ow_comparison_frame_traffic(comparison)
                                 : ow_sheet_frame(comparison->geometry),
                    FIT_MARGIN);
    map->texture = ow_render_texture(scene, &map->view, map->pixel_ratio);
    ow_legend_collect(&map->legend, scene, &map->view);
}

static void
drawing_done(gpointer self, gpointer data)
{
    OW_SWAP(OwComparedMap, OW_COMPARER(self)->map, ((Drawing *)data)->map);
    g_signal_emit_by_name(self, "drawn");
}

static const OwJobKind measure_kind = {measure_work, measure_done, work_clear, sizeof(Work),
                                       OW_JOB_LENGTHY};
static const OwJobKind export_kind = {export_work, export_done, work_clear, sizeof(Work),
                                      OW_JOB_LENGTHY};
static const OwJobKind drawing_kind = {drawing_work, drawing_done, drawing_clear, sizeof(Drawing),
                                       OW_JOB_BRIEF};

static void
comparer_clear(OwComparer *self)
{
    ow_job_cancel(&self->drawing_job);
    work_clear(&self->done);
    g_clear_object(&self->map.texture);
}

OW_DEFINE_WORKER(OwComparer, ow_comparer, comparer_clear, "measured", "drawn", "exported", NULL)

OwComparer *
ow_comparer_new(OwChosenLayouts *chosen_layouts, OwTraffic *traffic)
{
    OwComparer *self =
        ow_worker_new(OW_TYPE_COMPARER, ow_chosen_layouts_get_browser(chosen_layouts), NULL);
    OwDocument *document = ow_browser_get_document(self->worker.browser);

    ow_job_start(&self->worker.job, &measure_kind, self,
                 &(Work){.geometry = ow_geometry_ref(ow_document_get_geometry(document)),
                         .all_chosen = g_array_ref(ow_chosen_layouts_get_checked(chosen_layouts)),
                         .flow_cache = ow_traffic_dup_flow_cache(traffic),
                         .text = g_strdup(ow_document_get_title(document))});
    return self;
}

const OwComparison *
ow_comparer_get_comparison(OwComparer *self)
{
    return self->done.comparison;
}

void
ow_comparer_draw(OwComparer *self, OwComparedMap wanted)
{
    if (MIN(wanted.view.width, wanted.view.height) > 2 * FIT_MARGIN)
        ow_job_start(&self->drawing_job, &drawing_kind, self,
                     &(Drawing){ow_comparison_ref(self->done.comparison), wanted});
}

const OwComparedMap *
ow_comparer_get_map(OwComparer *self)
{
    return &self->map;
}

void
ow_comparer_export(OwComparer *self, const char *path)
{
    ow_job_start(
        &self->worker.job, &export_kind, self,
        &(Work){.comparison = ow_comparison_ref(self->done.comparison), .text = g_strdup(path)});
}

const char *
ow_comparer_get_failure(OwComparer *self)
{
    return self->done.error ? self->done.error->message : NULL;
}
