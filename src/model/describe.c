#include "model/describe.h"

char *
ow_describe_road(const OwNetwork *network, guint road)
{
    const OwRoad *record = &network->roads[road];

    /* Translators: a road without a name; %s is its id. */
    return record->name ? g_strdup(record->name) : g_strdup_printf(_("road %s"), record->id);
}

char *
ow_describe_node(const OwNetwork *network, guint node)
{
    const OwNode *record = &network->nodes[node];

    /* Translators: an intersection without a name; %s is its id. */
    return record->name ? g_strdup(record->name)
                        : g_strdup_printf(_("intersection %s"), record->id);
}

char *
ow_describe_street(const OwNetwork *network, guint road)
{
    const OwRoad *record = &network->roads[road];
    const char *name = record->street && record->street->name ? record->street->name : record->name;

    /* Translators: a street without a name; %s is the id of one of its roads. */
    return name ? g_strdup(name) : g_strdup_printf(_("the street along road %s"), record->id);
}
