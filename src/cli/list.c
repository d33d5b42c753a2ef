/* The commands that print many layouts. */
#include "cli/cli.h"

#include "solve/diagram/listing.h"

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
    mpz_set_str(listing->skip.z, options->skip ? options->skip : "0", 10);
    return TRUE;
}

static OwExit
list(OwCall *call, OwListing *listing)
{
    if (!parse_listing(call, listing))
        return OW_EXIT_BAD_INPUT;

    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    if (ow_problem_get_obstacle(problem))
        return ow_output_obstacle(problem);

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, &call->progress);
    ow_output_unbuffer();
    return ow_list_layouts(order, listing, &call->progress, &call->error) ? OW_EXIT_DONE
                                                                          : OW_EXIT_BAD_INPUT;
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

OwExit
ow_command_sample(OwCall *call)
{
    guint64 limit = 1, seed = (guint64)g_random_int() << 32 | g_random_int();

    if (!ow_call_parse_count(call, "--limit", call->options.limit, &limit) ||
        !ow_call_parse_count(call, "--seed", call->options.seed, &seed))
        return OW_EXIT_BAD_INPUT;

    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    if (ow_problem_get_obstacle(problem))
        return ow_output_obstacle(problem);

    g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, &call->progress);
    g_autoptr(OwIndex) index = ow_index_new(order, call->budget, &call->progress);
    g_autoptr(GRand) rand = g_rand_new_with_seed_array((guint32[]){seed, seed >> 32}, 2);

    if (!ow_index_is_complete(index))
        ow_output_remark(_("Warning: the network is too wide for the memory allowed, so these "
                           "layouts are varied but not uniform"));
    for (guint64 i = 0; i < limit && ow_progress_report(&call->progress, (double)i / limit); i++) {
        g_autoptr(OwLayout) layout = ow_index_sample(index, rand, NULL);
        g_autofree char *digits = ow_layout_to_digits(layout, call->network);

        if (!ow_output_line(digits))
            break;
    }
    return OW_EXIT_DONE;
}
