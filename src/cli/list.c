/* The commands that print many layouts. */
#include "cli/cli.h"

#include "cli/figures.h"
#include "rank/measure-order.h"
#include "rank/overview.h"

#define SECONDS_TO_PRINT 0.1 /* the longest that a line waits, if more keep coming */
#define LEAST_SECONDS 1.0    /* for finding a sample, whatever --seconds says */

enum { PLAIN_BATCH_SIZE = 4096 };

static gboolean
parse_shard(OwCall *call, OwListing *listing)
{
    g_auto(GStrv) halves = g_strsplit(call->options.shard ? call->options.shard : "1/1", "/", -1);

    if (g_strv_length(halves) != 2 ||
        !g_ascii_string_to_unsigned(halves[1], 10, 1, G_MAXUINT32, &listing->n_shards, NULL) ||
        !g_ascii_string_to_unsigned(halves[0], 10, 1, listing->n_shards, &listing->shard, NULL))
        return ow_call_refuse(call, _("--shard takes I/N with I from 1 to N, not “%s”"),
                              call->options.shard);
    listing->shard--;
    return TRUE;
}

static gboolean
parse_listing(OwCall *call, OwListing *listing)
{
    const OwOptions *options = &call->options;
    guint64 saturated;

    if (!ow_call_parse_count(call, "--limit", options->limit, &listing->limit) ||
        !ow_call_parse_count(call, "--skip", options->skip, &saturated) ||
        !parse_shard(call, listing))
        return FALSE;
    if (options->steady && (options->skip || options->shard))
        return ow_call_refuse(
            call, _("--steady starts at the first layout, so it takes no --skip or --shard"));
    if (options->order_by && (options->steady || options->shard))
        return ow_call_refuse(call, _("--order-by takes no --steady or --shard"));
    mpz_set_str(listing->skip.z, options->skip ? options->skip : "0", 10);
    return TRUE;
}

/* Needs no index unless it skips, so it starts at once on a network of any size. */
static OwExit
list_all(OwCall *call, const OwListing *listing)
{
    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    if (ow_problem_get_obstacle(problem))
        return ow_output_obstacle(problem);

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, &call->progress);
    ow_output_unbuffer();
    return ow_list_layouts(order, listing, &call->progress, &call->error) ? OW_EXIT_DONE
                                                                          : OW_EXIT_BAD_INPUT;
}

/* Layouts wait here to be measured and printed together, but never for long. */
typedef struct {
    const OwFigures *figures;
    GPtrArray *layouts;
    guint batch_size;
    OwProgress patience;
} Printer;

static Printer
printer_new(const OwCall *call, const OwFigures *figures)
{
    return (Printer){figures, g_ptr_array_new_with_free_func((GDestroyNotify)ow_layout_unref),
                     call->options.show ? ow_figures_get_batch_size(figures) : PLAIN_BATCH_SIZE,
                     ow_progress_within(NULL, 0)};
}

/* Takes over @layout. Returns FALSE once nobody is listening. */
static gboolean
printer_add(Printer *self, OwLayout *layout)
{
    g_ptr_array_add(self->layouts, layout);
    if (self->layouts->len < self->batch_size && !ow_progress_is_cancelled(&self->patience))
        return TRUE;

    gboolean is_heard = ow_figures_print(self->figures, self->layouts) && ow_output_flush();

    self->patience = ow_progress_within(NULL, SECONDS_TO_PRINT);
    return is_heard;
}

static void
printer_finish(Printer *self)
{
    ow_figures_print(self->figures, self->layouts);
    g_ptr_array_unref(self->layouts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Printer, printer_finish)

static void
remark_on_order(guint64 n_proven)
{
    g_autofree char *remark = g_strdup_printf(
        _("Warning: from line %llu on, the order is not proven, so a better layout may come later"),
        (unsigned long long)n_proven + 1);

    ow_output_remark(remark);
}

static OwExit
list_by_measure(OwCall *call, const OwLayoutSet *set, OwMeasure measure, const OwListing *listing,
                const OwFigures *figures)
{
    g_autoptr(OwMeasureOrder) order = ow_measure_order_new(set, measure, call->seconds);
    g_auto(Printer) printer = printer_new(call, figures);
    guint64 skip = ow_integer_saturate(listing->skip.z);
    gboolean is_proven = TRUE;

    for (guint64 i = 0; i < listing->limit; i++) {
        OwRankedLayout found;
        OwRankOutcome outcome = ow_measure_order_find(order, skip + i, &found, &call->progress);

        if (outcome == OW_RANK_PAST_THE_END)
            break;
        if (outcome == OW_RANK_OUT_OF_REACH) {
            ow_output_remark(_("Layouts further down this order are out of reach"));
            return OW_EXIT_NONE_FOUND;
        }
        if (is_proven && !found.is_proven)
            remark_on_order(i);
        is_proven &= found.is_proven;
        if (!printer_add(&printer, found.layout))
            break;
    }
    return OW_EXIT_DONE;
}

static OwExit
list(OwCall *call, OwListing *listing)
{
    const OwOptions *options = &call->options;
    OwMeasure measure = OW_N_MEASURES;
    OwExit status = OW_EXIT_BAD_INPUT;

    if (!parse_listing(call, listing) ||
        (options->order_by &&
         !ow_call_parse_measure(call, "--order-by", options->order_by, &measure)))
        return OW_EXIT_BAD_INPUT;
    if (!options->order_by && !options->show && !ow_call_is_sifted(call))
        return list_all(call, listing);

    g_autoptr(OwFigures) figures = ow_call_parse_figures(call);
    g_autoptr(OwLayoutSet) set = figures ? ow_call_need_layouts(call, &status) : NULL;

    if (!set)
        return status;
    if (options->order_by)
        return list_by_measure(call, set, measure, listing, figures);
    ow_output_unbuffer();

    gboolean is_listed = options->show
                             ? ow_figures_list(figures, set, listing, &call->progress, &call->error)
                             : ow_layout_set_list(set, listing, &call->progress, &call->error);
    return is_listed ? OW_EXIT_DONE : OW_EXIT_BAD_INPUT;
}

OwExit
ow_command_list(OwCall *call)
{
    OwListing listing = {.skip = ow_integer(0),
                         .limit = G_MAXUINT64,
                         .budget = call->budget,
                         .steady = call->options.steady,
                         .write = ow_output_write};
    OwExit status = list(call, &listing);

    ow_integer_clear(&listing.skip);
    return status;
}

static OwExit
report_none_found(void)
{
    ow_output_remark(_("No further layout was found in the time; --seconds gives more"));
    return OW_EXIT_NONE_FOUND;
}

static OwExit
sample_at_random(OwCall *call, const OwLayoutSet *set, guint64 limit, GRand *rand,
                 const OwFigures *figures)
{
    g_auto(Printer) printer = printer_new(call, figures);
    double seconds = ow_call_is_sifted(call) && !ow_layout_set_is_numbered(set)
                         ? MAX(call->seconds, LEAST_SECONDS)
                         : INFINITY;

    if (!ow_layout_set_samples_uniformly(set))
        ow_output_remark(_("Warning: the network is too wide for the memory allowed, so these "
                           "layouts are varied but not uniform"));
    for (guint64 i = 0; i < limit && ow_progress_report(&call->progress, (double)i / limit); i++) {
        OwProgress timed = ow_progress_within(NULL, seconds);
        OwLayout *layout = ow_layout_set_sample(set, rand, &timed);

        if (!layout)
            return report_none_found();
        if (!printer_add(&printer, layout))
            break;
    }
    return OW_EXIT_DONE;
}

static OwExit
sample_varied(OwCall *call, const OwLayoutSet *set, guint limit, GRand *rand,
              const OwFigures *figures)
{
    OwProgress timed = ow_progress_within(&call->progress, MAX(call->seconds, LEAST_SECONDS));
    g_autoptr(GPtrArray) layouts = ow_find_varied(set, limit, g_rand_int(rand), &timed);
    guint n_found = layouts->len;

    ow_figures_print(figures, layouts);
    if (n_found == limit)
        return OW_EXIT_DONE;

    g_auto(OwCount) count = ow_layout_set_count(set, &timed);
    return count.is_exact && mpz_cmp_ui(count.number.z, n_found) == 0 ? OW_EXIT_DONE
                                                                      : report_none_found();
}

OwExit
ow_command_sample(OwCall *call)
{
    guint64 limit = 1, seed = (guint64)g_random_int() << 32 | g_random_int();
    OwExit status = OW_EXIT_BAD_INPUT;

    if (!ow_call_parse_count(call, "--limit", call->options.limit, &limit) ||
        !ow_call_parse_count(call, "--seed", call->options.seed, &seed))
        return OW_EXIT_BAD_INPUT;

    g_autoptr(OwFigures) figures = ow_call_parse_figures(call);
    g_autoptr(OwLayoutSet) set = figures ? ow_call_need_layouts(call, &status) : NULL;
    g_autoptr(GRand) rand = g_rand_new_with_seed_array((guint32[]){seed, seed >> 32}, 2);

    if (!set)
        return status;
    return call->options.varied ? sample_varied(call, set, MIN(limit, G_MAXUINT), rand, figures)
                                : sample_at_random(call, set, limit, rand, figures);
}
