/* A particle is an orientation in the making. All of them decide the variables in step, each
 * choosing among the values that keep the goal within reach in proportion to their clause odds, and
 * multiplying its weight by the sum of the two. When the weights grow uneven, copies of the heavy
 * particles replace the light ones. The mean weight at the end is unbiased whatever the odds are
 * (Del Moral; the look ahead is that of Lindsten, Helske and Vihola). */
#include "solve/count/particles.h"

#include "graph/sets.h"
#include "solve/count/clause-odds.h"
#include "solve/reduce/mentions.h"

#include <math.h>

/* Resample when the effective number of particles falls below this share of them. */
#define LEAST_EVENNESS 0.7

/* The cost of a particle's step apart from searches, in arcs. */
enum { STEP_WORK = 8 };

/* An arc, laid out for searching. Locks have a variable of their own, after the others. */
typedef struct {
    guint head, literal;
} Exit;

struct OwGuide {
    const OwCore *core;
    OwClauseOdds *odds;
    Exit *exits;       /* in the order of the graph's arcs out of each node */
    guint8 *is_safe;   /* of each edge: it can run either way, whatever came before */
    OwGroups mentions; /* of each variable, in a core with turns */
};

typedef struct {
    const OwGuide *guide;
    guint n_particles;
    gsize stride;
    guint8 *values; /* of each particle in turn */
    double *weights;
    guint *copies; /* of each particle, while resampling */
    guint64 *mark; /* of each node: the stamp of the search and side that last came to it */
    guint64 stamp;
    guint *queues[2];
    guint64 work;
} Swarm;

/* An edge cannot cut anything off if later edges join its ends, and cannot close a cycle unless
 * earlier ones do. */
static guint8 *
find_safe_edges(const OwCore *core)
{
    const OwGraph *graph = core->graph;
    gboolean is_acyclic = core->may_be_source != NULL;
    guint8 *is_safe = ow_bytes_new(graph->n_edges, FALSE);
    g_autofree guint *sets = ow_sets_new(graph->n_nodes);

    if (ow_core_has_turns(core))
        return is_safe;
    for (guint e = 0; is_acyclic && e < graph->n_edges; e++)
        if (core->variable[e] == OW_NONE)
            ow_sets_join(sets, ow_edge_start(graph, e), ow_edge_end(graph, e));
    for (guint i = 0; i < core->n_variables; i++) {
        guint x = is_acyclic ? i : core->n_variables - 1 - i;
        const guint *first = core->edges.items + core->edges.first[x],
                    *end = core->edges.items + core->edges.first[x + 1];

        for (const guint *e = first; e < end; e++)
            is_safe[*e] = is_acyclic != (ow_sets_find(sets, ow_edge_start(graph, *e)) ==
                                         ow_sets_find(sets, ow_edge_end(graph, *e)));
        for (const guint *e = first; e < end; e++)
            ow_sets_join(sets, ow_edge_start(graph, *e), ow_edge_end(graph, *e));
    }
    return is_safe;
}

OwGuide *
ow_guide_new(const OwCore *core)
{
    const OwGraph *graph = core->graph;
    OwGuide *self = g_new(OwGuide, 1);

    *self = (OwGuide){core,
                      ow_clause_odds_new(core),
                      g_new(Exit, 2 * (gsize)graph->n_edges),
                      find_safe_edges(core),
                      {0}};
    if (ow_core_has_turns(core))
        ow_core_group_mentions(core, &self->mentions);
    for (guint i = 0; i < 2 * graph->n_edges; i++) {
        guint arc = graph->out.items[i], x = core->variable[ow_arc_edge(arc)];

        self->exits[i] = (Exit){ow_graph_head(graph, arc),
                                ow_literal(MIN(x, core->n_variables), ow_arc_direction(arc))};
    }
    return self;
}

void
ow_guide_free(OwGuide *guide)
{
    ow_clause_odds_free(guide->odds);
    g_free(guide->exits);
    g_free(guide->is_safe);
    ow_groups_clear(&guide->mentions);
    g_free(guide);
}

/* Searches from both ends by turns, so that a small trap at either is soon found. Open edges lead
 * both ways in a strong core, and nowhere in an acyclic one. A turn is there until it is ruled out.
 */
G_ALWAYS_INLINE static inline gboolean
reaches(Swarm *self, const guint8 *values, guint from, guint to, gboolean has_turns)
{
    const OwCore *core = self->guide->core;
    const Exit *exits = self->guide->exits;
    const guint *first = core->graph->out.first;
    const guint passable = 1U << OW_FORWARD | (core->may_be_source ? 0 : 3U << OW_OPEN);
    guint64 *mark = self->mark, stamp = self->stamp += 2;
    guint *next = self->queues[0], *end = next, *other_next = self->queues[1],
          *other_end = other_next;

    mark[ *end++ = from] = stamp;
    mark[ *other_end++ = to] = stamp + 1;
    for (guint side = 0; next < end; side ^= 1) {
        const Exit *at = exits + first[*next], *last = exits + first[*next + 1];
        gboolean have_met = FALSE;

        /* Without branches, since the values are coin tosses. */
        for (self->work += last - at, next++; at < last; at++) {
            guint is_usable = passable >> (ow_literal_value(at->literal, values) ^ side) & 1;
            if (has_turns && is_usable)
                is_usable = ow_core_edge_may_exist(
                    core, ow_arc_edge(core->graph->out.items[at - exits]), values);

            guint64 seen = mark[at->head], is_new = is_usable & (seen < stamp);

            have_met |= is_usable & (seen == stamp + !side);
            mark[at->head] = seen + (-is_new & (stamp + side - seen));
            *end = at->head;
            end += is_new;
        }
        if (have_met)
            return TRUE;
        if (next == end)
            break;
        OW_SWAP(guint *, next, other_next);
        OW_SWAP(guint *, end, other_end);
    }
    return FALSE;
}

/* Whether each arc that variable @x has just taken from a core with turns has a way round it. */
static gboolean
bypasses_losses(Swarm *self, const guint8 *values, guint x)
{
    const OwCore *core = self->guide->core;
    const OwGroups *mentions = &self->guide->mentions;

    for (guint i = mentions->first[x]; i < mentions->first[x + 1]; i++) {
        guint e = mentions->items[i];
        gboolean is_own = core->variable[e] == x;
        guint lost = ow_edge_arc(e, is_own ? ow_direction_reverse(values[x]) : OW_FORWARD);
        guint from = core->graph->tail[lost], to = ow_graph_head(core->graph, lost);

        if (from != to && (is_own || !ow_core_edge_may_exist(core, e, values)) &&
            !reaches(self, values, from, to, TRUE))
            return FALSE;
    }
    return TRUE;
}

/* Gives variable @x this @value. Returns whether each of its edges has a way back round it or, in
 * an acyclic core, whether none has. */
static gboolean
try_value(Swarm *self, guint8 *values, guint x, OwWay value)
{
    const OwCore *core = self->guide->core;

    values[x] = value;
    if (self->guide->mentions.first)
        return bypasses_losses(self, values, x);
    for (guint i = core->edges.first[x]; i < core->edges.first[x + 1]; i++) {
        guint e = core->edges.items[i], arc = ow_edge_arc(e, value);

        if (!self->guide->is_safe[e] &&
            reaches(self, values, ow_graph_head(core->graph, arc), core->graph->tail[arc], FALSE) ==
                (core->may_be_source != NULL))
            return FALSE;
    }
    return TRUE;
}

/* Decides variable @x of one particle. Returns the factor for its weight. */
static double
extend(Swarm *self, guint8 *values, guint x, GRand *rand)
{
    double factors[2];

    ow_clause_odds_weigh(self->guide->odds, values, x, factors);
    for (OwWay value = OW_FORWARD; value <= OW_BACKWARD; value++)
        if (factors[value] > 0 && !try_value(self, values, x, value))
            factors[value] = 0;

    double sum = factors[OW_FORWARD] + factors[OW_BACKWARD];
    values[x] = g_rand_int(rand) * 0x1p-32 * sum < factors[OW_FORWARD] ? OW_FORWARD : OW_BACKWARD;
    self->work += STEP_WORK;
    return sum;
}

/* Systematic resampling, in place. The weights must have a mean of 1. */
static void
resample(Swarm *self, guint n_decided, GRand *rand)
{
    double credit = g_rand_double(rand);
    guint source = 0;

    for (guint i = 0; i < self->n_particles; i++) {
        credit += self->weights[i];
        self->copies[i] = (guint)credit;
        credit -= self->copies[i];
        self->weights[i] = self->copies[i] > 0;
    }
    for (guint i = 0; i < self->n_particles; i++) {
        while (source < self->n_particles && self->copies[source] <= 1)
            source++;
        if (self->copies[i] == 0 && source < self->n_particles) {
            memcpy(self->values + i * self->stride, self->values + source * self->stride,
                   n_decided);
            self->copies[source]--;
            self->weights[i] = 1;
        }
    }
}

static double
find_share(const Swarm *self, guint x)
{
    double forward = 0;

    for (guint i = 0; i < self->n_particles; i++)
        forward += self->weights[i] * (self->values[i * self->stride + x] == OW_FORWARD);
    return forward / self->n_particles;
}

static void
run_swarm(Swarm *self, GRand *rand, OwEstimateRun *run, OwProgress *progress)
{
    guint n = self->n_particles, n_variables = self->guide->core->n_variables, n_shares = 0;

    /* A share is read once the sweep is well past its variable, but before resampling has left all
     * particles with one ancestor there. */
    guint lag = 50 + (guint)(6 * sqrt(n_variables));

    for (guint x = 0; x < n_variables; x++) {
        gboolean is_last = x + 1 == n_variables;
        double mean = 0, mean_square = 0;

        for (guint i = 0; i < n; i++) {
            if (self->weights[i] > 0)
                self->weights[i] *= extend(self, self->values + i * self->stride, x, rand);
            mean += self->weights[i];
        }
        if (mean == 0 || ow_progress_is_cancelled(progress)) {
            run->log_count = -INFINITY;
            return;
        }
        mean /= n;
        run->log_count += log2(mean);
        for (guint i = 0; i < n; i++) {
            self->weights[i] /= mean;
            mean_square += self->weights[i] * self->weights[i] / n;
        }
        for (; n_shares + (is_last ? 0 : lag) <= x; n_shares++)
            run->shares[n_shares] = find_share(self, n_shares);
        if (is_last || mean_square * LEAST_EVENNESS > 1) {
            run->variance += MAX(mean_square - 1, 0) / n;
            resample(self, x + 1, rand);
        }
    }
}

void
ow_run_particles(const OwGuide *guide, guint n_particles, GRand *rand, OwEstimateRun *run,
                 OwProgress *progress)
{
    guint n_nodes = guide->core->graph->n_nodes;
    gsize stride = guide->core->n_variables + 1;
    g_autofree guint8 *values =
        memset(g_malloc_n(n_particles, stride), OW_OPEN, n_particles * stride);
    g_autofree double *weights = g_new(double, n_particles);
    g_autofree guint *copies = g_new(guint, n_particles);
    g_autofree guint64 *mark = g_new0(guint64, n_nodes);
    g_autofree guint *queues = g_new(guint, 2 * (gsize)n_nodes);
    Swarm self = {guide,   n_particles, stride, values,
                  weights, copies,      mark,   .queues = {queues, queues + n_nodes}};

    for (guint i = 0; i < n_particles; i++) {
        weights[i] = 1;
        values[(i + 1) * stride - 1] = OW_FORWARD;
    }
    run->log_count = ow_clause_odds_get_start(guide->odds);
    run->variance = 0;
    run_swarm(&self, rand, run, progress);
    run->work = (double)self.work;
}
