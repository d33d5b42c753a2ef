/* From --neighbourhood to the picked area. */
#include "cli/cli.h"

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

/* The road with this id; or else those with this name; or else with it in another letter case. */
static GArray *
find_roads(const OwNetwork *network, const char *text)
{
    GArray *roads = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autofree char *folded = fold_name(text);

    for (guint r = 0; r < network->n_roads; r++)
        if (strcmp(network->roads[r].id, text) == 0)
            return g_array_append_val(roads, r);
    for (gboolean in_any_case = FALSE; in_any_case <= TRUE && roads->len == 0; in_any_case++) {
        const char *wanted = in_any_case ? folded : text;

        for (guint r = 0; r < network->n_roads; r++) {
            const OwRoad *road = &network->roads[r];

            if (is_name(road->name, wanted, in_any_case) ||
                (road->street && is_name(road->street->name, wanted, in_any_case)))
                g_array_append_val(roads, r);
        }
    }
    return roads;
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
ow_call_pick_neighbourhood(OwCall *call, const char *text)
{
    OwNetwork *network = call->network;
    g_autofree char *shown = g_utf8_make_valid(text, -1);
    g_autoptr(GArray) roads = find_roads(network, text);

    if (!ow_network_has_main_roads(network))
        return ow_call_refuse(call, _("The network has no main road, so it has no neighbourhoods"));
    if (roads->len == 0)
        return ow_call_refuse(call, _("No road has the id or the name “%s”"), shown);

    g_autoptr(OwArea) area = ow_area_new_whole(network);

    keep_one_for_each(roads, area);
    if (roads->len == 0)
        return ow_call_refuse(
            call, _("“%s” is a main road; name a local road inside the neighbourhood"), shown);
    if (roads->len > 1) {
        g_autofree char *choices = list_choices(network, area, roads);

        return ow_call_refuse(
            call, _("“%s” lies in several neighbourhoods; give one of these ids instead:%s"), shown,
            choices);
    }
    ow_network_pick_area(network, &g_array_index(roads, guint, 0), 1);
    return TRUE;
}
