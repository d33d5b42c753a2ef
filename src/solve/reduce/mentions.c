#include "solve/reduce/mentions.h"

void
ow_core_group_mentions(const OwCore *core, OwGroups *edges)
{
    guint n_places = OW_N_MENTIONS * core->graph->n_edges;
    g_autofree guint *variable = ow_indices_new(n_places, OW_NONE);

    for (guint i = 0; i < n_places; i++)
        variable[i] = ow_edge_mention(core, i / OW_N_MENTIONS, i % OW_N_MENTIONS);
    ow_groups_init(edges, variable, n_places, core->n_variables);
    for (guint i = 0; i < edges->first[core->n_variables]; i++)
        edges->items[i] /= OW_N_MENTIONS;
}
