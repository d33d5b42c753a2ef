#include "cli/cli.h"

#include "rank/overview.h"

/* For building conditions in, and again for a sample, under --estimate. */
#define ESTIMATE_SECONDS 1.0

/* Such as "1.23e45". */
static char *
format_scientific(mpz_srcptr integer, guint n_digits)
{
    static const char *const formats[] = {"%.0f", "%.1f", "%.2f"};
    char leading[G_ASCII_DTOSTR_BUF_SIZE];
    guint exponent;

    g_ascii_formatd(leading, sizeof leading, formats[n_digits - 1],
                    ow_integer_to_scientific(integer, n_digits, &exponent));
    return g_strdup_printf("%se%u", leading, exponent);
}

/* All the digits, or "~1.2e45" with up to @most_digits of them, or only "~1e45 to 1e52". */
static char *
format_count(const OwCount *count, guint most_digits)
{
    if (count->is_exact)
        return ow_integer_to_text(count->number.z);

    guint n_digits = ow_count_get_known_digits(count), low, high;
    if (n_digits == 0) {
        ow_count_get_powers(count, &low, &high);
        return mpz_sgn(count->low.z) == 0 ? g_strdup_printf("~0 to 1e%u", high)
                                          : g_strdup_printf("~1e%u to 1e%u", low, high);
    }

    g_autofree char *number = format_scientific(count->number.z, MIN(n_digits, most_digits));
    return g_strconcat("~", number, NULL);
}

/* The same with its interval: "~1.23e45 ±2%", or "~3e45 (1e45 to 6e45)". */
static char *
format_total(const OwCount *count)
{
    g_autofree char *number = format_count(count, 3);
    guint n_digits = ow_count_get_known_digits(count);

    if (count->is_exact || n_digits == 0)
        return g_steal_pointer(&number);
    if (n_digits > 1)
        return g_strdup_printf("%s ±%u%%", number, ow_count_get_margin(count));

    g_auto(OwCount) rounded = ow_count_round(count, 1);
    g_autofree char *low = format_scientific(rounded.low.z, 1),
                    *high = format_scientific(rounded.high.z, 1);
    return g_strdup_printf("%s (%s to %s)", number, low, high);
}

static void
set_integer_member(JsonObject *object, const char *name, mpz_srcptr integer)
{
    g_autofree char *digits = ow_integer_to_text(integer);

    json_object_set_string_member(object, name, digits);
}

static void
print_json(const OwCount *count)
{
    g_auto(OwCount) shown = count->is_exact
                                ? ow_count_copy(count)
                                : ow_count_round(count, ow_count_get_known_digits(count) + 1);
    g_autoptr(JsonObject) answer = json_object_new();

    set_integer_member(answer, "count", shown.number.z);
    json_object_set_boolean_member(answer, "exact", shown.is_exact);
    set_integer_member(answer, "low", shown.low.z);
    set_integer_member(answer, "high", shown.high.z);
    ow_output_json(answer);
}

/* Without conditions there are quicker ways to count than an index. */
static OwCount
count_layouts(OwCall *call, const OwProblem *problem)
{
    if (ow_problem_get_obstacle(problem))
        return ow_count_exact(0);
    if (ow_call_is_sifted(call)) {
        g_autoptr(OwLayoutSet) set = ow_call_sift(call, problem);
        OwProgress limited = ow_progress_within(&call->progress, call->seconds);

        return ow_layout_set_count(set, &limited);
    }

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, &call->progress);
    return ow_count_layouts(
        order, call->options.estimate ? OW_COUNT_QUICKLY : OW_COUNT_EXACTLY_OR_ESTIMATE,
        call->budget, &call->progress);
}

static void
print_total(OwCall *call, const OwProblem *problem)
{
    g_auto(OwCount) count = count_layouts(call, problem);

    if (call->options.json) {
        print_json(&count);
        return;
    }

    g_autofree char *line = format_total(&count);
    ow_output_line(line);
}

static void
print_by_road(OwCall *call, const OwLayoutSet *set)
{
    g_autoptr(OwRoadShares) road_shares =
        set ? ow_layout_set_find_shares(set, &call->progress) : NULL;

    for (guint r = 0; r < call->network->n_roads; r++) {
        if (!ow_network_directs(call->network, r))
            continue;

        g_auto(OwCount) count =
            road_shares ? ow_road_shares_count_forward(road_shares, r) : ow_count_exact(0);
        g_autofree char *number = format_count(&count, 2);
        g_autofree char *line = g_strconcat(call->network->roads[r].id, "\t", number, NULL);
        if (!ow_output_line(line))
            return;
    }
}

static OwExit
print_by_reversals(OwCall *call, const OwLayoutSet *set)
{
    g_autoptr(GArray) tally =
        set ? ow_count_by_reversals(set, &call->progress) : ow_integers_new(0);

    if (!tally) {
        g_set_error(&call->error, OW_ERROR, OW_ERROR_LIMIT,
                    _("These layouts cannot be counted exactly by reversals. Lock some roads, or "
                      "allow more time or memory."));
        return OW_EXIT_BAD_INPUT;
    }
    for (guint n = 0; n < tally->len; n++) {
        mpz_srcptr count = g_array_index(tally, OwInteger, n).z;
        g_autofree char *number = ow_integer_to_text(count);
        g_autofree char *line = g_strdup_printf("%u\t%s", n, number);

        if (mpz_sgn(count) > 0 && !ow_output_line(line))
            break;
    }
    return OW_EXIT_DONE;
}

static gboolean
check_options(OwCall *call)
{
    const OwOptions *options = &call->options;
    guint word;

    if (options->json && options->by_road)
        return ow_call_refuse(call, _("--by-road cannot be used with --json"));
    if (options->by && (options->json || options->by_road || options->estimate))
        return ow_call_refuse(call, _("--by cannot be used with --by-road, --estimate or --json"));
    return ow_call_parse_word(call, "--by", options->by, (const char *const[]){"reversals", NULL},
                              &word);
}

OwExit
ow_command_count(OwCall *call)
{
    if (!check_options(call))
        return OW_EXIT_BAD_INPUT;
    if (call->options.estimate) {
        call->budget = MIN(call->budget, OW_SMALL_BUDGET);
        call->seconds = call->options.seconds ? call->seconds : ESTIMATE_SECONDS;
    }

    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);

    if (!call->options.by && !call->options.by_road) {
        print_total(call, problem);
        return OW_EXIT_DONE;
    }

    g_autoptr(OwLayoutSet) set =
        ow_problem_get_obstacle(problem) ? NULL : ow_call_sift(call, problem);

    if (call->options.by)
        return print_by_reversals(call, set);
    print_by_road(call, set);
    return OW_EXIT_DONE;
}
