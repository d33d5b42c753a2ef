#include "formats/read/finish/place.h"

#include "formats/read/finish/textbook.h"

#include <stdio.h>

#define SPACING 100.0 /* metres */
enum { MOST_FOR_NEATO = 600, MOST_FOR_GRAPHVIZ = 20000 };

static gboolean
is_placed(const OwNetwork *network, guint node)
{
    return !isnan(network->nodes[node].at.x);
}

static GString *
write_dot(const OwNetwork *network)
{
    GString *dot = g_string_new("strict graph { start=1; overlap=true; node [shape=point];\n");

    for (guint v = 0; v < network->n_nodes; v++)
        g_string_append_printf(dot, "%u;\n", v);
    for (guint r = 0; r < network->n_roads; r++)
        g_string_append_printf(dot, "%u -- %u;\n", network->roads[r].from, network->roads[r].to);
    return g_string_append(dot, "}\n");
}

static void
read_plain(OwNetwork *network, char *plain)
{
    for (char *line = strstr(plain, "\nnode "); line; line = strstr(line, "\nnode ")) {
        guint64 node = g_ascii_strtoull(line + strlen("\nnode "), &line, 10);
        double x = g_ascii_strtod(line, &line), y = g_ascii_strtod(line, &line);

        if (node < network->n_nodes && fabs(x) + fabs(y) < OW_MAX_COORDINATE / SPACING)
            network->nodes[node].at = (OwPoint){round(x * SPACING), round(y * SPACING)};
    }
}

/* Graphviz runs as a program because its library is not safe in threads and cannot be stopped. */
static void
ask_graphviz(OwImport *self)
{
    const char *program = self->network->n_nodes <= MOST_FOR_NEATO ? "neato" : "sfdp";
    g_autoptr(GSubprocess) graphviz =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                             G_SUBPROCESS_FLAGS_STDERR_SILENCE,
                         NULL, program, "-Tplain", NULL);
    g_autoptr(GString) dot = write_dot(self->network);
    g_autofree char *plain = NULL;

    if (graphviz && g_subprocess_communicate_utf8(
                        graphviz, dot->str, self->progress ? self->progress->cancellable : NULL,
                        &plain, NULL, NULL))
        read_plain(self->network, plain);
    else if (graphviz)
        g_subprocess_force_exit(graphviz);
}

/* Puts each remaining node a step from a neighbour, fanning them out by the golden angle. */
static void
place_by_neighbours(OwNetwork *network)
{
    g_autoptr(OwGraph) graph = ow_network_to_graph(network);
    g_autofree guint *queue = ow_indices_new(network->n_nodes, 0);
    guint n_queued = 0, next_loner = 0;

    for (guint v = 0; v < network->n_nodes; v++)
        if (is_placed(network, v))
            queue[n_queued++] = v;
    for (guint i = 0; i < network->n_nodes; i++) {
        for (; i == n_queued; next_loner++) {
            if (!is_placed(network, next_loner)) {
                network->nodes[next_loner].at = (OwPoint){round(SPACING * sqrt(i) * cos(2.4 * i)),
                                                          round(SPACING * sqrt(i) * sin(2.4 * i))};
                queue[n_queued++] = next_loner;
            }
        }

        OwPoint at = network->nodes[queue[i]].at;
        OW_FOR_ARCS (graph, queue[i], arc) {
            guint node = ow_graph_head(graph, arc);

            if (!is_placed(network, node)) {
                double x = at.x + round(SPACING * cos(2.4 * n_queued)),
                       y = at.y + round(SPACING * sin(2.4 * n_queued));

                network->nodes[node].at = ow_point_confine((OwPoint){x, y});
                queue[n_queued++] = node;
            }
        }
    }
}

void
ow_import_place(OwImport *import)
{
    OwNetwork *network = import->network;
    guint n_missing = 0, n_unmeasured = 0;

    for (guint v = 0; v < network->n_nodes; v++)
        n_missing += !is_placed(network, v);
    if (n_missing == 0)
        return;
    for (OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        if (isnan(road->length) &&
            !(is_placed(network, road->from) && is_placed(network, road->to))) {
            road->length = 1;
            n_unmeasured++;
        }
    }
    if (n_unmeasured > 0)
        ow_import_note(import,
                       ngettext("Gave the length 1 to %'u road that had none.",
                                "Gave the length 1 to %'u roads that had none.", n_unmeasured),
                       n_unmeasured);

    gboolean is_abstract = n_missing == network->n_nodes;
    gboolean wants_drawing = is_abstract && !import->options->skip_placing;

    network->properties.is_plain |= is_abstract;
    if (wants_drawing && !ow_place_as_in_textbook(network, SPACING) &&
        n_missing <= MOST_FOR_GRAPHVIZ && network->n_roads <= 5 * MOST_FOR_GRAPHVIZ)
        ask_graphviz(import);
    place_by_neighbours(network);
    if (!import->options->skip_placing)
        ow_import_note(import,
                       ngettext("Placed %'u intersection that had no position.",
                                "Placed %'u intersections that had no position.", n_missing),
                       n_missing);
}
