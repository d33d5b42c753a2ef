/* A network with its banned turns spelt out. A node with a ban that matters becomes a port for each
 * end of a one-way road and two, in and out, for a two-way one; each permitted turn links two
 * ports. Private to the solver. */
#pragma once

#include "model/bans.h"
#include "solve/reduce/reduction.h"

/* An edge of a core with turns, with what core.h says of it. */
typedef struct {
    guint tail, head, variable;
    guint guards[2];
    gboolean needs_cycle; /* always, under the strong goal */
    guint road;           /* OW_NONE for a turn */
} OwPortLink;

typedef struct {
    guint n_nodes;
    GArray *links;
    guint n_bans; /* that matter */
} OwPorts;

/* Spells out @bans, which are OwTurns, for the roads as @reduction has them; its parts play no
 * role. A ban is passed over at a gate, if the settled roads do not allow its turn anyway, or if
 * they offer a way round. The caller clears @ports. Linear, but for the fourth power of a banned
 * node's roads. */
void ow_ports_init(OwPorts *ports, const OwNetwork *network, const GArray *bans,
                   const OwReduction *reduction);
void ow_ports_clear(OwPorts *ports);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwPorts, ow_ports_clear)

/* Whether a link is there, running forward, in every layout. */
static inline gboolean
ow_link_is_certain(const OwPortLink *link)
{
    return link->variable == OW_NONE && link->guards[0] == OW_NONE && link->guards[1] == OW_NONE;
}

static inline OwPortLink *
ow_ports_get_link(const OwPorts *ports, guint index)
{
    return &g_array_index(ports->links, OwPortLink, index);
}

/* The graph with an edge for each link. The caller frees it. Linear. */
OwGraph *ow_ports_to_graph(const OwPorts *ports);

typedef enum { OW_CERTAIN_LINKS, OW_POSSIBLE_LINKS } OwLinkChoice;

/* The strong component of each node over those links. The caller frees the array. Linear. */
guint *ow_ports_find_components(const OwPorts *ports, OwLinkChoice choice);

/* Makes the links fewer and their blocks separate, with the same orientations. Their roads mean
 * nothing afterwards. Every link must lie on a possible cycle. A few passes. */
void ow_ports_shrink(OwPorts *ports);
