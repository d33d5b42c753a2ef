#include "words/describe.h"

OwDescriber *
ow_describer_new(const OwNetwork *network, OwSetting setting)
{
    OwDescriber *self = g_new(OwDescriber, 1);

    *self = (OwDescriber){ow_network_ref(network), ow_network_to_graph(network), setting,
                          ow_id_table_new()};
    for (guint r = 0; r < network->n_roads; r++) {
        const char *name = ow_road_get_name(&network->roads[r]);

        if (name)
            g_hash_table_insert(
                self->n_blocks, (gpointer)name,
                GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(self->n_blocks, name)) + 1));
    }
    return self;
}

void
ow_describer_free(OwDescriber *self)
{
    g_hash_table_unref(self->n_blocks);
    ow_graph_free(self->graph);
    ow_network_unref(self->network);
    g_free(self);
}

static const char *
name_of(const OwDescriber *self, guint road)
{
    return ow_road_get_name(&self->network->roads[road]);
}

/* The name of some road at @node, other than @known; or NULL. */
static const char *
find_other_name(const OwDescriber *self, guint node, const char *known)
{
    OW_FOR_ARCS (self->graph, node, arc) {
        const char *name = name_of(self, ow_arc_edge(arc));

        if (name && g_strcmp0(name, known) != 0)
            return name;
    }
    return NULL;
}

const char *
ow_describer_find_corner(const OwDescriber *self, guint road, guint node)
{
    const char *name = self->network->nodes[node].name;

    return name ? name : find_other_name(self, node, name_of(self, road));
}

static gboolean
is_dead_end(const OwDescriber *self, guint node)
{
    return ow_groups_size(&self->graph->out, node) == 1;
}

gboolean
ow_describer_can_place(const OwDescriber *self, guint road)
{
    const OwRoad *record = &self->network->roads[road];

    return name_of(self, road) || (ow_describer_find_corner(self, road, record->from) &&
                                   ow_describer_find_corner(self, road, record->to));
}

static char *
name_unnamed(const OwDescriber *self, guint road)
{
    if (self->setting == OW_WITHOUT_MAP)
        /* Translators: a road without a name; %s is its id. */
        return g_strdup_printf(_("road %s"), self->network->roads[road].id);
    if (self->setting == OW_IN_LIST)
        return g_strdup(_("an unnamed road"));
    return g_strdup(self->setting == OW_AS_TITLE ? _("Unnamed road") : _("the marked road"));
}

/* For a part of a named street that no corner places. */
static char *
name_part(const OwDescriber *self, guint road)
{
    if (self->setting == OW_WITHOUT_MAP)
        /* Translators: a street's name, and the id of one of its roads. */
        return g_strdup_printf(_("%s (road %s)"), name_of(self, road),
                               self->network->roads[road].id);
    if (self->setting == OW_IN_LIST)
        return g_strdup_printf(_("part of %s"), name_of(self, road));
    return g_strdup_printf(self->setting == OW_AS_TITLE ? _("Part of %s")
                                                        : _("the marked part of %s"),
                           name_of(self, road));
}

char *
ow_describer_name_stretch(const OwDescriber *self, const OwStretch *stretch)
{
    guint road = stretch->roads[0];
    const char *name = name_of(self, road);
    const char *start = ow_describer_find_corner(self, road, stretch->start);
    const char *end = ow_describer_find_corner(self, road, stretch->end);

    if (name && GPOINTER_TO_UINT(g_hash_table_lookup(self->n_blocks, name)) == stretch->n_roads)
        return g_strdup(name);
    if (!start && !end)
        return name ? name_part(self, road) : name_unnamed(self, road);

    g_autofree char *what = name ? g_strdup(name) : name_unnamed(self, road);
    const char *corner = start ? start : end;

    if (stretch->start == stretch->end)
        /* Translators: a road, and the street or place where it both starts and ends. */
        return g_strdup_printf(_("%s on its loop from %s"), what, corner);
    if (start && end && strcmp(start, end) != 0)
        /* Translators: a road, and the streets or places at its two ends. */
        return g_strdup_printf(_("%s between %s and %s"), what, start, end);
    if (!(start && end) && is_dead_end(self, start ? stretch->end : stretch->start))
        /* Translators: a road, and the street or place at its open end. */
        return g_strdup_printf(_("%s between %s and the dead end"), what, corner);
    /* Translators: a road, and the street or place at one of its ends. */
    return g_strdup_printf(_("%s next to %s"), what, corner);
}

char *
ow_describer_name_road(const OwDescriber *self, guint road)
{
    const OwRoad *record = &self->network->roads[road];

    return ow_describer_name_stretch(self, &(OwStretch){&road, 1, record->from, record->to});
}

char *
ow_describer_name_node(const OwDescriber *self, guint node)
{
    const OwNode *record = &self->network->nodes[node];
    const char *first = find_other_name(self, node, NULL);
    const char *second = find_other_name(self, node, first);

    if (record->name)
        return g_strdup(record->name);
    if (second)
        return g_strdup_printf(_("the corner of %s and %s"), first, second);
    if (first && is_dead_end(self, node))
        return g_strdup_printf(_("the dead end of %s"), first);
    if (self->setting != OW_WITHOUT_MAP)
        return first ? g_strdup_printf(_("the marked intersection on %s"), first)
                     : g_strdup(_("the marked intersection"));
    /* Translators: an intersection without a name; the first %s is its id. */
    return first ? g_strdup_printf(_("intersection %s on %s"), record->id, first)
                 : g_strdup_printf(_("intersection %s"), record->id);
}

char *
ow_describer_name_street(const OwDescriber *self, guint road)
{
    const OwRoad *record = &self->network->roads[road];
    const char *name = record->street && record->street->name ? record->street->name : record->name;

    if (name || self->setting != OW_WITHOUT_MAP)
        return g_strdup(name ? name : _("the marked street"));
    /* Translators: a street without a name; %s is the id of one of its roads. */
    return g_strdup_printf(_("the street along road %s"), record->id);
}

/* A pane has less room than a terminal, and the map shows the rest. */
static gboolean
has_room(const OwDescriber *self, const GPtrArray *names)
{
    return names->len < (self->setting == OW_WITHOUT_MAP ? 4 : 2);
}

/* @with_rest is a format for the joined names and @n_rest. */
static char *
join(const GPtrArray *names, guint n_rest, const char *with_rest)
{
    /* Translators: goes between the names in a list. */
    g_autofree char *joined =
        names->len ? g_strjoinv(C_("list", ", "), (char **)names->pdata) : g_strdup("");

    return n_rest ? g_strdup_printf(with_rest, joined, n_rest) : g_steal_pointer(&joined);
}

char *
ow_describer_list_roads(const OwDescriber *self, const GArray *roads)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);
    g_autofree guint8 *is_listed = ow_bytes_new(self->network->n_roads, FALSE);
    gboolean shows_ids = self->setting == OW_WITHOUT_MAP;
    guint n_rest = roads->len;
    g_auto(OwStretchList) stretches = {0};

    if (roads->len == 1)
        return ow_describer_name_road(self, g_array_index(roads, guint, 0));

    /* An id stands for one road, so unnamed roads are not merged. */
    for (guint i = 0; i < roads->len; i++)
        is_listed[g_array_index(roads, guint, i)] =
            name_of(self, g_array_index(roads, guint, i)) != NULL;
    ow_stretch_list_init(&stretches, self->network, self->graph, is_listed, 0, NULL);
    for (guint i = 0; i < stretches.n_items && has_room(self, names); i++) {
        g_ptr_array_add(names, ow_describer_name_stretch(self, &stretches.items[i]));
        n_rest -= stretches.items[i].n_roads;
    }
    for (guint i = 0; shows_ids && i < roads->len && has_room(self, names); i++) {
        if (is_listed[g_array_index(roads, guint, i)])
            continue;
        g_ptr_array_add(names, ow_describer_name_road(self, g_array_index(roads, guint, i)));
        n_rest--;
    }
    if (names->len == 0 && n_rest > 0)
        return g_strdup(self->setting == OW_AS_TITLE ? _("Unnamed roads") : _("the marked roads"));
    return join(names, n_rest, ngettext("%s and %u more road", "%s and %u more roads", n_rest));
}

char *
ow_describer_list_nodes(const OwDescriber *self, const GArray *nodes)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new_null_terminated(1, g_free, TRUE);

    if (nodes->len == 1)
        return ow_describer_name_node(self, g_array_index(nodes, guint, 0));
    for (guint i = 0; i < nodes->len && has_room(self, names); i++) {
        guint node = g_array_index(nodes, guint, i);

        if (self->setting != OW_WITHOUT_MAP && !self->network->nodes[node].name &&
            !find_other_name(self, node, NULL))
            continue;

        g_autofree char *name = ow_describer_name_node(self, node);
        if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
            g_ptr_array_add(names, g_steal_pointer(&name));
    }

    guint n_rest = nodes->len - names->len;
    if (names->len == 0 && n_rest > 0)
        return g_strdup(_("the marked intersections"));
    return join(names, n_rest,
                ngettext("%s and %u more intersection", "%s and %u more intersections", n_rest));
}

char *
ow_describe_road(const OwNetwork *network, guint road)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_BESIDE_MAP);

    return ow_describer_name_road(describer, road);
}

char *
ow_describe_node(const OwNetwork *network, guint node)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_BESIDE_MAP);

    return ow_describer_name_node(describer, node);
}
