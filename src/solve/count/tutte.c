#include "solve/count/tutte.h"

#include "solve/count/tutte-plan.h"
#include "solve/diagram/states.h"

#include <math.h>

/* Four bits for each slot: the least slot in its block. An empty slot is a block by itself. */
typedef guint64 Partition;

#define ALL_APART G_GUINT64_CONSTANT(0xfedcba9876543210)
#define EACH_SLOT G_GUINT64_CONSTANT(0x1111111111111111)
#define MOST_WORK 2.5e8 /* states, summed over the stages */

enum { MOST_TERMS = 1 << OW_TUTTE_MOST_BRANCHINGS, BATCH = 256, ENOUGH_STATES = 20000 };

typedef struct {
    Partition partition;
    int factor;
} Term;

typedef struct {
    const OwTuttePlan *plan;
    OwStates now, next;
    mp_limb_t *sums, *next_sums; /* of each state, in two's complement */
    guint n_limbs, next_room;
} Sweep;

static inline guint
block_of(Partition partition, guint slot)
{
    return partition >> 4 * slot & 15;
}

/* The lowest bit of each slot in a block. */
static inline guint64
members(Partition partition, guint block)
{
    guint64 difference = partition ^ block * EACH_SLOT;

    difference |= difference >> 2;
    return ~(difference | difference >> 1) & EACH_SLOT;
}

/* Each term either leaves the edge out or takes it. Returns the new number of terms. */
static inline guint
add_edge(const Sweep *self, Term *terms, guint n, guint one, guint other)
{
    for (guint i = n; i-- > 0;) {
        Partition partition = terms[i].partition;
        guint a = block_of(partition, one), b = block_of(partition, other);

        if (a == b)
            terms[i].factor *= 1 + self->plan->cycling;
        else
            terms[n++] =
                (Term){partition ^ members(partition, MAX(a, b)) * (a ^ b), terms[i].factor};
    }
    return n;
}

/* The least slot among some members. */
static inline guint
slot_of(guint64 some)
{
    return __builtin_ctzll(some) / 4;
}

static inline void
vacate(Term *term, const OwTutteStep *move)
{
    guint slot = move->slot, block = block_of(term->partition, slot);
    guint64 own = G_GUINT64_CONSTANT(1) << 4 * slot, rest = members(term->partition, block) & ~own;

    if (rest == 0) {
        term->factor *= move->closing;
        return;
    }
    term->partition ^= own * (block ^ slot) ^ rest * (block ^ slot_of(rest));
    term->factor *= !(((rest & (rest - 1)) == 0) & move->dangling >> slot_of(rest));
}

static inline gboolean
is_alone(Partition partition, guint slot)
{
    return members(partition, slot) == G_GUINT64_CONSTANT(1) << 4 * slot;
}

/* Returns the new number of terms. */
static inline guint
make_move(const Sweep *self, const OwTutteStep *move, Term *terms, guint n)
{
    switch ((OwTutteStepKind)move->kind) {
    case OW_TUTTE_JOIN:
        return add_edge(self, terms, n, move->slot, move->other);
    case OW_TUTTE_HAND_OVER:
        /* With the edge, the new node stands just where the old one stood. */
        for (guint i = 0; i < n; i++) {
            terms[n + i] = terms[i];
            vacate(&terms[i], move);
        }
        return 2 * n;
    case OW_TUTTE_LEAVE:
        for (guint i = 0; i < n; i++)
            vacate(&terms[i], move);
        break;
    case OW_TUTTE_DROP_BRIDGE:
        for (guint i = 0; i < n; i++)
            terms[i].factor *= !is_alone(terms[i].partition, move->slot);
        break;
    case OW_TUTTE_DROP_LOOP:
        for (guint i = 0; i < n; i++)
            terms[i].factor *= block_of(terms[i].partition, move->slot) !=
                               block_of(terms[i].partition, move->other);
        break;
    }
    return n;
}

/* Most terms cancel against each other here, before they cost a look-up. */
static inline guint
collect(Term *terms, guint n)
{
    guint n_kept = 0;

    for (guint i = 0; i < n; i++) {
        for (guint k = i + 1; k < n; k++) {
            gboolean is_same = terms[k].partition == terms[i].partition;

            terms[k].factor += is_same ? terms[i].factor : 0;
            terms[i].factor = is_same ? 0 : terms[i].factor;
        }
        terms[n_kept] = terms[i];
        n_kept += terms[i].factor != 0;
    }
    return n_kept;
}

static guint
expand(const Sweep *self, Partition partition, guint first, guint end, Term *terms)
{
    guint n = 1;

    terms[0] = (Term){partition, 1};
    for (guint i = first; i < end; i++)
        n = make_move(self, &g_array_index(self->plan->moves, OwTutteStep, i), terms, n);
    return collect(terms, n);
}

static void
add_terms(Sweep *self, const Term *terms, const guint *parents, guint n)
{
    guint32 hashes[BATCH + MOST_TERMS];
    gsize n_limbs = self->n_limbs;

    if (self->next.n_states + n > self->next_room) {
        self->next_room = self->next.n_states * 3 / 2 + n;
        self->next_sums = g_renew(mp_limb_t, self->next_sums, self->next_room * n_limbs);
    }
    for (guint i = 0; i < n; i++) {
        hashes[i] = ow_hash_state((const guint32 *)&terms[i].partition, 2);
        ow_states_expect(&self->next, hashes[i]);
    }
    for (guint i = 0; i < n; i++) {
        guint n_before = self->next.n_states;
        guint state = ow_states_add(&self->next, (const guint32 *)&terms[i].partition, hashes[i]);
        mp_limb_t *sum = self->next_sums + state * n_limbs;

        if (state == n_before)
            mpn_zero(sum, n_limbs);
        (terms[i].factor > 0 ? mpn_addmul_1 : mpn_submul_1)(sum, self->sums + parents[i] * n_limbs,
                                                            n_limbs, ABS(terms[i].factor));
    }
}

static gboolean
advance(Sweep *self, guint first, guint end, OwProgress *progress)
{
    Term terms[BATCH + MOST_TERMS];
    guint parents[BATCH + MOST_TERMS], n = 0;

    ow_states_reset(&self->next, self->now.n_states);
    for (guint state = 0; state < self->now.n_states; state++) {
        if (state % 65536 == 0 && ow_progress_is_cancelled(progress))
            return FALSE;
        for (guint n_new = expand(self, *(const OwWordPair *)ow_states_get(&self->now, state),
                                  first, end, terms + n);
             n_new > 0; n_new--)
            parents[n++] = state;
        if (n >= BATCH || state + 1 == self->now.n_states) {
            add_terms(self, terms, parents, n);
            n = 0;
        }
    }
    self->next_room = self->now.n_states;
    OW_SWAP(OwStates, self->now, self->next);
    OW_SWAP(mp_limb_t *, self->sums, self->next_sums);
    return TRUE;
}

/* A sum has a term of size at most 1 for each set of the edges so far, and then a sign. */
static void
widen(Sweep *self, guint n_edges)
{
    gsize n_old = self->n_limbs, n_new = (n_edges + 1) / GMP_NUMB_BITS + 1;

    if (n_new == n_old)
        return;

    g_autofree mp_limb_t *old = self->sums;
    self->sums = g_new(mp_limb_t, self->now.n_states * n_new);
    for (gsize state = 0; state < self->now.n_states; state++)
        for (gsize k = 0; k < n_new; k++)
            self->sums[state * n_new + k] =
                k < n_old ? old[state * n_old + k]
                          : -(old[state * n_old + n_old - 1] >> (GMP_NUMB_BITS - 1));
    self->n_limbs = n_new;
    self->next_room = 0;
}

/* A low guess at the states of all stages from @first on, and at those of the @peak among them.
 * Both are 0 while there are too few states to go by. */
static double
foresee(const Sweep *self, guint first, double *peak)
{
    const GArray *stages = self->plan->stages;
    double n = self->now.n_states, total = 0;

    *peak = 0;
    if (n < ENOUGH_STATES)
        return 0;

    /* The model is scaled to fit the states at hand, and they shrink faster than they grow. */
    double bits = g_array_index(stages, OwTutteStage, first - 1).bits, scale = log2(n) / bits;
    for (guint i = first; i < stages->len; i++) {
        double more = g_array_index(stages, OwTutteStage, i).bits - bits;
        double n_then = n * exp2(more * (more > 0 ? scale : scale + 0.5));

        *peak = MAX(*peak, n_then);
        total += n_then;
    }
    return total;
}

static gboolean
run(Sweep *self, gsize budget, OwProgress *progress)
{
    const GArray *stages = self->plan->stages;
    guint n_edges = 0, first_move = 0;
    double done = 0;

    for (guint i = 0; i < stages->len; i++) {
        const OwTutteStage *stage = &g_array_index(stages, OwTutteStage, i);
        guint n = self->now.n_states;
        double peak, to_come = foresee(self, i, &peak);

        widen(self, n_edges += stage->n_edges);
        peak = MAX(2 * peak, 4.0 * n);
        if (done + to_come > MOST_WORK ||
            ow_states_weigh(2, peak) + peak * self->n_limbs * sizeof(mp_limb_t) > budget ||
            !advance(self, first_move, stage->end, progress))
            return FALSE;
        first_move = stage->end;
        done += n;
        if (to_come > 0)
            ow_progress_report(progress, done / (done + to_come));
    }
    return self->now.n_states == 1;
}

gboolean
ow_count_by_partitions(const OwCore *core, gsize budget, mpz_ptr count, OwProgress *progress)
{
    g_return_val_if_fail(core && count, FALSE);

    g_autoptr(OwTuttePlan) plan =
        ow_core_has_locks(core) || ow_core_has_turns(core) || ow_core_has_streets(core)
            ? NULL
            : ow_tutte_plan_new(core, progress);
    Partition start = ALL_APART;
    mpz_t view;

    if (!plan)
        return FALSE;

    Sweep self = {
        .plan = plan,
        .sums = g_memdup2(&(mp_limb_t){1}, sizeof(mp_limb_t)),
        .n_limbs = 1,
    };
    ow_states_init(&self.now, 2);
    ow_states_init(&self.next, 2);
    ow_states_add(&self.now, (const guint32 *)&start, ow_hash_state((const guint32 *)&start, 2));

    gboolean is_counted = run(&self, budget, progress);
    if (is_counted)
        mpz_set(count, mpz_roinit_n(view, self.sums, self.n_limbs));
    ow_states_clear(&self.now);
    ow_states_clear(&self.next);
    g_free(self.sums);
    g_free(self.next_sums);
    return is_counted;
}
