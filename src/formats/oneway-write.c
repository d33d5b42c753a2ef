#include "formats/oneway.h"

#include "base/xml-writer.h"
#include "model/street.h"

static void
write_extra(OwXmlWriter *xml, const char *const *extra)
{
    for (; extra && *extra; extra += 2)
        ow_xml_set(xml, extra[0], extra[1]);
}

static void
write_point(OwXmlWriter *xml, OwPoint point)
{
    ow_xml_set_number(xml, "x", point.x);
    ow_xml_set_number(xml, "y", point.y);
}

static void
write_goal(OwXmlWriter *xml, OwGoal goal)
{
    if (goal.kind == OW_GOAL_STRONG && goal.rule == OW_RULE_ALL && !goal.sinks &&
        !goal.split_streets)
        return;
    ow_xml_open(xml, "goal");
    ow_xml_set(xml, "kind", ow_goal_words[goal.kind]);
    ow_xml_set(xml, "rule", goal.rule != OW_RULE_ALL ? ow_rule_words[goal.rule] : NULL);
    ow_xml_set(xml, "terminals", goal.sinks ? "sinks" : NULL);
    ow_xml_set(xml, "split-streets", goal.split_streets ? "true" : NULL);
    ow_xml_close(xml);
}

static void
write_node(OwXmlWriter *xml, const OwNode *node)
{
    ow_xml_open(xml, "node");
    ow_xml_set(xml, "id", node->id);
    write_point(xml, node->at);
    ow_xml_set(xml, "name", node->name);
    ow_xml_set(xml, "terminal", node->terminal ? "true" : NULL);
    write_extra(xml, node->extra);
    ow_xml_close(xml);
}

static void
write_road(OwXmlWriter *xml, const OwNetwork *network, const OwRoad *road)
{
    ow_xml_open(xml, "road");
    ow_xml_set(xml, "id", road->id);
    ow_xml_set(xml, "from", network->nodes[road->from].id);
    ow_xml_set(xml, "to", network->nodes[road->to].id);
    ow_xml_set(xml, "kind", ow_road_kind_words[road->kind]);
    ow_xml_set(xml, "name", road->name);
    ow_xml_set(xml, "locked", road->lock != OW_OPEN ? ow_way_words[road->lock] : NULL);
    if (!isnan(road->length))
        ow_xml_set_number(xml, "length", road->length);
    if (road->cost[OW_FORWARD] != 0 || road->cost[OW_BACKWARD] != 1) {
        ow_xml_set_number(xml, "cost-forward", road->cost[OW_FORWARD]);
        ow_xml_set_number(xml, "cost-backward", road->cost[OW_BACKWARD]);
    }
    write_extra(xml, road->extra);
    for (guint i = 0; i < road->n_bends; i++) {
        ow_xml_open(xml, "bend");
        write_point(xml, road->bends[i]);
        ow_xml_close(xml);
    }
    ow_xml_close(xml);
}

static void
write_run(OwXmlWriter *xml, const char *element, const char *road, OwWay runs)
{
    ow_xml_open(xml, element);
    ow_xml_set(xml, "road", road);
    ow_xml_set(xml, "runs", ow_way_words[runs]);
    ow_xml_close(xml);
}

static void
write_streets(OwXmlWriter *xml, const OwNetwork *network)
{
    g_auto(OwStreetList) list;

    ow_street_list_init(&list, network);
    for (guint s = 0; s < list.n_streets; s++) {
        const guint *legs = list.legs.items + list.legs.first[s];

        ow_xml_open(xml, "street");
        ow_xml_set(xml, "name", network->roads[legs[0]].street->name);
        for (guint i = 0; i < ow_groups_size(&list.legs, s); i++)
            write_run(xml, "leg", network->roads[legs[i]].id, network->roads[legs[i]].runs);
        ow_xml_close(xml);
    }
}

static void
write_chosen(OwXmlWriter *xml, const OwNetwork *network)
{
    g_autoptr(GHashTable) roads = ow_id_table_new();

    for (guint r = 0; network->plan.n_chosen > 0 && r < network->n_roads; r++)
        ow_id_table_add(roads, network->roads[r].id, r);
    for (guint c = 0; c < network->plan.n_chosen; c++) {
        const OwChosen *chosen = &network->plan.chosen[c];

        ow_xml_open(xml, "chosen");
        ow_xml_set(xml, "name", chosen->name);

        /* A deleted road is left out, since a later road might be given its id. */
        for (guint i = 0; i < chosen->n_runs; i++)
            if (ow_id_table_find(roads, chosen->runs[i].road) != OW_NONE)
                write_run(xml, "run", chosen->runs[i].road, chosen->runs[i].way);
        ow_xml_close(xml);
    }
}

GBytes *
ow_oneway_write(const OwNetwork *network)
{
    OwXmlWriter *xml = ow_xml_writer_new();

    ow_xml_open(xml, "network");
    ow_xml_set_number(xml, "version", OW_FILE_VERSION);
    ow_xml_set(xml, "name", network->plan.name);
    write_extra(xml, network->plan.extra);
    write_goal(xml, network->plan.goal);
    for (guint v = 0; v < network->n_nodes; v++)
        write_node(xml, &network->nodes[v]);
    for (guint r = 0; r < network->n_roads; r++)
        write_road(xml, network, &network->roads[r]);
    write_streets(xml, network);
    write_chosen(xml, network);
    return ow_xml_writer_finish(xml);
}
