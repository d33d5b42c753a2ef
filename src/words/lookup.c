#include "words/lookup.h"

#include "model/area.h"
#include "words/describe.h"

static char *
fold_name(const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1);
    g_autofree char *folded = g_utf8_casefold(valid, -1);

    return g_utf8_normalize(folded, -1, G_NORMALIZE_DEFAULT);
}

static gboolean
is_name(const char *name, const char *wanted, gboolean in_any_case)
{
    g_autofree char *folded = name && in_any_case ? fold_name(name) : NULL;

    return g_strcmp0(in_any_case ? folded : name, wanted) == 0;
}

typedef struct {
    const char *id, *name, *street;
} Labels;

static Labels
label_road(const OwNetwork *network, guint r)
{
    const OwRoad *road = &network->roads[r];

    return (Labels){road->id, road->name, road->street ? road->street->name : NULL};
}

static Labels
label_node(const OwNetwork *network, guint v)
{
    return (Labels){network->nodes[v].id, network->nodes[v].name, NULL};
}

typedef Labels (*Labeller)(const OwNetwork *network, guint index);

/* The indices below @n that @text can mean. */
static GArray *
find_all(const OwNetwork *network, Labeller label, guint n, const char *text)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree char *folded = fold_name(text);

    for (guint i = 0; i < n; i++)
        if (strcmp(label(network, i).id, text) == 0)
            return g_array_append_val(found, i);
    for (gboolean in_any_case = FALSE; in_any_case <= TRUE && found->len == 0; in_any_case++) {
        const char *wanted = in_any_case ? folded : text;

        for (guint i = 0; i < n; i++)
            if (is_name(label(network, i).name, wanted, in_any_case) ||
                is_name(label(network, i).street, wanted, in_any_case))
                g_array_append_val(found, i);
    }
    return found;
}

/* @format takes the @text, and then any @choices. Returns FALSE. */
static gboolean
refuse(GError **error, const char *format, const char *text, const char *choices)
{
    g_autofree char *shown = g_utf8_make_valid(text, -1);

    g_set_error(error, OW_ERROR, OW_ERROR_USAGE, format, shown, choices);
    return FALSE;
}

static guint
find_one(const OwNetwork *network, Labeller label, guint n, const char *text, const char *if_none,
         GError **error)
{
    g_autoptr(GArray) found = find_all(network, label, n, text);
    g_autoptr(GString) ids = g_string_new(NULL);

    if (found->len == 1)
        return g_array_index(found, guint, 0);
    for (guint i = 0; i < found->len; i++)
        g_string_append_printf(ids, i ? ", %s" : "%s",
                               label(network, g_array_index(found, guint, i)).id);
    refuse(error,
           found->len ? _("The name “%s” is not unique; give one of these ids instead: %s")
                      : if_none,
           text, ids->str);
    return OW_NONE;
}

guint
ow_look_up_road(const OwNetwork *network, const char *text, GError **error)
{
    return find_one(network, label_road, network->n_roads, text,
                    _("No road has the id or the name “%s”"), error);
}

guint
ow_look_up_node(const OwNetwork *network, const char *text, GError **error)
{
    return find_one(network, label_node, network->n_nodes, text,
                    _("No node has the id or the name “%s”"), error);
}

/* Leaves the first of the @roads in each neighbourhood. */
static void
keep_one_for_each(GArray *roads, const OwArea *area)
{
    g_autofree guint8 *is_seen = ow_bytes_new(area->n_neighbourhoods, FALSE);
    guint n = 0;

    for (guint i = 0; i < roads->len; i++) {
        guint road = g_array_index(roads, guint, i), part = area->neighbourhood[road];

        if (part != OW_NONE && !is_seen[part]) {
            is_seen[part] = TRUE;
            g_array_index(roads, guint, n++) = road;
        }
    }
    g_array_set_size(roads, n);
}

static char *
list_choices(const OwNetwork *network, const OwArea *area, const GArray *roads)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_WITHOUT_MAP);
    GString *list = g_string_new(NULL);

    for (guint i = 0; i < roads->len; i++) {
        guint road = g_array_index(roads, guint, i);
        guint size = ow_groups_size(&area->roads, area->neighbourhood[road]);
        g_autofree char *place = ow_describer_name_road(describer, road);

        g_string_append_printf(list, "\n  %s\t", network->roads[road].id);
        /* Translators: %s is a road, such as “Mill Lane between High Street and Quay Close”. */
        g_string_append_printf(list,
                               ngettext("%s, in a neighbourhood of %u road",
                                        "%s, in a neighbourhood of %u roads", size),
                               place, size);
    }
    return g_string_free(list, FALSE);
}

gboolean
ow_network_pick_neighbourhood(OwNetwork *network, const char *text, GError **error)
{
    g_autoptr(GArray) roads = find_all(network, label_road, network->n_roads, text);

    if (!ow_network_has_main_roads(network))
        return refuse(error, _("The network has no main road, so it has no neighbourhoods"), text,
                      NULL);
    if (roads->len == 0)
        return refuse(error, _("No road has the id or the name “%s”"), text, NULL);

    g_autoptr(OwArea) area = ow_area_new_whole(network);

    keep_one_for_each(roads, area);
    if (roads->len == 0)
        return refuse(error, _("“%s” is a main road; name a local road inside the neighbourhood"),
                      text, NULL);
    if (roads->len > 1) {
        g_autofree char *choices = list_choices(network, area, roads);

        return refuse(error,
                      _("“%s” lies in several neighbourhoods; give one of these ids instead:%s"),
                      text, choices);
    }
    ow_network_pick_area(network, &g_array_index(roads, guint, 0), 1);
    return TRUE;
}
