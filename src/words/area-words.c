#include "words/area-words.h"

#include "base/text.h"

static const char *
find_longest_street(const OwNetwork *network, const guint *roads, guint n_roads)
{
    g_autoptr(GHashTable) lengths = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    const char *longest = NULL;
    double most = -1;

    for (guint i = 0; i < n_roads; i++) {
        const char *name = network->roads[roads[i]].name;

        if (!name)
            continue;
        if (!g_hash_table_contains(lengths, name))
            g_hash_table_insert(lengths, (gpointer)name, g_new0(double, 1));

        double *length = g_hash_table_lookup(lengths, name);

        *length += ow_network_road_length(network, roads[i]);
        if (*length > most) {
            most = *length;
            longest = name;
        }
    }
    return longest;
}

char *
ow_name_neighbourhood(const OwNetwork *network, const OwArea *area, guint neighbourhood)
{
    guint n = ow_groups_size(&area->roads, neighbourhood);
    const char *street =
        find_longest_street(network, area->roads.items + area->roads.first[neighbourhood], n);

    /* Translators: the name of a neighbourhood; %s is a street in it. */
    return street ? g_strdup_printf(_("Around %s"), street)
                  : ow_text_printf(
                        ngettext("Neighbourhood of %'u road", "Neighbourhood of %'u roads", n), n);
}

char *
ow_name_area(const OwNetwork *network, const OwArea *area)
{
    guint n = area->n_neighbourhoods;

    return n == 1 ? ow_name_neighbourhood(network, area, 0)
                  : ow_text_printf(ngettext("%'u neighbourhood", "%'u neighbourhoods", n), n);
}

char *
ow_name_streets_along(const OwNetwork *network, const GArray *arcs)
{
    g_autoptr(GString) names = g_string_new(NULL);
    const char *last = NULL;

    for (guint i = 0; i < arcs->len; i++) {
        const char *name = network->roads[ow_arc_edge(g_array_index(arcs, guint, i))].name;

        if (name && g_strcmp0(name, last) != 0) {
            g_string_append_printf(names, "%s%s", last ? ", " : "", name);
            last = name;
        }
    }
    return g_strdup(last ? names->str : _("unnamed roads"));
}

char *
ow_format_shortcuts(double count)
{
    guint n = (guint)count;

    return ow_text_printf(ngettext("%'u shortcut", "%'u shortcuts", n), n);
}
