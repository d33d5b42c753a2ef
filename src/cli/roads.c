/* The command that says what the digits of a layout stand for. */
#include "cli/cli.h"

#include "model/street.h"

static void
append_field(GString *line, const char *text)
{
    g_autofree char *flat = g_strdelimit(g_strdup(text ? text : ""), "\t\n\r", ' ');

    g_string_append_printf(line, "\t%s", flat);
}

OwExit
ow_command_roads(OwCall *call)
{
    const OwNetwork *network = call->network;
    g_autoptr(GString) line = g_string_new(NULL);
    guint position = 0;

    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        if (!ow_network_directs(network, r))
            continue;
        g_string_printf(line, "%u", ++position);
        append_field(line, road->id);
        append_field(line, network->nodes[road->from].id);
        append_field(line, network->nodes[road->to].id);
        append_field(line, ow_road_get_name(road));
        if (!ow_output_line(line->str))
            break;
    }
    return OW_EXIT_DONE;
}
