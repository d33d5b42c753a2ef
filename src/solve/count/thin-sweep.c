/* A run is the diagram's own sweep, thinned. Each state has a weight, the number of paths to it.
 * When a level has too many, a light state is kept only with a chance, and its weight is divided
 * by that chance, which leaves every expectation as it was (Fearnhead and Clifford). Merging and
 * keeping the heavy states for certain is what makes this far steadier than random descents. */
#include "solve/count/thin-sweep.h"

#include "solve/diagram/engine.h"

#include <math.h>

enum { STATES_A_RUN = 700000, FEWEST_STATES = 32, MOST_STATES = 20000 };

/* What the pass back up needs of a level. */
typedef struct {
    guint n_states;
    double *weights;
    double *boosts; /* by which thinning multiplied each weight */
    guint *children;
} Level;

/* The weight from which a state is sure to stay, such that about @wanted do. */
static double
find_threshold(const double *weights, guint n, guint wanted)
{
    double threshold = INFINITY;

    for (guint round = 0; round < 4; round++) {
        double light = 0;
        guint n_heavy = 0;

        for (guint i = 0; i < n; i++) {
            n_heavy += weights[i] >= threshold;
            light += weights[i] < threshold ? weights[i] : 0;
        }
        if (n_heavy < wanted && light > 0)
            threshold = light / (wanted - n_heavy);
    }
    return threshold;
}

/* Makes the level below @above from the engine's states, and thins both. */
static Level
descend(OwEngine *engine, Level *above, guint most, GRand *rand, gint64 *exponent)
{
    OwStates *states = &engine->now;
    guint n = states->n_states;
    Level level = {0, g_new0(double, n + 1), g_new(double, n + 1), NULL};
    g_autofree guint *number = ow_indices_new(n, OW_NONE);
    double total = 0;
    int shift;

    for (guint i = 0; i < 2 * above->n_states; i++) {
        if (above->children[i] != OW_NONE) {
            level.weights[above->children[i]] += above->weights[ow_link_node(i)];
            total += above->weights[ow_link_node(i)];
        }
    }
    frexp(total, &shift);
    *exponent += shift;

    double threshold = n > most ? find_threshold(level.weights, n, most) : 0,
           scale = ldexp(1, -shift);
    double credit = g_rand_double(rand) * threshold;
    for (guint i = 0; i < n; i++) {
        double weight = level.weights[i], raised = MAX(weight, threshold);

        if (weight == 0 || (credit += weight - raised) + raised < threshold) {
            credit += raised * (weight > 0);
            continue;
        }
        number[i] = level.n_states++;
        level.weights[number[i]] = raised * scale;
        level.boosts[number[i]] = raised * scale / weight;
        ow_copy_state(ow_states_get(states, number[i]), ow_states_get(states, i), states->n_words);
    }
    states->n_states = level.n_states;
    for (guint i = 0; i < 2 * above->n_states; i++)
        if (above->children[i] != OW_NONE)
            above->children[i] = number[above->children[i]];
    return level;
}

static void
find_shares(const Level *levels, guint n_variables, double *shares)
{
    g_autofree double *below = g_memdup2(levels[n_variables].boosts, sizeof(double));

    for (guint x = n_variables; x-- > 0;) {
        const Level *level = &levels[x];
        double *onward = g_new0(double, level->n_states + 1), through[2] = {0, 0};

        for (guint i = 0; i < 2 * level->n_states; i++) {
            if (level->children[i] != OW_NONE) {
                onward[ow_link_node(i)] +=
                    level->boosts[ow_link_node(i)] * below[level->children[i]];
                through[ow_link_value(i)] +=
                    level->weights[ow_link_node(i)] * below[level->children[i]];
            }
        }
        shares[x] = through[OW_FORWARD] / (through[OW_FORWARD] + through[OW_BACKWARD]);
        g_free(below);
        below = onward;
    }
}

void
ow_sweep_thinly(const OwFrontier *frontier, GRand *rand, OwEstimateRun *run, OwProgress *progress)
{
    guint n_variables = frontier->core->n_variables, x = 0;
    guint most = CLAMP(STATES_A_RUN / n_variables, FEWEST_STATES, MOST_STATES);
    g_autofree Level *levels = g_new0(Level, n_variables + 1);
    gint64 exponent = 0;
    double one = 1;
    g_auto(OwEngine) engine;

    ow_engine_init(&engine, frontier);
    levels[0] = (Level){engine.now.n_states, g_memdup2(&one, sizeof one),
                        g_memdup2(&one, sizeof one), NULL};
    for (; x < n_variables && levels[x].n_states > 0 &&
           (levels[x].children = ow_engine_advance(&engine, progress));
         x++)
        levels[x + 1] = descend(&engine, &levels[x], most, rand, &exponent);

    run->log_count = -INFINITY;
    if (levels[n_variables].n_states > 0) {
        run->log_count = log2(levels[n_variables].weights[0]) + (double)exponent;
        find_shares(levels, n_variables, run->shares);
    }
    for (x = 0; x <= n_variables; x++) {
        g_free(levels[x].weights);
        g_free(levels[x].boosts);
        g_free(levels[x].children);
    }
}
