/* Depth-first search as a stream of events, on a stack of its own. Call ow_dfs_next() in a loop and
 * read `event`, `from`, `arc` and `to`. A whole search is linear, and allocates nothing. */
#pragma once

#include "graph/graph.h"

typedef enum {
    OW_DFS_ADVANCE, /* `to` is new; at a root, `from` and `arc` are OW_NONE */
    OW_DFS_MEET,    /* `arc` leads to a node that was seen before */
    OW_DFS_RETREAT, /* `to` is finished; the fields are those of its advance */
} OwDfsEvent;

typedef struct {
    const OwGraph *graph;
    guint *number; /* in preorder; OW_NONE until seen */
    guint *via;    /* the tree arc into each node */
    guint *cursor; /* each node's place in its arcs */
    guint n_seen;
    guint at;
    guint next_root;

    OwDfsEvent event;
    guint from, arc, to;
} OwDfs;

/* Readies a search that starts at node 0. */
void ow_dfs_init(OwDfs *dfs, const OwGraph *graph);
void ow_dfs_clear(OwDfs *dfs);

/* Forgets all that was seen. The first tree will grow from @root, later ones from the least node
 * still unseen. */
void ow_dfs_restart(OwDfs *dfs, guint root);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwDfs, ow_dfs_clear)

/* Only for ow_dfs_next(): records an event and moves the search on. Always TRUE. */
static inline gboolean
ow_dfs_tell(OwDfs *dfs, OwDfsEvent event, guint arc, guint to)
{
    dfs->event = event;
    dfs->arc = arc;
    dfs->from = arc == OW_NONE ? OW_NONE : dfs->graph->tail[arc];
    dfs->to = to;
    if (event == OW_DFS_ADVANCE) {
        dfs->number[to] = dfs->n_seen++;
        dfs->via[to] = arc;
        dfs->cursor[to] = dfs->graph->out.first[to];
        dfs->at = to;
    } else if (event == OW_DFS_RETREAT) {
        dfs->at = dfs->from;
    }
    return TRUE;
}

/* Moves to the next event; FALSE when every node is finished. The search follows the usable arcs,
 * against their direction if @reversed, or every arc if @way is NULL. It may meet the node it came
 * from along the reverse of the tree arc. */
static inline gboolean
ow_dfs_next(OwDfs *dfs, const guint8 *way, gboolean reversed)
{
    const OwGraph *graph = dfs->graph;
    guint at = dfs->at;

    if (at == OW_NONE) {
        if (dfs->n_seen == graph->n_nodes)
            return FALSE;
        while (dfs->number[dfs->next_root] != OW_NONE)
            dfs->next_root++;
        guint root = dfs->next_root;
        if (dfs->n_seen == 0)
            dfs->next_root = 0;
        return ow_dfs_tell(dfs, OW_DFS_ADVANCE, OW_NONE, root);
    }
    while (dfs->cursor[at] < graph->out.first[at + 1]) {
        guint arc = graph->out.items[dfs->cursor[at]++];
        guint to = ow_graph_head(graph, arc);

        if (!way || ow_arc_is_usable(way, ow_arc_reverse_if(arc, reversed)))
            return ow_dfs_tell(dfs, dfs->number[to] == OW_NONE ? OW_DFS_ADVANCE : OW_DFS_MEET, arc,
                               to);
    }
    return ow_dfs_tell(dfs, OW_DFS_RETREAT, dfs->via[at], at);
}

/* Whether the event is the tree edge seen again from its lower end. */
static inline gboolean
ow_dfs_looks_back(const OwDfs *dfs)
{
    return dfs->event == OW_DFS_MEET && ow_arc_reverse(dfs->arc) == dfs->via[dfs->from];
}
