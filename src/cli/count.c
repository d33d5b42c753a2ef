#include "cli/cli.h"

#include "solve/count/road-shares.h"

/* All the digits, or an estimate such as "~1.23e45". */
static char *
format_count(const OwCount *count)
{
    char leading[G_ASCII_DTOSTR_BUF_SIZE];
    guint exponent;

    if (count->is_exact)
        return ow_integer_to_text(count->number.z);
    g_ascii_formatd(leading, sizeof leading, "%.2f",
                    ow_integer_to_scientific(count->number.z, 3, &exponent));
    return g_strdup_printf("~%se%u", leading, exponent);
}

static void
print_total(OwCall *call, const OwLayoutOrder *order)
{
    OwCountEffort effort = call->options.estimate ? OW_COUNT_QUICKLY : OW_COUNT_EXACTLY_OR_ESTIMATE;
    g_auto(OwCount) count =
        order ? ow_count_layouts(order, effort, call->budget, &call->progress) : ow_count_exact(0);
    g_autofree char *number = format_count(&count);
    g_autofree char *line = count.is_exact
                                ? g_strdup(number)
                                : g_strdup_printf("%s ±%.0f%%", number, ceil(100 * count.spread));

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
        g_autofree char *number = format_count(&count);
        g_autofree char *line = g_strconcat(call->network->roads[r].id, "\t", number, NULL);
        if (!ow_output_line(line))
            return;
    }
}

OwExit
ow_command_count(OwCall *call)
{
    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    g_autoptr(OwLayoutOrder) order =
        ow_problem_get_obstacle(problem) ? NULL : ow_layout_order_new(problem, &call->progress);

    (call->options.by_road ? print_by_road : print_total)(call, order);
    return OW_EXIT_DONE;
}
