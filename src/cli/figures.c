#include "cli/figures.h"

#include "base/parallel.h"
#include "cli/score.h"
#include "sift/walk/walk.h"

struct OwFigures {
    OwScorer *scorer;
    OwMeasure *measures;
    guint n_measures;
    guint *roads; /* of each digit */
    guint n_digits;
};

static OwFigures *
figures_new(const OwNetwork *network, const OwMeasure *measures, guint n_measures, gboolean exactly)
{
    OwFigures *self = g_new(OwFigures, 1);

    *self = (OwFigures){.scorer = ow_scorer_new(network, exactly),
                        .measures = g_memdup2(measures, n_measures * sizeof *measures),
                        .n_measures = n_measures,
                        .roads = ow_indices_new(network->n_roads, 0)};
    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r))
            self->roads[self->n_digits++] = r;
    return self;
}

OwFigures *
ow_figures_new(const OwNetwork *network, const OwMeasure *measures, guint n_measures)
{
    return figures_new(network, measures, n_measures, FALSE);
}

void
ow_figures_free(OwFigures *self)
{
    ow_scorer_free(self->scorer);
    g_free(self->measures);
    g_free(self->roads);
    g_free(self);
}

GArray *
ow_call_parse_measures(OwCall *call, const char *option, const char *text)
{
    g_autoptr(GArray) measures = g_array_new(FALSE, FALSE, sizeof(OwMeasure));
    g_auto(GStrv) words = g_strsplit(text ? text : "", ",", -1);

    /* An empty list is refused as an empty word is. */
    for (guint i = 0; i < MAX(g_strv_length(words), 1); i++) {
        OwMeasure measure;

        if (!ow_call_parse_measure(call, option, words[i], &measure))
            return NULL;
        g_array_append_val(measures, measure);
    }
    return g_steal_pointer(&measures);
}

OwFigures *
ow_call_parse_figures(OwCall *call)
{
    if (!call->options.show)
        return ow_figures_new(call->network, NULL, 0);

    g_autoptr(GArray) measures = ow_call_parse_measures(call, "--show", call->options.show);
    if (!measures)
        return NULL;

    OwFigures *self = figures_new(call->network, &g_array_index(measures, OwMeasure, 0),
                                  measures->len, call->options.exact);
    ow_figures_remark_on_sample(self);
    return self;
}

gboolean
ow_figures_remark_on_sample(const OwFigures *self)
{
    gboolean is_sampled = FALSE;

    for (guint i = 0; i < self->n_measures; i++)
        is_sampled |= ow_measure_get_row(self->measures[i])->may_be_sampled &&
                      self->scorer->n_starts < self->scorer->n_places;
    ow_remark_on_sample(is_sampled);
    return is_sampled;
}

void
ow_figures_append_values(const OwFigures *self, const OwLayout *layout, const double *values,
                         GString *text)
{
    gsize start = text->len;

    g_string_set_size(text, start + self->n_digits + self->n_measures * (OW_FIGURE_SIZE + 1) + 1);

    char *end = text->str + start;
    for (guint i = 0, n = self->n_digits; i < n; i++)
        *end++ = layout->way[self->roads[i]] == OW_BACKWARD ? '1' : '0';
    for (guint i = 0; i < self->n_measures; i++) {
        *end++ = '\t';
        end = ow_write_figure(end, values[i]);
    }
    *end++ = '\n';
    g_string_truncate(text, end - text->str);
}

void
ow_figures_append_line(const OwFigures *self, const OwLayout *layout, GString *text)
{
    g_autofree double *values = g_new0(double, self->n_measures + 1);
    OwScore score = {.is_sampled = FALSE};

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        score.values[measure] = NAN;
    for (guint i = 0; i < self->n_measures; i++) {
        if (isnan(score.values[self->measures[i]]))
            ow_measure_get_row(self->measures[i])->score(self->scorer, layout, &score, NULL);
        values[i] = score.values[self->measures[i]];
    }
    ow_figures_append_values(self, layout, values, text);
}

static void
free_text(gpointer text)
{
    g_string_free(text, TRUE);
}

static GPtrArray *
new_texts(guint n)
{
    GPtrArray *texts = g_ptr_array_new_with_free_func(free_text);

    while (texts->len < n)
        g_ptr_array_add(texts, g_string_new(NULL));
    return texts;
}

typedef struct {
    const OwFigures *figures;
    const GPtrArray *layouts;
    GPtrArray *texts; /* each with the lines of an equal share of the layouts */
} Batch;

static void
measure_share(guint share, gpointer data)
{
    const Batch *batch = data;
    gsize n = batch->layouts->len, n_shares = batch->texts->len;

    for (gsize i = n * share / n_shares; i < n * (share + 1) / n_shares; i++)
        ow_figures_append_line(batch->figures, batch->layouts->pdata[i],
                               batch->texts->pdata[share]);
}

gboolean
ow_figures_print(const OwFigures *self, GPtrArray *layouts)
{
    g_autoptr(GPtrArray) texts = new_texts(MIN(layouts->len, 4 * ow_count_threads()));
    gboolean is_heard = TRUE;

    ow_run_in_parallel(texts->len, measure_share, &(Batch){self, layouts, texts});
    for (guint i = 0; is_heard && i < texts->len; i++) {
        const GString *text = texts->pdata[i];

        is_heard = ow_output_write(text->str, text->len, NULL);
    }
    g_ptr_array_set_size(layouts, 0);
    return is_heard;
}

guint
ow_figures_get_batch_size(const OwFigures *self)
{
    const guint64 steps_of_batch = 1000000;
    guint64 steps = (guint64)self->scorer->n_starts * self->scorer->network->n_roads + 1;

    return ow_count_threads() * CLAMP(steps_of_batch / steps, 1, 2000);
}

/* Takes the lines of a listing, and prints them with their figures. */
static gboolean
add_figures(const char *text, gsize length, gpointer data)
{
    const OwFigures *self = data;
    g_autoptr(GPtrArray) layouts = g_ptr_array_new_with_free_func((GDestroyNotify)ow_layout_unref);
    guint batch_size = ow_figures_get_batch_size(self);

    for (gsize at = 0; at < length; at += self->n_digits + 1) {
        g_autofree char *digits = g_strndup(text + at, self->n_digits);

        g_ptr_array_add(layouts, ow_layout_from_digits(self->scorer->network, digits, NULL));
        if (layouts->len == batch_size && !ow_figures_print(self, layouts))
            return FALSE;
    }
    return ow_figures_print(self, layouts);
}

/* The lines that one worker has gathered, a cache line away from the next worker's. */
typedef struct {
    GString *text;
    guint64 n_lines;
    char padding[64];
} Page;

typedef struct {
    const OwFigures *figures;
    Page *pages;
    guint64 n_wanted;
} Printer;

static gboolean
gather_line(const OwWaypoint *point, gpointer data)
{
    Printer *printer = data;
    Page *page = &printer->pages[point->worker];

    if (!page->text)
        page->text = g_string_new(NULL);
    ow_figures_append_values(printer->figures, point->layout, point->figures, page->text);
    page->n_lines++;
    return TRUE;
}

static gboolean
print_page(guint worker, gpointer data)
{
    Printer *printer = data;
    Page *page = &printer->pages[worker];
    const char *text = page->text->str, *end = text + page->text->len;

    if (page->n_lines > printer->n_wanted) {
        end = text;
        for (page->n_lines = 0; page->n_lines < printer->n_wanted; page->n_lines++)
            end = strchr(end, '\n') + 1;
    }
    printer->n_wanted -= page->n_lines;

    gboolean is_heard = ow_output_write(text, end - text, NULL);
    g_string_truncate(page->text, 0);
    page->n_lines = 0;
    return is_heard && printer->n_wanted > 0;
}

static void
list_by_walk(const OwFigures *self, const GPtrArray *diagrams, guint64 limit, OwProgress *progress)
{
    guint n_workers = ow_count_threads();
    g_autofree Page *pages = g_new0(Page, n_workers);
    Printer printer = {self, pages, limit};
    OwWalk walk = {.scorer = self->scorer,
                   .measures = self->measures,
                   .n_measures = self->n_measures,
                   .visit = gather_line,
                   .hand_over = print_page,
                   .data = &printer};

    for (guint i = 0; i < diagrams->len; i++)
        if (!ow_walk_run(&walk, diagrams->pdata[i], progress))
            break;
    for (guint i = 0; i < n_workers; i++)
        g_clear_pointer(&pages[i].text, free_text);
}

gboolean
ow_figures_list(const OwFigures *self, const OwLayoutSet *set, const OwListing *listing,
                OwProgress *progress, GError **error)
{
    gboolean is_from_start = !listing->steady && listing->n_shards == 1 &&
                             mpz_sgn(listing->skip.z) == 0 && listing->limit > 0;
    g_autoptr(GPtrArray) diagrams = is_from_start && ow_layout_set_is_numbered(set)
                                        ? ow_layout_set_dup_diagrams(set, progress)
                                        : NULL;

    if (diagrams) {
        list_by_walk(self, diagrams, listing->limit, progress);
        return ow_progress_check(progress, error);
    }

    OwListing with_figures = *listing;
    with_figures.write = add_figures;
    with_figures.data = (gpointer)self;
    return ow_layout_set_list(set, &with_figures, progress, error);
}
