#include "app/state/explainer.h"

#include "base/text.h"
#include "words/count-words.h"
#include "words/stage-words.h"

#define LEAST_SIDE 100.0

typedef struct {
    OwGeometry *geometry;
    gsize budget;
    OwStages *stages;
    OwFactors *factors;
} Work;

typedef struct {
    OwStagePicture picture; /* which holds what it points to */
    int pixel_ratio;
    GdkTexture *texture;
} Drawing;

struct _OwExplainer {
    OwWorker worker;

    Work done;
    Drawing wanted; /* which holds nothing; a ratio of 0 if none is */
    OwJob *drawing_job;
    GdkTexture *texture;
};

static void
work_clear(gpointer data)
{
    Work *work = data;

    g_clear_pointer(&work->geometry, ow_geometry_unref);
    g_clear_pointer(&work->stages, ow_stages_unref);
    g_clear_pointer(&work->factors, ow_factors_free);
}

static void
count_work(gpointer data, OwProgress *progress)
{
    Work *work = data;

    work->factors = ow_factors_new(work->stages->problem, work->budget, progress);
}

static void
count_done(gpointer self, gpointer data)
{
    OW_EXPLAINER(self)->done.factors = g_steal_pointer(&((Work *)data)->factors);
    ow_worker_announce(self);
}

static const OwJobKind count_kind = {count_work, count_done, work_clear, sizeof(Work),
                                     OW_JOB_LENGTHY};

static void
reduce_work(gpointer data, OwProgress *progress)
{
    Work *work = data;

    work->stages = ow_stages_new(work->geometry->network, progress);
}

static void
reduce_done(gpointer owner, gpointer data)
{
    OwExplainer *self = owner;

    OW_SWAP(Work, self->done, *(Work *)data);
    if (!ow_problem_get_obstacle(self->done.stages->problem))
        ow_job_start(
            &self->worker.job, &count_kind, self,
            &(Work){.stages = ow_stages_ref(self->done.stages), .budget = self->done.budget});
    ow_worker_announce(self);
}

static const OwJobKind reduce_kind = {reduce_work, reduce_done, work_clear, sizeof(Work),
                                      OW_JOB_BRIEF};

static OwCount
count_tile(OwExplainer *self, guint tile)
{
    return ow_factors_multiply(self->done.factors, tile,
                               ow_stages_get_tile_end(self->done.stages, tile));
}

static char *
format_tile_count(OwExplainer *self, guint tile)
{
    if (!self->done.factors)
        return g_strdup(_("Counting…"));

    g_auto(OwCount) count = count_tile(self, tile);
    return ow_format_count(&count);
}

static char **
dup_notes(OwExplainer *self)
{
    const OwStages *stages = self->done.stages;
    char **notes = g_new0(char *, 2 * OW_MOST_TILES + 1), **note = notes;

    for (guint tile = 0; tile < ow_stages_count_tiles(stages); tile++) {
        guint n = ow_stages_get_tile_end(stages, tile) - tile;

        *note++ = format_tile_count(self, tile);
        *note++ = n > 1 ? ow_text_printf(ngettext("%'u more core", "%'u more cores", n), n)
                        : ow_format_roads_and_choices(stages->cores[tile].n_roads,
                                                      stages->cores[tile].n_choices);
    }
    return notes;
}

static void
drawing_clear(gpointer data)
{
    Drawing *drawing = data;

    ow_stages_unref((OwStages *)drawing->picture.stages);
    ow_geometry_unref((OwGeometry *)drawing->picture.geometry);
    g_strfreev((char **)drawing->picture.notes);
    g_clear_object(&drawing->texture);
}

static void
drawing_work(gpointer data, OwProgress *progress)
{
    Drawing *drawing = data;
    const OwStagePicture *picture = &drawing->picture;
    cairo_t *cr = ow_image_begin(&(OwScene){.palette = picture->palette},
                                 &(OwViewport){.width = picture->width, .height = picture->height},
                                 drawing->pixel_ratio);
    OwPainter *painter = ow_cairo_painter_new(cr);

    ow_stage_picture_draw(picture, painter);
    drawing->texture = ow_image_to_texture(ow_image_finish(cr, painter));
}

static void draw_if_wanted(OwExplainer *self);

static void
drawing_done(gpointer self, gpointer data)
{
    g_set_object(&OW_EXPLAINER(self)->texture, ((Drawing *)data)->texture);
    draw_if_wanted(self);
    g_signal_emit_by_name(self, "drawn");
}

static const OwJobKind drawing_kind = {drawing_work, drawing_done, drawing_clear, sizeof(Drawing),
                                       OW_JOB_BRIEF};

static void
draw_if_wanted(OwExplainer *self)
{
    Drawing drawing = self->wanted;

    if (drawing.pixel_ratio == 0 || self->drawing_job)
        return;
    self->wanted.pixel_ratio = 0;
    drawing.picture.stages = ow_stages_ref(self->done.stages);
    drawing.picture.geometry = ow_geometry_ref(self->done.geometry);
    drawing.picture.notes = dup_notes(self);
    ow_job_start(&self->drawing_job, &drawing_kind, self, &drawing);
}

static void
explainer_clear(OwExplainer *self)
{
    ow_job_cancel(&self->drawing_job);
    work_clear(&self->done);
    g_clear_object(&self->texture);
}

OW_DEFINE_WORKER(OwExplainer, ow_explainer, explainer_clear, "drawn", NULL)

OwExplainer *
ow_explainer_new(OwBrowser *browser, gsize budget)
{
    OwExplainer *self = ow_worker_new(OW_TYPE_EXPLAINER, browser, NULL);
    const OwGeometry *geometry = ow_document_get_geometry(ow_browser_get_document(browser));

    ow_job_start(&self->worker.job, &reduce_kind, self,
                 &(Work){.geometry = ow_geometry_ref(geometry), .budget = budget});
    return self;
}

const OwStages *
ow_explainer_get_stages(OwExplainer *self)
{
    return self->done.stages;
}

const OwFactors *
ow_explainer_get_factors(OwExplainer *self)
{
    return self->done.factors;
}

void
ow_explainer_draw(OwExplainer *self, OwStagePicture wanted, int pixel_ratio)
{
    if (MIN(wanted.width, wanted.height) < LEAST_SIDE)
        return;
    self->wanted = (Drawing){.picture = wanted, .pixel_ratio = pixel_ratio};
    draw_if_wanted(self);
}

GdkTexture *
ow_explainer_get_texture(OwExplainer *self)
{
    return self->texture;
}

char *
ow_explainer_dup_product(OwExplainer *self)
{
    const OwStages *stages = self->done.stages;
    guint n_tiles = ow_stages_count_tiles(stages);
    g_auto(OwCount) product = ow_factors_multiply(self->done.factors, 0, stages->n_cores);
    g_autofree char *result = ow_format_count(&product);
    GString *text = g_string_new(NULL);

    for (guint tile = 0; n_tiles > 1 && tile < n_tiles; tile++) {
        g_auto(OwCount) count = count_tile(self, tile);
        g_autofree char *factor =
            count.is_exact ? ow_format_integer(count.number.z) : ow_format_count(&count);
        gboolean is_plain = count.is_exact && !ow_is_abridged(count.number.z);

        g_string_append_printf(text, is_plain ? "%s %s " : "(%s) %s ", factor,
                               tile + 1 < n_tiles ? "×" : "=");
    }
    return g_string_free(g_string_append(text, result), FALSE);
}
