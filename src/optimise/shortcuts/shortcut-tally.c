#include "optimise/shortcuts/shortcut-tally.h"

typedef struct {
    double time;       /* at which it is reached, or else its ceiling */
    const OwLink *via; /* NULL at the root, and if it is not reached */
} Label;

struct OwShortcutTree {
    const OwThroughGraph *through;
    guint border; /* in that graph */
    guint count;  /* of its shortcuts */
    guint *load;  /* of each node: the shortcuts that come to it */
    guint *used;  /* the n_used nodes with a load, but for the root */
    guint n_used;
    Label labels[];
};

static guint
get_root(const OwShortcutTree *tree)
{
    return tree->through->n_borders + tree->border;
}

/* Dijkstra's search, in which the ceilings stand for times to beat. Returns how many nodes it has
 * put in the tally's order, each after the one that it is reached from. */
static guint
search(OwShortcutTally *self, OwShortcutTree *tree)
{
    const OwLinkGraph *graph = &tree->through->graph;
    const double *ceilings = tree->through->ceilings + (gsize)tree->border * graph->n_nodes;
    Label *labels = tree->labels;
    guint n = 0;

    for (guint v = 0; v < graph->n_nodes; v++)
        labels[v] = (Label){ceilings[v], NULL};
    ow_heap_push(&self->heap, labels[get_root(tree)].time = 0, get_root(tree));
    while (self->heap.size > 0) {
        OwHeapEntry nearest = ow_heap_pop(&self->heap);

        if (nearest.key > labels[nearest.item].time)
            continue;
        self->order[n++] = nearest.item;
        OW_FOR_LINKS (graph, nearest.item, link) {
            double later = nearest.key + link->length;

            if (later < labels[link->head].time && ow_arc_is_usable(self->way, link->arc)) {
                labels[link->head] = (Label){later, link};
                ow_heap_push(&self->heap, later, link->head);
            }
        }
    }
    return n;
}

static OwShortcutTree *
grow_tree(OwShortcutTally *self, const OwThroughGraph *through, guint border)
{
    gsize n_nodes = through->graph.n_nodes;
    OwShortcutTree *tree = g_malloc(sizeof *tree + n_nodes * (sizeof(Label) + 2 * sizeof(guint)));
    guint *load = memset(tree->labels + n_nodes, 0, n_nodes * sizeof(guint));

    *tree = (OwShortcutTree){through, border, .load = load, .used = load + n_nodes};
    for (guint i = search(self, tree); i-- > 0;) {
        guint node = self->order[i];
        const OwLink *via = tree->labels[node].via;

        load[node] += node < through->n_borders;
        if (via && load[node] > 0) {
            load[via->tail] += load[node];
            tree->used[tree->n_used++] = node;
        }
    }
    tree->count = load[get_root(tree)];
    return tree;
}

/* Adds a tree's shortcuts to the tally, or with a @sign of -1 takes them away. */
static void
add_tree(OwShortcutTally *self, const OwShortcutTree *tree, int sign)
{
    self->count += sign * tree->count;
    for (const guint *node = tree->used; node < tree->used + tree->n_used; node++)
        self->load[tree->labels[*node].via->arc] += sign * tree->load[*node];
}

/* Returns the tree whose place it takes, if any. */
static OwShortcutTree *
plant(OwShortcutTally *self, OwShortcutTree *tree)
{
    OwShortcutTree **slot = &self->trees[tree->through->first_border + tree->border], *old = *slot;

    if (old)
        add_tree(self, old, -1);
    add_tree(self, *slot = tree, +1);
    return old;
}

void
ow_shortcut_tally_init(OwShortcutTally *tally, const OwThroughGraphs *graphs, const guint8 *way)
{
    const OwThroughGraph *end = graphs->graphs + graphs->space->area->n_neighbourhoods;
    guint most_nodes = 0;

    for (const OwThroughGraph *through = graphs->graphs; through < end; through++)
        most_nodes = MAX(most_nodes, through->graph.n_nodes);
    *tally =
        (OwShortcutTally){.load = g_new0(guint, 2 * (gsize)graphs->space->network->n_roads + 1),
                          .graphs = graphs,
                          .way = way,
                          .trees = g_new0(OwShortcutTree *, graphs->n_borders + 1),
                          .replaced = g_ptr_array_new_with_free_func(g_free),
                          .order = ow_indices_new(most_nodes, 0)};
    for (const OwThroughGraph *through = graphs->graphs; through < end; through++)
        for (guint border = 0; border < through->n_borders; border++)
            plant(tally, grow_tree(tally, through, border));
}

void
ow_shortcut_tally_clear(OwShortcutTally *tally)
{
    for (guint border = 0; border < tally->graphs->n_borders; border++)
        g_free(tally->trees[border]);
    g_free(tally->trees);
    g_ptr_array_unref(tally->replaced);
    g_free(tally->load);
    g_free(tally->order);
    ow_heap_clear(&tally->heap);
}

static gboolean
is_outdated_by(const OwShortcutTree *tree, const OwLink *link, const guint8 *way)
{
    const Label *tail = &tree->labels[link->tail], *head = &tree->labels[link->head];

    if (!ow_arc_is_usable(way, link->arc))
        return head->via == link && tree->load[link->head] > 0;
    return (tail->via || link->tail == get_root(tree)) && tail->time + link->length < head->time;
}

static void
update_road(OwShortcutTally *tally, guint road)
{
    const OwThroughGraphs *graphs = tally->graphs;
    const OwThroughGraph *through = &graphs->graphs[graphs->space->area->neighbourhood[road]];
    const OwGroups *links = &graphs->road_links;

    for (guint border = 0; border < through->n_borders; border++) {
        const OwShortcutTree *tree = tally->trees[through->first_border + border];

        for (guint i = links->first[road]; i < links->first[road + 1]; i++) {
            if (is_outdated_by(tree, &through->graph.links[links->items[i]], tally->way)) {
                g_ptr_array_add(tally->replaced, plant(tally, grow_tree(tally, through, border)));
                break;
            }
        }
    }
}

void
ow_shortcut_tally_update(OwShortcutTally *tally, const OwPlanChange *change)
{
    OW_FOR_WAYS (change, it)
        update_road(tally, it->road);
}

void
ow_shortcut_tally_undo(OwShortcutTally *tally, guint mark)
{
    while (tally->replaced->len > mark)
        g_free(plant(tally, g_ptr_array_steal_index(tally->replaced, tally->replaced->len - 1)));
}

void
ow_shortcut_tally_keep(OwShortcutTally *tally)
{
    g_ptr_array_set_size(tally->replaced, 0);
}
