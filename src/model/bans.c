#include "model/bans.h"

static OwBan
ban_of(const OwNetwork *network, OwTurn turn)
{
    return (OwBan){network->roads[turn.from].id, network->nodes[turn.at].id,
                   network->roads[turn.to].id};
}

static guint
ban_hash(gconstpointer data)
{
    const OwBan *ban = data;

    return (g_direct_hash(ban->from) * 31 + g_direct_hash(ban->at)) * 31 + g_direct_hash(ban->to);
}

static gboolean
ban_equal(gconstpointer a, gconstpointer b)
{
    const OwBan *one = a, *other = b;

    return one->from == other->from && one->at == other->at && one->to == other->to;
}

static gboolean
ends_at(const OwNetwork *network, guint road, guint node)
{
    return road != OW_NONE &&
           (network->roads[road].from == node || network->roads[road].to == node);
}

static void
note_index(GHashTable *indices, const char *id, guint index)
{
    if (g_hash_table_contains(indices, id))
        g_hash_table_insert(indices, (gpointer)id, GUINT_TO_POINTER(index));
}

static guint
index_of(GHashTable *indices, const char *id)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(indices, id));
}

GArray *
ow_network_list_bans(const OwNetwork *network)
{
    const OwBan *bans = network->properties.bans;
    GArray *turns = g_array_new(FALSE, FALSE, sizeof(OwTurn));

    if (network->properties.n_bans == 0)
        return turns;

    /* Only the ids that bans mention, which are few. */
    g_autoptr(GHashTable) indices = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < network->properties.n_bans; i++) {
        g_hash_table_insert(indices, (gpointer)bans[i].from, GUINT_TO_POINTER(OW_NONE));
        g_hash_table_insert(indices, (gpointer)bans[i].at, GUINT_TO_POINTER(OW_NONE));
        g_hash_table_insert(indices, (gpointer)bans[i].to, GUINT_TO_POINTER(OW_NONE));
    }
    for (guint v = 0; v < network->n_nodes; v++)
        note_index(indices, network->nodes[v].id, v);
    for (guint r = 0; r < network->n_roads; r++)
        note_index(indices, network->roads[r].id, r);
    for (guint i = 0; i < network->properties.n_bans; i++) {
        OwTurn turn = {index_of(indices, bans[i].from), index_of(indices, bans[i].at),
                       index_of(indices, bans[i].to)};

        if (ends_at(network, turn.from, turn.at) && ends_at(network, turn.to, turn.at))
            g_array_append_val(turns, turn);
    }
    return turns;
}

void
ow_network_set_bans(OwNetwork *network, const GArray *turns)
{
    g_autofree OwBan *bans = g_new(OwBan, turns->len + 1);
    g_autoptr(GHashTable) seen = g_hash_table_new(ban_hash, ban_equal);
    guint n = 0;

    for (guint i = 0; i < turns->len; i++) {
        bans[n] = ban_of(network, g_array_index(turns, OwTurn, i));
        if (!g_hash_table_contains(seen, &bans[n]))
            g_hash_table_add(seen, &bans[n++]);
    }

    /* The history tells a change by the address. */
    if (n == network->properties.n_bans &&
        (n == 0 || memcmp(bans, network->properties.bans, n * sizeof *bans) == 0))
        return;
    network->properties.bans = n > 0 ? ow_arena_copy(network->arena, bans, n * sizeof *bans) : NULL;
    network->properties.n_bans = n;
}

static guint
find_ban(const OwNetwork *network, OwTurn turn)
{
    OwBan wanted = ban_of(network, turn);

    for (guint i = 0; i < network->properties.n_bans; i++)
        if (ban_equal(&network->properties.bans[i], &wanted))
            return i;
    return OW_NONE;
}

gboolean
ow_network_is_banned(const OwNetwork *network, OwTurn turn)
{
    return find_ban(network, turn) != OW_NONE;
}

void
ow_network_set_banned(OwNetwork *network, OwTurn turn, gboolean is_banned)
{
    g_return_if_fail(ends_at(network, turn.from, turn.at) && ends_at(network, turn.to, turn.at));

    OwProperties *properties = &network->properties;
    guint found = find_ban(network, turn), n = 0;

    if (is_banned == (found != OW_NONE))
        return;

    OwBan *bans = ow_arena_alloc(network->arena, (properties->n_bans + 1) * sizeof *bans);
    for (guint i = 0; i < properties->n_bans; i++)
        if (i != found)
            bans[n++] = properties->bans[i];
    if (is_banned)
        bans[n++] = ban_of(network, turn);
    properties->bans = n > 0 ? bans : NULL;
    properties->n_bans = n;
}

void
ow_network_mend_bans(OwNetwork *network)
{
    g_autoptr(GArray) turns = ow_network_list_bans(network);

    if (turns->len < network->properties.n_bans)
        ow_network_set_bans(network, turns);
}

gboolean
ow_network_has_bans(const OwNetwork *network)
{
    return network->properties.n_bans > 0 && network->properties.goal.kind != OW_GOAL_ACYCLIC;
}

gboolean
ow_network_has_gates(const OwNetwork *network)
{
    if (network->properties.goal.kind == OW_GOAL_ACYCLIC)
        return FALSE;
    for (guint v = 0; v < network->n_nodes; v++)
        if (network->nodes[v].is_gate)
            return TRUE;
    return FALSE;
}

double
ow_network_gate_length(const OwNetwork *network)
{
    OwBox box = OW_BOX_EMPTY;

    for (guint v = 0; v < network->n_nodes; v++)
        ow_box_include(&box, network->nodes[v].at);
    return ow_box_is_empty(box) ? 0 : ow_point_distance(box.min, box.max) / 2;
}
