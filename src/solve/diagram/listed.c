/* The orientations come in lexicographic order, so only the nodes on the path of the latest can
 * still gain children. One that the path has left is finished, and merges with any that has the
 * same children (Daciuk, Mihov, Watson and Watson). */
#include "solve/diagram/listed.h"

#include "solve/diagram/states.h"
#include "solve/list/lister.h"

#include <math.h>

enum { MOST_ORIENTATIONS = 1000000, N_SAMPLES = 8, NODE_WORDS = 2 };

/* An orientation is reckoned to cost a pass over the edges. The budget limits the time too, so that
 * a small one gives a quick answer. */
#define MOST_EDGES_PASSED 5e8
#define EDGES_PASSED_PER_BYTE 0.5

/* Samples scatter, so they refuse a core only if it looks this many times too large. */
#define BENEFIT_OF_DOUBT 16

typedef struct {
    OwStates finished;  /* a node's key is its two children */
    guint32 growing[2]; /* the children so far of the node on the path */
    guint8 value;       /* that the path takes from it */
} Level;

/* The mean number of real choices on a random way down is at most the logarithm of the count. */
static gboolean
looks_larger_than(const OwCore *core, double most, OwProgress *progress)
{
    if (core->n_variables <= log2(most))
        return FALSE;

    g_autoptr(GRand) rand = g_rand_new_with_seed(0);
    double n_choices = 0, limit = N_SAMPLES * log2(BENEFIT_OF_DOUBT * most);

    for (guint i = 0; i < N_SAMPLES && n_choices <= limit; i++) {
        g_autoptr(OwPartialLayout) partial = ow_partial_layout_new(core, progress);

        n_choices += ow_partial_layout_toss(partial, rand);
    }
    return n_choices > limit;
}

/* Finishes the path's nodes from level @first down. Returns how many were new. */
static guint
finish_path(Level *levels, guint first, guint n_levels)
{
    guint n_new = 0;

    for (guint x = n_levels; x-- > first;) {
        Level *level = &levels[x];
        guint n_before = level->finished.n_states;
        guint node = ow_states_add(&level->finished, level->growing,
                                   ow_hash_state(level->growing, NODE_WORDS));

        n_new += node == n_before;
        if (x > 0)
            level[-1].growing[level[-1].value] = node;
    }
    return n_new;
}

/* Makes the path follow @values, from its node at level @fork. */
static void
turn_path(Level *levels, guint fork, guint n_levels, const guint8 *values)
{
    for (guint x = fork; x < n_levels; x++) {
        if (x > fork)
            levels[x].growing[OW_FORWARD] = levels[x].growing[OW_BACKWARD] = OW_NONE;
        levels[x].value = values[x];
    }
    levels[n_levels - 1].growing[values[n_levels - 1]] = 0;
}

static gboolean
add_orientations(Level *levels, const OwCore *core, double most, gsize budget, OwProgress *progress)
{
    guint n = core->n_variables, n_listed = 1;
    g_autofree guint8 *values = ow_bytes_new(n, OW_FORWARD);
    g_autoptr(OwLister) lister = ow_tree_lister_new(core, n, values, progress);
    double n_nodes = n;

    lister->start(lister, OW_NEXT);
    if (ow_progress_is_cancelled(progress))
        return FALSE;
    turn_path(levels, 0, n, values);
    while (lister->step(lister, OW_NEXT)) {
        guint fork = 0;

        if (++n_listed > most || ow_states_weigh(NODE_WORDS, n_nodes) > (double)budget ||
            ow_progress_is_cancelled(progress))
            return FALSE;
        while (levels[fork].value == values[fork])
            fork++;
        n_nodes += finish_path(levels, fork + 1, n);
        turn_path(levels, fork, n, values);
    }
    finish_path(levels, 0, n);
    return !ow_progress_is_cancelled(progress);
}

gboolean
ow_diagram_grow_by_listing(OwDiagram *diagram, const OwCore *core, gsize budget,
                           OwProgress *progress)
{
    guint n = core->n_variables;
    double most =
        fmin(MOST_ORIENTATIONS, fmin(MOST_EDGES_PASSED, EDGES_PASSED_PER_BYTE * (double)budget) /
                                    core->graph->n_edges);

    if (n == 0)
        return TRUE;
    if (most < 1 || looks_larger_than(core, most, progress))
        return FALSE;

    g_autofree Level *levels = g_new(Level, n);
    for (guint x = 0; x < n; x++) {
        levels[x] = (Level){.growing = {OW_NONE, OW_NONE}};
        ow_states_init(&levels[x].finished, NODE_WORDS);
    }

    gboolean is_listed = add_orientations(levels, core, most, budget, progress);
    for (guint x = 0; x < n; x++) {
        diagram->levels[x].n_nodes = levels[x].finished.n_states;
        diagram->levels[x].children = g_steal_pointer(&levels[x].finished.keys);
        ow_states_clear(&levels[x].finished);
    }
    return is_listed;
}
