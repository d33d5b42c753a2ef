/* Tsin's search. A node absorbs those found to share its component. The nodes that may yet do so
 * form a path below it, and one that is left with two edges or fewer is a finished component. */
#include "graph/connectivity.h"

#include "graph/depth-first.h"

typedef struct {
    guint low;    /* the least number that the subtree reaches */
    guint end;    /* the number after the subtree's last, once it is finished */
    guint next;   /* on the path, or OW_NONE */
    guint degree; /* of the node with all that it has absorbed */
    guint owner;  /* the ancestor that absorbed it, or itself */
} Node;

/* Absorbs the path from @node on, as far as it lies above @limit, or all of it for OW_NONE.
 * Returns what is left of it. */
static guint
absorb(Node *nodes, guint owner, guint node, guint limit)
{
    for (; node != OW_NONE && (limit == OW_NONE || (node <= limit && limit < nodes[node].end));
         node = nodes[node].next) {
        nodes[owner].degree += nodes[node].degree - 2;
        nodes[node].owner = owner;
    }
    return node;
}

/* Of two paths below a node, only the one that reaches higher can leave its component. */
static void
offer_path(Node *nodes, guint node, guint path, guint low)
{
    if (low < nodes[node].low) {
        nodes[node].low = low;
        OW_SWAP(guint, path, nodes[node].next);
    }
    absorb(nodes, node, path, OW_NONE);
}

static void
finish_child(Node *nodes, guint parent, guint child)
{
    guint path = child;

    nodes[parent].degree++;
    if (nodes[child].degree <= 2) {
        nodes[parent].degree += nodes[child].degree - 2;
        path = nodes[child].next;
    }
    offer_path(nodes, parent, path, nodes[child].low);
}

static void
meet(Node *nodes, guint node, guint other)
{
    if (other < node) {
        nodes[node].degree++;
        offer_path(nodes, node, OW_NONE, other);
    } else if (other > node) {
        /* The edge was counted at its lower end, and has now become a loop. */
        nodes[node].degree--;
        nodes[node].next = absorb(nodes, node, nodes[node].next, other);
    }
}

guint
ow_find_three_edge_components(const OwGraph *graph, const guint8 *way, guint *component)
{
    g_autofree Node *nodes = g_new0(Node, graph->n_nodes + 1); /* by number */
    g_auto(OwDfs) dfs;
    guint n_components = 0;

    ow_dfs_init(&dfs, graph);
    while (ow_dfs_next(&dfs, way, FALSE)) {
        guint to = dfs.number[dfs.to];

        if (dfs.event == OW_DFS_ADVANCE) {
            nodes[to] = (Node){to, OW_NONE, OW_NONE, dfs.from != OW_NONE, to};
        } else if (dfs.event == OW_DFS_RETREAT && dfs.from != OW_NONE) {
            nodes[to].end = dfs.n_seen;
            finish_child(nodes, dfs.number[dfs.from], to);
        } else if (dfs.event == OW_DFS_MEET && !ow_dfs_looks_back(&dfs)) {
            meet(nodes, dfs.number[dfs.from], to);
        }
    }

    /* An owner comes first, so it has been replaced by its label already. */
    for (guint i = 0; i < graph->n_nodes; i++)
        nodes[i].owner = nodes[i].owner == i ? n_components++ : nodes[nodes[i].owner].owner;
    for (guint v = 0; v < graph->n_nodes; v++)
        component[v] = nodes[dfs.number[v]].owner;
    return n_components;
}
