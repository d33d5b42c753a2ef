#include "solve/list/lister.h"

/* A seek looks for choices only among the last few variables, and further back as steps need it. */
enum { FIRST_LOOK_BACK = 8, LOOK_BACK_GROWTH = 8 };

typedef struct {
    guint variable;
    guint mark; /* of the partial layout, just before the variable was set */
} Choice;

typedef struct {
    OwLister lister;
    OwPartialLayout *partial;
    guint8 *values;
    guint depth;
    guint n_assumed; /* the variables before this one were set without looking for choices */
    guint n_known;   /* the variables before this one have their values */
    Choice *choices; /* the real choices among those */
    guint n_choices;
} Tree;

static void
tree_reset(Tree *tree)
{
    ow_partial_layout_rewind(tree->partial, 0);
    tree->n_assumed = tree->n_known = tree->n_choices = 0;
}

/* Goes down past the next real choice, taking @value there, or the array's value if @value is
 * OW_OPEN. Returns FALSE if it came to a leaf instead. */
static gboolean
tree_descend_once(Tree *tree, OwWay value)
{
    while (tree->n_known < tree->depth) {
        guint x = tree->n_known++;

        if (ow_partial_layout_is_choice(tree->partial, x)) {
            if (value != OW_OPEN)
                tree->values[x] = value;
            tree->choices[tree->n_choices++] =
                (Choice){x, ow_partial_layout_get_mark(tree->partial)};
            ow_partial_layout_set(tree->partial, x, tree->values[x]);
            return TRUE;
        }
        tree->values[x] = ow_partial_layout_get(tree->partial, x);
    }
    return FALSE;
}

static void
tree_descend(Tree *tree, OwWay value)
{
    while (tree_descend_once(tree, value))
        continue;
}

/* Takes the other branch at the last choice that has one left. */
static gboolean
tree_turn(Tree *tree, OwHeading heading)
{
    for (guint i = tree->n_choices; i-- > 0;) {
        Choice choice = tree->choices[i];

        if (tree->values[choice.variable] == heading) {
            tree->values[choice.variable] = ow_heading_last_value(heading);
            ow_partial_layout_rewind(tree->partial, choice.mark);
            ow_partial_layout_set(tree->partial, choice.variable, ow_heading_last_value(heading));
            tree->n_choices = i + 1;
            tree->n_known = choice.variable + 1;
            return TRUE;
        }
    }
    return FALSE;
}

/* Goes to the leaf that the values name, and finds the choices among its last @n variables. */
static void
tree_look_back(Tree *tree, guint64 n)
{
    tree_reset(tree);
    tree->n_assumed = tree->n_known = tree->depth - MIN(n, tree->depth);
    ow_partial_layout_assume(tree->partial, tree->values, tree->n_assumed);
    tree_descend(tree, OW_OPEN);
}

static void
tree_start(OwLister *lister, OwHeading heading)
{
    tree_reset((Tree *)lister);
    tree_descend((Tree *)lister, (OwWay)heading);
}

static gboolean
tree_step(OwLister *lister, OwHeading heading)
{
    Tree *tree = (Tree *)lister;

    while (!tree_turn(tree, heading)) {
        if (tree->n_assumed == 0)
            return FALSE;
        tree_look_back(tree, (guint64)LOOK_BACK_GROWTH * (tree->depth - tree->n_assumed));
    }
    tree_descend(tree, (OwWay)heading);
    return TRUE;
}

static void
tree_seek(OwLister *lister)
{
    tree_look_back((Tree *)lister, FIRST_LOOK_BACK);
}

static void
tree_free(OwLister *lister)
{
    Tree *tree = (Tree *)lister;

    ow_partial_layout_free(tree->partial);
    g_free(tree->choices);
    g_free(tree);
}

OwLister *
ow_tree_lister_new(const OwCore *core, guint depth, guint8 *values, OwProgress *progress)
{
    g_return_val_if_fail(core && values, NULL);
    g_return_val_if_fail(depth <= core->n_variables, NULL);

    Tree *tree = g_new0(Tree, 1);

    tree->lister = (OwLister){tree_start, tree_step, tree_seek, tree_free};
    tree->partial = ow_partial_layout_new(core, progress);
    tree->values = values;
    tree->depth = depth;
    tree->choices = g_new(Choice, depth + 1);
    return &tree->lister;
}

/* Uno's output queue. A move of the tree passes one choice or ends at one leaf, and any stretch
 * of the walk passes at most `depth` more choices than leaves. So two moves for each orientation
 * taken never empty a queue of depth / 2 + 2. After the last leaf the tree begins again, which
 * keeps the delay when this core is not the only part. */
typedef struct {
    OwLister lister;
    Tree *tree;
    guint8 *values;
    guint8 *slots; /* a ring; each has the tree's values and then whether they are the first */
    gsize slot_size;
    guint n_slots, oldest, n_queued;
    gboolean filled;
} Steady;

static guint8 *
steady_slot(const Steady *steady, guint age)
{
    return steady->slots + (steady->oldest + age) % steady->n_slots * steady->slot_size;
}

static void
steady_move(Steady *steady)
{
    Tree *tree = steady->tree;

    if (steady->n_queued == steady->n_slots || tree_descend_once(tree, OW_FORWARD))
        return;
    memcpy(steady_slot(steady, steady->n_queued++), tree->values, steady->slot_size);
    tree->values[tree->depth] = !tree_turn(tree, OW_NEXT);
    if (tree->values[tree->depth])
        tree_reset(tree);
}

static void
steady_take(Steady *steady)
{
    memcpy(steady->values, steady_slot(steady, 0), steady->tree->depth);
    steady->oldest = (steady->oldest + 1) % steady->n_slots;
    steady->n_queued--;
    steady_move(steady);
    steady_move(steady);
    g_assert(steady->n_queued > 0);
}

static void
steady_start(OwLister *lister, OwHeading heading)
{
    Steady *steady = (Steady *)lister;

    while (!steady->filled && steady->n_queued < steady->n_slots)
        steady_move(steady);
    steady->filled = TRUE;
    steady_take(steady);
}

static gboolean
steady_step(OwLister *lister, OwHeading heading)
{
    Steady *steady = (Steady *)lister;

    if (steady_slot(steady, 0)[steady->tree->depth])
        return FALSE;
    steady_take(steady);
    return TRUE;
}

static void
steady_free(OwLister *lister)
{
    Steady *steady = (Steady *)lister;

    g_free(steady->tree->values);
    tree_free(&steady->tree->lister);
    g_free(steady->slots);
    g_free(steady);
}

OwLister *
ow_steady_lister_new(const OwCore *core, guint8 *values, OwProgress *progress)
{
    g_return_val_if_fail(core && values, NULL);

    Steady *steady = g_new0(Steady, 1);
    guint n = core->n_variables;

    steady->lister = (OwLister){steady_start, steady_step, NULL, steady_free};
    steady->tree = (Tree *)ow_tree_lister_new(core, n, ow_bytes_new(n + 1, TRUE), progress);
    steady->values = values;
    steady->slot_size = n + 1;
    steady->n_slots = n / 2 + 3;
    steady->slots = g_malloc_n(steady->n_slots, steady->slot_size);
    return &steady->lister;
}
