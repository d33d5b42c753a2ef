/* The state is the allowance that is left. Two allowances at a node let the same paths through
 * unless the sum of a path from there lies between them, so each is lowered to such a sum where
 * those are known: to the greatest everywhere, and to the next near the bottom. */
#include "sift/diagram/sum-limit.h"

#include <math.h>

/* The sums of the paths down from each node of a level, rising: all, or the least and greatest. */
typedef struct {
    OwFixed *sums;
    gsize *first; /* of each node, and then their number; NULL if each has just the two */
} Sums;

typedef struct {
    const OwDiagram *diagram;
    OwFixed *costs; /* what each variable adds backward */
    OwFixed allowance;
    gboolean has_few_sums; /* since the costs are small and whole */
    Sums *levels;
} Limit;

static void
weigh_variables(Limit *self, const OwBranch *branch, const OwNetwork *network,
                OwRoadCostFunc road_cost, double limit)
{
    const OwLayout *settled = branch->reduction->settled;
    double total = 0, most = limit + 1e-9 * fabs(limit);

    self->has_few_sums = TRUE;
    for (guint arc = 0; arc < 2 * network->n_roads; arc++) {
        double cost = ow_network_directs(network, ow_arc_edge(arc))
                          ? road_cost(&network->roads[ow_arc_edge(arc)], ow_arc_direction(arc))
                          : 0;

        total += fabs(cost);
        self->has_few_sums &= cost == round(cost) && fabs(cost) <= 4;
    }

    /* A sum is rounded to a double before it is compared, which gives it half a step more. */
    OwFixedScale scale = ow_fixed_scale_for(total = MAX(total, G_MINFLOAT));
    most = CLAMP(most, -2 * total, 2 * total);
    self->allowance = (OwFixed)floor(ldexp(most, -scale.exponent)) +
                      (OwFixed)ldexp(nextafter(most, INFINITY) - most, -scale.exponent - 1);
    for (guint r = 0; r < network->n_roads; r++) {
        guint literal = branch->literal[r];
        OwWay way = literal == OW_NONE ? settled->way[r] : ow_literal_is_flipped(literal);

        if (!ow_way_is_directed(way))
            continue;

        OwFixed cost = ow_fixed_from_double(&scale, road_cost(&network->roads[r], way));
        self->allowance -= cost;
        if (literal != OW_NONE)
            self->costs[ow_literal_variable(literal)] +=
                ow_fixed_from_double(&scale,
                                     road_cost(&network->roads[r], ow_direction_reverse(way))) -
                cost;
    }
}

typedef struct {
    const OwFixed *begin, *end;
} Span;

static Span
get_sums(const Sums *level, gsize node)
{
    if (node == OW_NONE)
        return (Span){level->sums, level->sums};
    if (!level->first)
        return (Span){level->sums + 2 * node, level->sums + 2 * node + 2};
    return (Span){level->sums + level->first[node], level->sums + level->first[node + 1]};
}

static Sums
find_extremes(const OwLevel *level, const Sums *below, OwFixed cost)
{
    Sums found = {.sums = g_new(OwFixed, 2 * (gsize)level->n_nodes)};

    for (gsize node = 0; node < level->n_nodes; node++) {
        OwFixed least = (OwFixed)1 << (OW_FIXED_BITS + 3), greatest = -least;

        for (OwWay value = OW_FORWARD; value <= OW_BACKWARD; value++) {
            Span span = get_sums(below, level->children[ow_link(node, value)]);
            OwFixed added = value == OW_BACKWARD ? cost : 0;

            if (span.begin < span.end) {
                least = MIN(least, span.begin[0] + added);
                greatest = MAX(greatest, span.end[-1] + added);
            }
        }
        found.sums[2 * node] = least;
        found.sums[2 * node + 1] = greatest;
    }
    return found;
}

static Sums
find_all_sums(const OwLevel *level, const Sums *below, OwFixed cost, gsize most)
{
    Sums found = {g_new(OwFixed, most), g_new0(gsize, level->n_nodes + 1)};
    gsize n = 0;

    for (gsize node = 0; node < level->n_nodes; node++) {
        Span forward = get_sums(below, level->children[ow_link(node, OW_FORWARD)]);
        Span backward = get_sums(below, level->children[ow_link(node, OW_BACKWARD)]);

        while (forward.begin < forward.end || backward.begin < backward.end) {
            gboolean is_forward =
                backward.begin == backward.end ||
                (forward.begin < forward.end && *forward.begin <= *backward.begin + cost);
            OwFixed sum = is_forward ? *forward.begin++ : *backward.begin++ + cost;

            if (n == found.first[node] || sum != found.sums[n - 1])
                found.sums[n++] = sum;
        }
        found.first[node + 1] = n;
    }
    return found;
}

static gsize
count_sums_below(const OwLevel *level, const Sums *below)
{
    gsize n = 0;

    for (guint link = 0; link < 2 * level->n_nodes; link++) {
        Span span = get_sums(below, level->children[link]);

        n += span.end - span.begin;
    }
    return n;
}

/* All the sums of a level are worth having while they are fewer than the paths down to it. */
static gboolean
find_sums(Limit *self, gint64 room, OwProgress *progress)
{
    guint n_variables = self->diagram->n_variables;

    self->levels[n_variables] =
        (Sums){g_new0(OwFixed, 1), g_memdup2((gsize[]){0, 1}, 2 * sizeof(gsize))};
    for (guint x = n_variables; x-- > 0 && !ow_progress_is_cancelled(progress);) {
        const OwLevel *level = &self->diagram->levels[x];
        const Sums *below = &self->levels[x + 1];
        gint64 n = below->first && !self->has_few_sums ? (gint64)count_sums_below(level, below)
                                                       : G_MAXINT64;
        gboolean is_worth_it = n < room && (double)n < ldexp(1, (int)x);

        room -= is_worth_it ? n : 0;
        self->levels[x] = is_worth_it ? find_all_sums(level, below, self->costs[x], n)
                                      : find_extremes(level, below, self->costs[x]);
    }
    return !ow_progress_is_cancelled(progress);
}

static gboolean
advance(const void *data, guint x, OwWay value, guint child, guint32 *state)
{
    const Limit *self = data;
    Span span = get_sums(&self->levels[x + 1], child);
    OwFixed allowance;

    memcpy(&allowance, state + 1, sizeof allowance);
    if (value == OW_BACKWARD)
        allowance -= self->costs[x];
    if (allowance < *span.begin)
        return FALSE;
    if (self->levels[x + 1].first) {
        while (span.end - span.begin > 1) {
            const OwFixed *middle = span.begin + (span.end - span.begin) / 2;

            *(*middle <= allowance ? &span.begin : &span.end) = middle;
        }
    }
    allowance = MIN(allowance, span.end[-1]);
    memcpy(state + 1, &allowance, sizeof allowance);
    return TRUE;
}

OwDiagram *
ow_diagram_sift_by_sum(const OwLayoutDiagram *held, const OwNetwork *network,
                       OwRoadCostFunc road_cost, double limit, gint64 *room, OwProgress *progress)
{
    guint n = held->diagram->n_variables;
    g_autofree OwFixed *costs = g_new0(OwFixed, n + 1);
    g_autofree Sums *levels = g_new0(Sums, n + 1);
    Limit self = {.diagram = held->diagram, .costs = costs, .levels = levels};
    OwSieve sieve = {.n_words = OW_MOST_SIEVE_WORDS, .advance = advance, .data = &self};
    OwDiagram *sifted = NULL;

    weigh_variables(&self, held->branch, network, road_cost, limit);
    memcpy(sieve.start + 1, &self.allowance, sizeof self.allowance);
    if (n == 0 && self.allowance < 0)
        return ow_diagram_new_empty(n);
    if (find_sums(&self, *room / 4, progress))
        sifted = ow_diagram_sift(held->diagram, &sieve, room, progress);
    for (guint x = 0; x <= n; x++) {
        g_free(levels[x].sums);
        g_free(levels[x].first);
    }
    return sifted;
}
