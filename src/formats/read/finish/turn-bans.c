/* With every turn allowed, any open road leads to any other. That stays so when some turns are
 * banned if, and only if, each has a way round: another route from its first road to its second. */
#include "formats/read/finish/turn-bans.h"

#include "formats/read/finish/gates.h"
#include "model/bans.h"
#include "model/layout.h"

/* One half of a search over arcs: onward from the start, or back from the goal. */
typedef struct {
    guint *queue, n_queued, n_done;
    guint *arc_seen, *node_seen; /* the number of the last search that came by */
} Side;

typedef struct {
    const OwGraph *graph; /* with the gates joined */
    const guint8 *way;
    GHashTable *banned; /* a set of OwTurn, borrowed */
    guint8 *has_bans;   /* of each node; it may stay set when they are taken back */
    Side sides[2];      /* by whether it searches backward */
    guint n_searches;
} Turns;

static guint
hash_turn(gconstpointer key)
{
    const OwTurn *turn = key;

    return (turn->from * 8191 + turn->at) * 8191 + turn->to;
}

static gboolean
are_same_turn(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, sizeof(OwTurn)) == 0;
}

static void
turns_init(Turns *self, const OwGraph *graph, const guint8 *way)
{
    *self = (Turns){
        .graph = graph,
        .way = way,
        .banned = g_hash_table_new(hash_turn, are_same_turn),
        .has_bans = ow_bytes_new(graph->n_nodes, FALSE),
    };
    for (guint i = 0; i < G_N_ELEMENTS(self->sides); i++)
        self->sides[i] = (Side){.queue = ow_indices_new(2 * graph->n_edges, 0),
                                .arc_seen = ow_indices_new(2 * graph->n_edges, 0),
                                .node_seen = ow_indices_new(graph->n_nodes, 0)};
}

static void
turns_clear(Turns *self)
{
    g_hash_table_unref(self->banned);
    g_free(self->has_bans);
    for (guint i = 0; i < G_N_ELEMENTS(self->sides); i++) {
        g_free(self->sides[i].queue);
        g_free(self->sides[i].arc_seen);
        g_free(self->sides[i].node_seen);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Turns, turns_clear)

static void
visit(const Turns *self, Side *side, guint arc)
{
    if (side->arc_seen[arc] != self->n_searches) {
        side->arc_seen[arc] = self->n_searches;
        side->queue[side->n_queued++] = arc;
    }
}

/* Follows every permitted turn from one side's next arc. Returns whether it met the other side. */
static gboolean
advance(Turns *self, gboolean is_backward)
{
    Side *side = &self->sides[is_backward];
    guint arc = side->queue[side->n_done++];
    guint node = ow_graph_head(self->graph, ow_arc_reverse_if(arc, is_backward));

    /* Where nothing is banned, it makes no difference how one arrives. */
    if (!self->has_bans[node] && side->node_seen[node] == self->n_searches)
        return FALSE;
    side->node_seen[node] = self->n_searches;
    OW_FOR_ARCS (self->graph, node, leaving) {
        guint next = ow_arc_reverse_if(leaving, is_backward);
        OwTurn turn = {ow_arc_edge(is_backward ? next : arc), node,
                       ow_arc_edge(is_backward ? arc : next)};

        if (!ow_arc_is_usable(self->way, next) ||
            (self->has_bans[node] && g_hash_table_contains(self->banned, &turn)))
            continue;
        if (self->sides[!is_backward].arc_seen[next] == self->n_searches)
            return TRUE;
        visit(self, side, next);
    }
    return FALSE;
}

/* Searches from both ends in turn, so that a failure costs only as much as the stranded part. */
static gboolean
leads_to(Turns *self, guint start, guint goal)
{
    self->n_searches++;
    for (guint i = 0; i < G_N_ELEMENTS(self->sides); i++) {
        self->sides[i].n_queued = self->sides[i].n_done = 0;
        visit(self, &self->sides[i], i == 0 ? start : goal);
    }

    gboolean is_backward = FALSE;
    while (self->sides[is_backward].n_done < self->sides[is_backward].n_queued) {
        if (advance(self, is_backward))
            return TRUE;
        is_backward = !is_backward;
    }
    return FALSE;
}

/* A loop has two arcs at its node. A gate has none, so a turn there always has a way round. */
static gboolean
has_way_round(Turns *self, OwTurn turn)
{
    for (guint in = ow_edge_arc(turn.from, OW_FORWARD); ow_arc_edge(in) == turn.from; in++)
        for (guint out = ow_edge_arc(turn.to, OW_FORWARD); ow_arc_edge(out) == turn.to; out++)
            if (ow_graph_head(self->graph, in) == turn.at && self->graph->tail[out] == turn.at &&
                ow_arc_is_usable(self->way, in) && ow_arc_is_usable(self->way, out) &&
                !leads_to(self, in, out))
                return FALSE;
    return TRUE;
}

/* Bans all of some turns, which must outlive the search, or none. Returns which. */
static gboolean
try_to_ban(Turns *self, OwTurn *turns, guint n_turns)
{
    gboolean is_harmless = TRUE;

    for (guint i = 0; i < n_turns; i++) {
        self->has_bans[turns[i].at] = TRUE;
        if (!g_hash_table_contains(self->banned, &turns[i]))
            g_hash_table_add(self->banned, &turns[i]);
    }
    for (guint i = 0; i < n_turns && is_harmless; i++)
        is_harmless = has_way_round(self, turns[i]);

    /* A turn that an earlier restriction bans too has that one's copy in the set. */
    for (guint i = 0; i < n_turns && !is_harmless; i++)
        if (g_hash_table_lookup(self->banned, &turns[i]) == &turns[i])
            g_hash_table_remove(self->banned, &turns[i]);
    return is_harmless;
}

/* Whether a road may be driven away from a node, or if @arrives towards it. */
static gboolean
may_drive(const OwNetwork *network, const guint8 *way, guint road, guint node, gboolean arrives)
{
    for (OwWay direction = OW_FORWARD; direction <= OW_BACKWARD; direction++)
        if (ow_road_start(&network->roads[road], direction) == node &&
            ow_arc_is_usable(way, ow_arc_reverse_if(ow_edge_arc(road, direction), arrives)))
            return TRUE;
    return FALSE;
}

/* The turn of each of the import's bans, for the caller to free. It is at OW_NONE if today's
 * directions rule it out. Pairing has changed the indices, and merged each link with its twin. */
static OwTurn *
find_turns(const OwImport *import, const guint8 *way)
{
    const OwNetwork *network = import->network;
    g_autoptr(GHashTable) nodes = ow_id_table_new();
    g_autoptr(GHashTable) roads = ow_id_table_new();
    OwTurn *turns = g_new(OwTurn, import->bans->len);

    for (guint v = 0; v < network->n_nodes; v++)
        ow_id_table_add(nodes, network->nodes[v].id, v);
    for (guint r = 0; r < network->n_roads; r++) {
        const OwRoad *road = &network->roads[r];

        ow_id_table_add(roads, road->id, r);
        for (const char *const *extra = road->extra; extra && *extra; extra += 2)
            if (strcmp(extra[0], "opposite-id") == 0)
                ow_id_table_add(roads, extra[1], r);
    }
    for (guint i = 0; i < import->bans->len; i++) {
        OwBan ban = g_array_index(import->bans, OwLinkBan, i).ban;
        OwTurn turn = {ow_id_table_find(roads, ban.from), ow_id_table_find(nodes, ban.at),
                       ow_id_table_find(roads, ban.to)};

        if (turn.from == OW_NONE || turn.to == OW_NONE ||
            !may_drive(network, way, turn.from, turn.at, TRUE) ||
            !may_drive(network, way, turn.to, turn.at, FALSE))
            turn.at = OW_NONE;
        turns[i] = turn;
    }
    return turns;
}

/* @dropped has the first road of each restriction that was. */
static void
add_notes(OwImport *import, GPtrArray *dropped, guint n_idle)
{
    guint n;

    if ((n = import->network->properties.n_bans) > 0)
        ow_import_note(import, ngettext("Banned %'u turn.", "Banned %'u turns.", n), n);
    if ((n = dropped->len) > 0) {
        g_autofree char *names = ow_import_list_roads(import, dropped);

        ow_import_note_roads(import, g_ptr_array_ref(dropped),
                             ngettext("Dropped %'u turn restriction that would strand a road: %s.",
                                      "Dropped %'u turn restrictions that would strand a road: %s.",
                                      n),
                             n, names);
    }
    if ((n = n_idle) > 0)
        ow_import_note(
            import,
            ngettext("Ignored %'u turn restriction that one-way or closed roads make needless.",
                     "Ignored %'u turn restrictions that one-way or closed roads make needless.",
                     n),
            n);
}

void
ow_import_settle_bans(OwImport *import)
{
    if (import->bans->len == 0)
        return;

    OwNetwork *network = import->network;
    const OwLinkBan *bans = (const OwLinkBan *)import->bans->data;
    g_autoptr(OwGraph) graph = ow_gates_join(network);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    g_autofree OwTurn *turns = find_turns(import, layout->way);
    g_autoptr(GArray) kept = g_array_new(FALSE, FALSE, sizeof(OwTurn));
    g_autoptr(GPtrArray) dropped = g_ptr_array_new();
    guint n_idle = 0;
    g_auto(Turns) self;

    turns_init(&self, graph, layout->way);
    for (guint first = 0, stop = 0;
         first < import->bans->len && !ow_progress_is_cancelled(import->progress); first = stop) {
        guint n = 0;

        for (; stop < import->bans->len && bans[stop].restriction == bans[first].restriction;
             stop++)
            if (turns[stop].at != OW_NONE)
                turns[first + n++] = turns[stop];
        if (n == 0)
            n_idle++;
        else if (try_to_ban(&self, turns + first, n))
            g_array_append_vals(kept, turns + first, n);
        else
            g_ptr_array_add(dropped, (char *)network->roads[turns[first].from].id);
    }
    ow_network_set_bans(network, kept);
    add_notes(import, dropped, n_idle);
}
