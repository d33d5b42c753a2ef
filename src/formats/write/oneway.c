#include "formats/write/oneway.h"

#include "base/number.h"
#include "base/xml-writer.h"
#include "formats/write/oneway-traffic.h"
#include "model/area.h"
#include "model/bans.h"
#include "model/street.h"
#include "words/condition-text.h"

static void
put_text(OwAttributeFunc put, gpointer data, const char *name, const char *value)
{
    if (value)
        put(data, name, value);
}

static void
put_number(OwAttributeFunc put, gpointer data, const char *name, double value)
{
    OwNumberText number = ow_number_to_text(value);

    put(data, name, number.text);
}

static gboolean
has_attribute(const char *const *extra, const char *name)
{
    for (; *extra; extra += 2)
        if (strcmp(*extra, name) == 0)
            return TRUE;
    return FALSE;
}

/* An attribute whose name is among the @taken, which may be NULL, moves to one that is free. */
static void
put_extra(OwAttributeFunc put, gpointer data, const char *const *extra, const char *const *taken)
{
    for (const char *const *pair = extra; pair && *pair; pair += 2) {
        g_autoptr(GString) moved = NULL;

        if (taken && g_strv_contains(taken, *pair)) {
            moved = g_string_new(*pair);
            while (has_attribute(extra, moved->str))
                g_string_prepend(moved, "own-");
        }
        put(data, moved ? moved->str : pair[0], pair[1]);
    }
}

static void
set_attribute(gpointer xml, const char *name, const char *value)
{
    ow_xml_set(xml, name, value);
}

static gboolean
has_filter(const OwRoad *road)
{
    return road->is_filter && road->kind == OW_ROAD_CLOSED;
}

guint
ow_oneway_find_version(const OwNetwork *network)
{
    if (network->properties.n_conditions > 0)
        return 3;

    g_autoptr(GArray) bans = ow_network_list_bans(network);
    gboolean needs_2 =
        bans->len > 0 || ow_network_has_picked_area(network) || ow_oneway_has_traffic(network);

    for (guint c = 0; c < network->properties.n_chosen; c++)
        needs_2 |= network->properties.chosen[c].is_plan;
    for (guint v = 0; v < network->n_nodes; v++)
        needs_2 |= network->nodes[v].is_gate;
    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++)
        needs_2 |= road->is_main || road->speed > 0 || has_filter(road) || road->is_cut_off;
    return needs_2 ? 2 : 1;
}

void
ow_oneway_describe_node(const OwNode *node, guint version, OwAttributeFunc put, gpointer data)
{
    static const char *const taken[] = {OW_NODE_ATTRIBUTES_2, NULL};

    put_number(put, data, "x", node->at.x);
    put_number(put, data, "y", node->at.y);
    put_text(put, data, "name", node->name);
    put_text(put, data, "terminal", node->terminal ? "true" : NULL);
    put_text(put, data, "gate", node->is_gate ? "true" : NULL);
    put_extra(put, data, node->extra, version >= 2 ? taken : NULL);
}

void
ow_oneway_describe_road(const OwRoad *road, guint version, OwAttributeFunc put, gpointer data)
{
    static const char *const taken_2[] = {OW_ROAD_ATTRIBUTES_2, NULL};
    static const char *const taken_3[] = {OW_ROAD_ATTRIBUTES_2, OW_ROAD_ATTRIBUTES_3, NULL};

    put(data, "kind", ow_road_kind_words[road->kind]);
    put_text(put, data, "name", road->name);
    put_text(put, data, "locked", road->lock != OW_OPEN ? ow_way_words[road->lock] : NULL);
    if (!isnan(road->length))
        put_number(put, data, "length", road->length);
    if (road->cost[OW_FORWARD] != 0 || road->cost[OW_BACKWARD] != 1) {
        put_number(put, data, "cost-forward", road->cost[OW_FORWARD]);
        put_number(put, data, "cost-backward", road->cost[OW_BACKWARD]);
    }
    put_text(put, data, "today", road->today != OW_OPEN ? ow_way_words[road->today] : NULL);
    put_text(put, data, "fixed", road->is_fixed ? "true" : NULL);
    put_text(put, data, "class", road->is_main ? "main" : NULL);
    if (road->speed > 0)
        put_number(put, data, "speed", road->speed);
    put_text(put, data, "filter", has_filter(road) ? "true" : NULL);
    put_text(put, data, "cut-off", road->is_cut_off ? "true" : NULL);
    put_extra(put, data, road->extra, version >= 3 ? taken_3 : version == 2 ? taken_2 : NULL);
}

void
ow_append_points(GString *text, const OwPoint *points, guint n_points)
{
    for (guint i = 0; i < n_points; i++) {
        OwNumberText x = ow_number_to_text(points[i].x), y = ow_number_to_text(points[i].y);

        g_string_append_printf(text, "%s%s,%s", i > 0 ? " " : "", x.text, y.text);
    }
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
write_background(OwXmlWriter *xml, const OwBackdrop *backdrop)
{
    ow_xml_open(xml, "background");
    ow_xml_set(xml, "file", backdrop->file);
    ow_xml_set_number(xml, "x", backdrop->centre.x);
    ow_xml_set_number(xml, "y", backdrop->centre.y);
    ow_xml_set_number(xml, "width", backdrop->width);
    ow_xml_set_number(xml, "opacity", backdrop->opacity);
    ow_xml_close(xml);
}

static void
write_node(OwXmlWriter *xml, const OwNode *node, guint version)
{
    ow_xml_open(xml, "node");
    ow_xml_set(xml, "id", node->id);
    ow_oneway_describe_node(node, version, set_attribute, xml);
    ow_xml_close(xml);
}

static void
write_road(OwXmlWriter *xml, const OwNetwork *network, const OwRoad *road, guint version)
{
    ow_xml_open(xml, "road");
    ow_xml_set(xml, "id", road->id);
    ow_xml_set(xml, "from", network->nodes[road->from].id);
    ow_xml_set(xml, "to", network->nodes[road->to].id);
    ow_oneway_describe_road(road, version, set_attribute, xml);
    for (guint i = 0; i < road->n_bends; i++) {
        ow_xml_open(xml, "bend");
        ow_xml_set_number(xml, "x", road->bends[i].x);
        ow_xml_set_number(xml, "y", road->bends[i].y);
        ow_xml_close(xml);
    }
    ow_xml_close(xml);
}

static void
write_bans(OwXmlWriter *xml, const OwNetwork *network)
{
    g_autoptr(GArray) bans = ow_network_list_bans(network);

    for (guint i = 0; i < bans->len; i++) {
        OwTurn turn = g_array_index(bans, OwTurn, i);

        ow_xml_open(xml, "ban");
        ow_xml_set(xml, "from", network->roads[turn.from].id);
        ow_xml_set(xml, "at", network->nodes[turn.at].id);
        ow_xml_set(xml, "to", network->roads[turn.to].id);
        ow_xml_close(xml);
    }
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
write_area(OwXmlWriter *xml, const OwNetwork *network)
{
    g_autoptr(GHashTable) picked = g_hash_table_new(NULL, NULL);

    for (const char *const *id = network->properties.area; id && *id; id++)
        g_hash_table_add(picked, (gpointer)*id);
    for (guint r = 0; network->properties.area && r < network->n_roads; r++) {
        if (!network->roads[r].is_main && g_hash_table_contains(picked, network->roads[r].id)) {
            ow_xml_open(xml, "area");
            ow_xml_set(xml, "road", network->roads[r].id);
            ow_xml_close(xml);
        }
    }
}

static void
write_conditions(OwXmlWriter *xml, const OwNetwork *network)
{
    for (guint i = 0; i < network->properties.n_conditions; i++) {
        const OwCondition *condition = &network->properties.conditions[i];
        g_autofree char *text = ow_condition_to_text(condition, network);

        ow_xml_open(xml, "condition");
        ow_xml_set(xml, "text", text);
        ow_xml_set(xml, "off", condition->is_off ? "true" : NULL);
        ow_xml_close(xml);
    }
}

static void
write_chosen(OwXmlWriter *xml, const OwNetwork *network)
{
    g_autoptr(GHashTable) roads = ow_id_table_new();

    for (guint r = 0; network->properties.n_chosen > 0 && r < network->n_roads; r++)
        ow_id_table_add(roads, network->roads[r].id, r);
    for (guint c = 0; c < network->properties.n_chosen; c++) {
        const OwChosen *chosen = &network->properties.chosen[c];

        ow_xml_open(xml, chosen->is_plan ? "plan" : "chosen");
        ow_xml_set(xml, "name", chosen->name);

        /* A deleted road is left out, since a later road might be given its id. */
        for (guint i = 0; i < chosen->n_runs; i++)
            if (ow_id_table_find(roads, chosen->runs[i].road) != OW_NONE)
                write_run(xml, "run", chosen->runs[i].road, chosen->runs[i].way);
        ow_xml_close(xml);
    }
}

/* Each point is a step on the grid from the one before, and a semicolon parts the parts. */
static void
spell_feature(const OwFeature *feature, GString *text)
{
    const OwPoint *point = feature->points;
    gint64 x = 0, y = 0;

    g_string_truncate(text, 0);
    for (guint part = 0; part < feature->n_parts; part++) {
        for (guint i = 0; i < feature->part_sizes[part]; i++, point++) {
            gint64 east = llround(point->x * OW_SCENERY_STEPS) - x,
                   north = llround(point->y * OW_SCENERY_STEPS) - y;
            char step[48];

            g_snprintf(step, sizeof step, "%s%" G_GINT64_FORMAT " %" G_GINT64_FORMAT,
                       i > 0      ? " "
                       : part > 0 ? ";"
                                  : "",
                       east, north);
            g_string_append(text, step);
            x += east;
            y += north;
        }
    }
}

static void
write_scenery(OwXmlWriter *xml, const OwScenery *scenery)
{
    g_autoptr(GString) text = g_string_new(NULL);

    ow_xml_open(xml, "scenery");
    ow_xml_set_number(xml, "west", scenery->extent.min.x);
    ow_xml_set_number(xml, "south", scenery->extent.min.y);
    ow_xml_set_number(xml, "east", scenery->extent.max.x);
    ow_xml_set_number(xml, "north", scenery->extent.max.y);
    for (guint i = 0; i < scenery->n_features; i++) {
        const OwFeature *feature = &scenery->features[i];

        spell_feature(feature, text);
        ow_xml_open(xml, ow_scenery_kind_words[feature->kind]);
        ow_xml_set(xml, "name", feature->name);
        ow_xml_text(xml, text->str);
        ow_xml_close(xml);
    }
    ow_xml_close(xml);
}

/* These change no result, so they need no version of their own: an older Oneway keeps them as it
 * does any attribute of the user's. */
static void
write_hints(OwXmlWriter *xml, const OwProperties *properties)
{
    const char *taken[3] = {NULL};
    guint n_taken = 0;

    if (properties->is_plain)
        ow_xml_set(xml, taken[n_taken++] = "drawn-as", "plain-graph");
    if (properties->drives_on_left)
        ow_xml_set(xml, taken[n_taken++] = "drives-on", "left");
    put_extra(set_attribute, xml, properties->extra, taken);
}

/* The whole file or, given a @layout, what its nodes and arcs do not say, but for the scenery. */
static GBytes *
write_file(const OwNetwork *network, const OwLayout *layout)
{
    OwXmlWriter *xml = ow_xml_writer_new();
    const OwProperties *properties = &network->properties;
    const OwScenery *scenery = layout ? NULL : properties->scenery;
    guint version = ow_oneway_find_version(network);

    version = scenery ? MAX(version, 2) : version;
    ow_xml_open(xml, "network");
    ow_xml_set_number(xml, "version", version);
    ow_xml_set(xml, "name", properties->name);
    ow_xml_set(xml, "credit", properties->credit);
    write_hints(xml, properties);
    if (properties->has_origin) {
        ow_xml_open(xml, "origin");
        ow_xml_set_number(xml, "lon", properties->origin.x);
        ow_xml_set_number(xml, "lat", properties->origin.y);
        ow_xml_close(xml);
    }
    if (properties->backdrop)
        write_background(xml, properties->backdrop);
    write_goal(xml, properties->goal);
    for (guint v = 0; !layout && v < network->n_nodes; v++)
        write_node(xml, &network->nodes[v], version);
    for (guint r = 0; r < network->n_roads; r++)
        if (!layout || layout->way[r] == OW_CLOSED)
            write_road(xml, network, &network->roads[r], version);
    write_bans(xml, network);
    write_streets(xml, network);
    write_area(xml, network);
    write_conditions(xml, network);
    write_chosen(xml, network);
    if (ow_oneway_has_traffic(network))
        ow_oneway_write_traffic(xml, network);
    if (scenery)
        write_scenery(xml, scenery);
    return ow_xml_writer_finish(xml);
}

GBytes *
ow_oneway_write(const OwNetwork *network)
{
    g_return_val_if_fail(network != NULL, NULL);

    return write_file(network, NULL);
}

GBytes *
ow_oneway_write_properties(const OwNetwork *network, const OwLayout *layout)
{
    return write_file(network, layout);
}
