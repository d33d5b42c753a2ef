#include "words/step-words.h"

#include "base/text.h"
#include "words/instructions.h"

/* More would take longer to hear than to step on. */
enum { MOST_NAMED = 4 };

char *
ow_describe_heading(const OwDescriber *describer, guint arc)
{
    guint road = ow_arc_edge(arc);
    OwStretch stretch = {&road, 1, describer->graph->tail[arc],
                         ow_graph_head(describer->graph, arc)};
    const char *target = ow_describer_find_target(describer, &stretch);

    if (target)
        /* Translators: %s is a street, a place, or a point of the compass such as “the north”. */
        return g_strdup_printf(_("towards %s"), target);
    /* Translators: how a road runs that ends where it starts. */
    return g_strdup(ow_arc_direction(arc) == OW_FORWARD ? _("as it was drawn")
                                                        : _("against the way it was drawn"));
}

char *
ow_describe_arms(const OwDescriber *describer, const OwLayout *layout, guint node)
{
    GString *text = g_string_new(NULL);

    OW_FOR_ARCS (describer->graph, node, arc) {
        OwWay way = layout->way[ow_arc_edge(arc)];
        gboolean leads_in = way == ow_direction_reverse(ow_arc_direction(arc));
        const char *name = ow_road_get_name(&describer->network->roads[ow_arc_edge(arc)]);
        g_autofree char *heading = ow_describe_heading(describer, arc);

        g_string_append_printf(text,
                               /* Translators: a road at an intersection, and where it lies, as in
                                  “towards the north”. */
                               way == OW_CLOSED ? _("%s, %s, is closed.")
                               : way == OW_BOTH ? _("%s, %s, is two-way.")
                               : way == OW_OPEN ? _("%s, %s, has no direction yet.")
                               : leads_in       ? _("%s, %s, only leads in.")
                                                : _("%s, %s, only leads out."),
                               name ? name : _("Unnamed road"), heading);
        g_string_append_c(text, ' ');
    }
    return g_strchomp(g_string_free(text, FALSE));
}

char *
ow_describe_step(const OwDescriber *describer, const OwLayout *before, const OwLayout *now)
{
    const OwNetwork *network = describer->network;
    g_autofree guint8 *has_turned = ow_bytes_new(network->n_roads, FALSE);
    g_auto(OwStretchList) stretches;
    guint n = 0;

    for (guint r = 0; r < network->n_roads; r++)
        n += has_turned[r] = ow_way_is_directed(now->way[r]) && now->way[r] != before->way[r];
    ow_stretch_list_init(&stretches, network, describer->graph, has_turned, 0, now->way);

    GString *text = g_string_new(NULL);
    g_autofree char *count = ow_text_printf(
        ngettext("%'u road has turned round.", "%'u roads have turned round.", n), n);

    g_string_append(text, count);
    for (guint i = 0; i < MIN(stretches.n_items, MOST_NAMED); i++) {
        const OwStretch *stretch = &stretches.items[i];
        guint last = stretch->roads[stretch->n_roads - 1];
        g_autofree char *name = ow_describer_name_stretch(describer, stretch);
        g_autofree char *heading =
            ow_describe_heading(describer, ow_edge_arc(last, now->way[last]));

        g_string_append_c(text, ' ');
        /* Translators: a road, and where it leads, as in “towards the north”. */
        g_string_append_printf(text, _("%s now leads %s."), name, heading);
    }
    return g_string_free(text, FALSE);
}
