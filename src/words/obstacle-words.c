#include "words/obstacle-words.h"

char *
ow_obstacle_describe(const OwObstacle *obstacle, const OwNetwork *network)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_BESIDE_MAP);

    return ow_obstacle_explain(obstacle, describer);
}

char *
ow_obstacle_explain(const OwObstacle *obstacle, const OwDescriber *describer)
{
    g_return_val_if_fail(obstacle && describer, NULL);

    g_autofree char *roads = ow_describer_list_roads(describer, obstacle->roads);
    g_autofree char *nodes = ow_describer_list_nodes(describer, obstacle->nodes);
    g_autofree char *street = NULL;
    gboolean exits = describer->network->properties.goal.sinks;

    switch (obstacle->kind) {
    case OW_OBSTACLE_DISCONNECTED:
        return g_strdup_printf(
            ngettext("The network is in %u piece. No road leads to %s.",
                     "The network is in %u pieces. No road leads from the largest to %s.",
                     obstacle->n_pieces),
            obstacle->n_pieces, nodes);
    case OW_OBSTACLE_BRIDGE:
        if (obstacle->roads->len == 1)
            return g_strdup_printf(_("The only link to part of the network is one-way: %s. "
                                     "Whichever way it runs, there is no way back."),
                                   roads);
        return g_strdup_printf(
            ngettext("%u one-way road is the only link to part of the network: %s. Whichever way "
                     "it runs, there is no way back.",
                     "%u one-way roads are each the only link to part of the network: %s. "
                     "Whichever way they run, there is no way back.",
                     obstacle->roads->len),
            obstacle->roads->len, roads);
    case OW_OBSTACLE_ONE_WAY_CUT:
        if (obstacle->inwards)
            return g_strdup_printf(
                _("Traffic can reach %s but never leave: all roads there are locked inwards (%s)."),
                nodes, roads);
        return g_strdup_printf(
            _("Traffic can leave %s but never return: all roads there are locked outwards (%s)."),
            nodes, roads);
    case OW_OBSTACLE_STREETS:
        street = ow_describer_name_street(describer, g_array_index(obstacle->roads, guint, 0));
        return g_strdup_printf(
            _("Running all of %s in one direction breaks a lock or cuts part of the network off."),
            street);
    case OW_OBSTACLE_LOCKED_CYCLE:
        return g_strdup_printf(_("Locked roads lead round in a circle: %s."), roads);
    case OW_OBSTACLE_ADJACENT_TERMINALS:
        return g_strdup_printf(
            exits ? _("A road joins two exits (%s), so it must lead away from one of them.")
                  : _("A road joins two starting points (%s), so it must lead into one of them."),
            nodes);
    case OW_OBSTACLE_LOCKED_TERMINAL:
        return g_strdup_printf(
            exits ? _("There is an exit at %s, but %s is locked leading away from it.")
                  : _("Traffic starts at %s, but %s is locked leading into it."),
            nodes, roads);
    case OW_OBSTACLE_UNREACHABLE:
        if (obstacle->roads->len > 0)
            return g_strdup_printf(
                exits ? _("Traffic from %s cannot flow to an exit, because of the locks on %s.")
                      : _("Traffic cannot flow from a starting point to %s, because of the locks "
                          "on %s."),
                nodes, roads);
        return g_strdup_printf(exits ? _("No road leads from %s to the exit in use.")
                                     : _("No road leads to %s from the starting point in use."),
                               nodes);
    case OW_OBSTACLE_BANS:
        if (obstacle->is_example)
            return g_strdup_printf(ngettext("However the roads run, a banned turn strands one of "
                                            "them, such as %s. The ban in the way is at %s.",
                                            "However the roads run, banned turns strand one of "
                                            "them, such as %s. The bans in the way are at %s.",
                                            obstacle->bans->len),
                                   roads, nodes);
        return g_strdup_printf(ngettext("A banned turn strands %s: traffic cannot both get there "
                                        "and get away. The ban is at %s.",
                                        "Banned turns strand %s: traffic cannot both get there and "
                                        "get away. The bans are at %s.",
                                        obstacle->bans->len),
                               roads, nodes);
    }
    g_return_val_if_reached(NULL);
}
