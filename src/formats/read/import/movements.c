#include "formats/read/import/movements.h"

static gint
compare_turns(gconstpointer a, gconstpointer b)
{
    const OwTurn *one = a, *other = b;

    if (one->from != other->from)
        return one->from < other->from ? -1 : 1;
    return (one->at > other->at) - (one->at < other->at);
}

static gboolean
may_travel(const OwRoad *link, OwWay direction)
{
    return link->kind != OW_ROAD_CLOSED && link->lock != ow_direction_reverse(direction);
}

static gboolean
arrives_at(const OwRoad *link, guint node)
{
    return (link->to == node && may_travel(link, OW_FORWARD)) ||
           (link->from == node && may_travel(link, OW_BACKWARD));
}

void
ow_import_ban_unlisted(OwImport *import, GArray *allowed)
{
    const OwRoad *links = import->network->roads;
    g_autoptr(OwGraph) graph = ow_network_to_graph(import->network);
    g_autofree guint *listed_by = ow_indices_new(graph->n_edges, OW_NONE);

    g_array_sort(allowed, compare_turns);
    for (guint first = 0, next = 0; first < allowed->len; first = next) {
        const OwTurn *turns = (const OwTurn *)allowed->data, *turn = &turns[first];

        while (next < allowed->len && compare_turns(turn, &turns[next]) == 0)
            listed_by[turns[next++].to] = first;
        if (!arrives_at(&links[turn->from], turn->at))
            continue;
        OW_FOR_ARCS (graph, turn->at, arc) {
            guint to = ow_arc_edge(arc);

            if (listed_by[to] != first && may_travel(&links[to], ow_arc_direction(arc)))
                ow_import_ban(import, turn->from, turn->at, to);
        }
    }
}
