#include "graph/beam.h"

#include "graph/order.h"

enum { MOST_FRONTIER = 31, MOST_NEIGHBOURS = 6, MOST_MOVES = MOST_FRONTIER * MOST_NEIGHBOURS };

/* A large frontier will go on costing, so it weighs as much as this many further edges. */
#define OUTLOOK 60.0

typedef struct {
    double cost;
    guint64 hash; /* of the placed set */
    guint size;
    guint frontier[MOST_FRONTIER + 1];
    guint lacking[MOST_FRONTIER + 1]; /* how many edges each of those still lacks */
    guint64 *placed;
} Prefix;

typedef struct {
    double score, cost;
    guint64 hash;
    guint prefix, node;
    guint size; /* of the frontier afterwards */
} Move;

typedef struct {
    const OwGraph *graph;
    double weight[MOST_FRONTIER + 3];
    guint n_words;
    guint *slot;  /* of each node in the frontier of the prefix at hand */
    guint *tried; /* `stamp`, if the node has been tried for that prefix */
    guint stamp;
    GArray *moves;
} Beam;

static gboolean
is_placed(const Prefix *prefix, guint node)
{
    return prefix->placed[node / 64] >> node % 64 & 1;
}

static guint64
hash_node(guint node)
{
    guint64 mixed = (node + 1) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);

    return (mixed ^ mixed >> 31) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
}

static void
focus(Beam *beam, const Prefix *prefix)
{
    for (guint i = 0; i < prefix->size; i++)
        beam->slot[prefix->frontier[i]] = i;
}

static Move
judge(Beam *beam, Prefix *prefix, guint index, guint node)
{
    const OwGraph *graph = beam->graph;
    guint n_added = 0, n_leaving = 0, n_lacking = 0;

    OW_FOR_ARCS (graph, node, arc) {
        guint other = ow_graph_head(graph, arc);

        if (is_placed(prefix, other)) {
            n_added++;
            n_leaving += --prefix->lacking[beam->slot[other]] == 0;
        } else {
            n_lacking += other != node;
        }
    }
    OW_FOR_ARCS (graph, node, arc)
        if (is_placed(prefix, ow_graph_head(graph, arc)))
            prefix->lacking[beam->slot[ow_graph_head(graph, arc)]]++;

    guint size = prefix->size - n_leaving + (n_lacking > 0);
    double cost = prefix->cost + n_added * beam->weight[prefix->size + 1];
    return (Move){cost + OUTLOOK * beam->weight[size],
                  cost,
                  prefix->hash ^ hash_node(node),
                  index,
                  node,
                  size};
}

static void
add_moves(Beam *beam, Prefix *prefix, guint index)
{
    Move moves[MOST_MOVES];
    guint n = 0, best = 0;

    focus(beam, prefix);
    beam->stamp++;
    for (guint i = 0; i < prefix->size; i++) {
        guint limit = n + MOST_NEIGHBOURS;

        OW_FOR_ARCS (beam->graph, prefix->frontier[i], arc) {
            guint node = ow_graph_head(beam->graph, arc);

            if (is_placed(prefix, node) || beam->tried[node] == beam->stamp)
                continue;
            beam->tried[node] = beam->stamp;
            moves[n] = judge(beam, prefix, index, node);
            best = moves[n].size < moves[best].size ? n : best;
            if (++n == limit)
                break;
        }
    }
    for (guint node = 0; n == 0; node++) /* one piece is done; on to the next */
        if (!is_placed(prefix, node))
            moves[n++] = judge(beam, prefix, index, node);

    /* A move that does not widen the frontier never makes the widest one wider. */
    if (moves[best].size <= prefix->size)
        g_array_append_val(beam->moves, moves[best]);
    else if (prefix->size < MOST_FRONTIER)
        g_array_append_vals(beam->moves, moves, n);
}

static void
make_move(Beam *beam, const Prefix *from, const Move *move, Prefix *to)
{
    guint64 *placed = memcpy(to->placed, from->placed, beam->n_words * sizeof *placed);
    guint n_kept = 0;

    *to = *from;
    to->placed = placed;
    to->cost = move->cost;
    to->hash = move->hash;
    to->frontier[to->size] = move->node;
    to->lacking[to->size++] = 0;
    focus(beam, to);
    OW_FOR_ARCS (beam->graph, move->node, arc) {
        guint other = ow_graph_head(beam->graph, arc);

        if (is_placed(from, other))
            to->lacking[beam->slot[other]]--;
        else
            to->lacking[to->size - 1] += other != move->node;
    }
    placed[move->node / 64] |= G_GUINT64_CONSTANT(1) << move->node % 64;
    for (guint i = 0; i < to->size; i++) {
        to->frontier[n_kept] = to->frontier[i];
        to->lacking[n_kept] = to->lacking[i];
        n_kept += to->lacking[i] > 0;
    }
    to->size = n_kept;
}

static gint
compare_moves(gconstpointer a, gconstpointer b)
{
    const Move *one = a, *other = b;

    return (one->score > other->score) - (one->score < other->score);
}

/* Makes the best moves that lead to different sets. Returns how many. */
static guint
advance(Beam *beam, const Prefix *from, Prefix *to, guint width, guint *came_from, guint *came_by)
{
    guint n = 0;

    g_array_sort(beam->moves, compare_moves);
    for (guint i = 0; i < beam->moves->len && n < width; i++) {
        const Move *move = &g_array_index(beam->moves, Move, i);
        gboolean is_new = TRUE;

        for (guint k = 0; k < n && is_new; k++)
            is_new = to[k].hash != move->hash;
        if (!is_new)
            continue;
        came_from[n] = move->prefix;
        came_by[n] = move->node;
        make_move(beam, &from[move->prefix], move, &to[n++]);
    }
    g_array_set_size(beam->moves, 0);
    return n;
}

guint *
ow_beam_search(const OwGraph *graph, guint start, guint width)
{
    g_return_val_if_fail(start < graph->n_nodes, NULL);
    g_return_val_if_fail(width > 0, NULL);

    guint n = graph->n_nodes, n_words = n / 64 + 1, n_prefixes = 1;
    g_autofree guint *slot = ow_indices_new(n, 0), *tried = ow_indices_new(n, 0);
    g_autofree guint *came_from = ow_indices_new((gsize)n * width, 0),
                     *came_by = ow_indices_new((gsize)n * width, 0);
    g_autofree guint64 *words = g_new0(guint64, 2 * width * n_words);
    g_autofree Prefix *prefixes = g_new0(Prefix, 2 * width);
    g_autoptr(GArray) moves = g_array_new(FALSE, FALSE, sizeof(Move));
    Beam beam = {graph, {1}, n_words, slot, tried, 0, moves};
    Prefix *from = prefixes, *to = prefixes + width;

    for (guint i = 1; i < G_N_ELEMENTS(beam.weight); i++)
        beam.weight[i] = beam.weight[i - 1] * OW_FRONTIER_GROWTH;
    for (guint i = 0; i < 2 * width; i++)
        prefixes[i].placed = words + i * n_words;

    Move first = judge(&beam, from, 0, start);
    g_array_append_val(moves, first);
    for (guint length = 0; length < n; length++) {
        for (guint i = 0; length > 0 && i < n_prefixes; i++)
            add_moves(&beam, &from[i], i);
        n_prefixes =
            advance(&beam, from, to, width, came_from + length * width, came_by + length * width);
        if (n_prefixes == 0)
            return NULL;
        OW_SWAP(Prefix *, from, to);
    }

    guint *order = ow_indices_new(n, 0);
    for (guint length = n, i = 0; length-- > 0; i = came_from[length * width + i])
        order[length] = came_by[length * width + i];
    return order;
}
