#include "solve/diagram/tally.h"

#include "solve/diagram/engine.h"

enum {
    MOST_STATES = 1 << 29,
    LIMBS_PER_STATE = 100, /* that can be added up in the time that it takes to make a state */
    LOOK_AHEAD = 24,
};

/* The paths from the top to each state of a level. */
typedef struct {
    mp_limb_t *limbs;
    gsize n_limbs; /* of each state */
} Paths;

/* All the links of a level may meet in one state, so the top limb must have room for that. */
static gsize
count_limbs_below(const Paths *paths, guint n_states)
{
    guint n_bits = g_bit_storage(2 * (gulong)n_states);
    mp_limb_t top = 0;

    for (gsize state = 1; state <= n_states; state++)
        top |= paths->limbs[state * paths->n_limbs - 1];
    return paths->n_limbs + (top >> (GMP_NUMB_BITS - n_bits) != 0);
}

static void
follow_links(Paths *paths, const guint *children, guint n_links, guint n_below, gsize n_limbs)
{
    mp_limb_t *below = g_new0(mp_limb_t, (n_below + 1) * n_limbs);

    for (guint link = 0; link < n_links; link++) {
        guint soon = children[MIN(link + LOOK_AHEAD, n_links - 1)];

        __builtin_prefetch(below + (soon == OW_NONE ? 0 : soon * n_limbs));
        if (children[link] == OW_NONE)
            continue;

        mp_limb_t *sum = below + children[link] * n_limbs;
        mpn_add(sum, sum, (mp_size_t)n_limbs, paths->limbs + ow_link_node(link) * paths->n_limbs,
                (mp_size_t)paths->n_limbs);
    }
    g_free(paths->limbs);
    *paths = (Paths){below, n_limbs};
}

static gboolean
descend(const OwFrontier *frontier, Paths *paths, gsize budget, double most_states,
        OwProgress *progress)
{
    const OwCore *core = frontier->core;
    double done = 0;
    g_auto(OwEngine) engine;

    ow_engine_init(&engine, frontier);
    for (guint x = 0; x < core->n_variables && engine.now.n_states > 0; x++) {
        guint n = engine.now.n_states, step = frontier->starts[x];

        if (n > MOST_STATES)
            return FALSE;

        gsize n_limbs = count_limbs_below(paths, n);
        double effort = 1 + (double)n_limbs / LIMBS_PER_STATE;
        double share_deciding = ow_frontier_get_levels_per_step(frontier, x);
        double peak,
            to_come = effort * share_deciding * ow_frontier_foresee(frontier, step, n, &peak);

        /* Two levels are held at once, and the next may be twice this one. */
        peak = MAX(2 * peak, 3.0 * n);
        if (done + to_come > most_states ||
            ow_states_weigh(engine.rule.n_words, peak) +
                    peak * (double)(sizeof(guint) + n_limbs * sizeof(mp_limb_t)) >
                (double)budget)
            return FALSE;

        g_autofree guint *children = ow_engine_advance(&engine, progress);
        if (!children)
            return FALSE;
        follow_links(paths, children, 2 * n, engine.now.n_states, n_limbs);
        done += effort * n;
        ow_progress_report(progress,
                           to_come > 0 ? done / (done + to_come) : (double)x / core->n_variables);
    }
    return engine.now.n_states == 1;
}

gboolean
ow_tally(const OwCore *core, gsize budget, double most_states, mpz_ptr count, OwProgress *progress)
{
    g_return_val_if_fail(core && count, FALSE);

    g_autoptr(OwFrontier) frontier = ow_frontier_new(core);
    Paths paths = {g_memdup2(&(mp_limb_t){1}, sizeof(mp_limb_t)), 1};
    gboolean is_counted = frontier && descend(frontier, &paths, budget, most_states, progress);
    mpz_t view;

    if (is_counted)
        mpz_set(count, mpz_roinit_n(view, paths.limbs, (mp_size_t)paths.n_limbs));
    g_free(paths.limbs);
    return is_counted;
}
