#include "cli/cli.h"

#include "solve/count/road-shares.h"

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
        return g_strdup_printf("~1e%u to 1e%u", low, high);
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

static void
print_total(OwCall *call, const OwLayoutOrder *order)
{
    OwCountEffort effort = call->options.estimate ? OW_COUNT_QUICKLY : OW_COUNT_EXACTLY_OR_ESTIMATE;
    g_auto(OwCount) count =
        order ? ow_count_layouts(order, effort, call->budget, &call->progress) : ow_count_exact(0);

    if (call->options.json) {
        print_json(&count);
        return;
    }

    g_autofree char *line = format_total(&count);
    ow_output_line(line);
}

static void
print_by_road(OwCall *call, const OwLayoutOrder *order)
{
    g_autoptr(OwIndex) index =
        order
            ? ow_index_new(
                  order, call->options.estimate ? MIN(call->budget, OW_SMALL_BUDGET) : call->budget,
                  &call->progress)
            : NULL;
    g_autoptr(OwRoadShares) road_shares = index ? ow_road_shares_new(index, &call->progress) : NULL;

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

OwExit
ow_command_count(OwCall *call)
{
    if (call->options.json && call->options.by_road) {
        ow_call_refuse(call, _("--by-road cannot be used with --json"));
        return OW_EXIT_BAD_INPUT;
    }

    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    g_autoptr(OwLayoutOrder) order =
        ow_problem_get_obstacle(problem) ? NULL : ow_layout_order_new(problem, &call->progress);

    (call->options.by_road ? print_by_road : print_total)(call, order);
    return OW_EXIT_DONE;
}
