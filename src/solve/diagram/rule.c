/* A state starts with a row of bits for each slot: the slots that its node reaches, itself
 * included. An empty slot reaches only itself, so that equal situations are equal words. Then
 * come the directions of the variables under way or, without cycles, the slots that have an edge
 * leading in. */
#include "solve/diagram/rule.h"

/* Four rows at a time, at any address. */
typedef guint32 Rows __attribute__((vector_size(16), aligned(4), may_alias));

static inline void
add_arc(guint32 *state, guint n_rows, guint from, guint to)
{
    guint32 gained = state[to];

    for (Rows *rows = (Rows *)state; rows < (Rows *)(state + n_rows); rows++)
        *rows |= -(*rows >> from & 1) & gained;
}

/* Empties a slot. Returns whether another reached it. */
static inline gboolean
vacate(guint32 *state, guint n_rows, guint slot)
{
    guint32 bit = 1U << slot;
    Rows own = {1, 2, 4, 8}, others = {0};

    for (Rows *rows = (Rows *)state; rows < (Rows *)(state + n_rows); rows++, own <<= 4) {
        Rows is_own = (Rows)(own == bit), rest = *rows & ~is_own;

        others |= rest;
        *rows = (rest & ~bit) | (is_own & bit);
    }
    return ((others[0] | others[1] | others[2] | others[3]) & bit) != 0;
}

static inline OwWay
direct(const OwStep *step, guint32 *streets, OwWay value)
{
    if (step->bit == OW_NONE)
        return step->decides ? value : OW_FORWARD;

    guint32 *word = &streets[step->bit / 32], bit = 1U << step->bit % 32;
    if (step->decides)
        *word |= value * bit;
    else
        value = (*word & bit) != 0;
    if (step->is_last)
        *word &= ~bit;
    return value;
}

/* A node may leave only if it reaches, and is reached by, one that stays. By induction each then
 * reaches, and is reached by, the last node of its piece. */
G_ALWAYS_INLINE static inline gboolean
let_leave(const OwStep *step, guint32 *state, guint n_rows)
{
    for (const OwEnd *at = step->ends; at < step->ends + 2; at++) {
        if (!at->leaves)
            continue;

        gboolean gets_out = state[at->slot] != 1U << at->slot;
        if (!(vacate(state, n_rows, at->slot) && gets_out) && !at->is_exempt)
            return FALSE;
    }
    return TRUE;
}

static gboolean
advance_strong(const OwRule *rule, guint32 *state, guint first, guint end, OwWay value)
{
    guint n_rows = rule->n_rows;

    for (const OwStep *step = rule->frontier->steps + first; first++ < end; step++) {
        OwWay way = direct(step, state + n_rows, value);

        add_arc(state, n_rows, step->ends[way].slot, step->ends[!way].slot);
        if (!let_leave(step, state, n_rows))
            return FALSE;
    }
    return TRUE;
}

static inline OwWay
recall(const guint32 *bits, guint bit)
{
    return (OwWay)(bits[bit / 32] >> bit % 32 & 1);
}

static inline gboolean
holds(const guint32 *bits, guint condition)
{
    return condition == OW_NONE ||
           recall(bits, ow_literal_variable(condition)) == (OwWay)ow_literal_is_flipped(condition);
}

/* The strong rule, but an edge whose condition fails adds no arc. */
static gboolean
advance_with_turns(const OwRule *rule, guint32 *state, guint first, guint end,
                   G_GNUC_UNUSED OwWay value)
{
    guint n_rows = rule->n_rows;
    guint32 *bits = state + n_rows;

    for (guint e = first; e < end; e++) {
        const OwStep *step = &rule->frontier->steps[e];
        const OwTurnStep *turn = &rule->frontier->turn_steps[e];
        OwWay way = step->bit == OW_NONE ? OW_FORWARD : recall(bits, step->bit);

        if (holds(bits, turn->conditions[0]) && holds(bits, turn->conditions[1]))
            add_arc(state, n_rows, step->ends[way].slot, step->ends[!way].slot);
        for (const guint *bit = turn->forgotten; bit < turn->forgotten + OW_N_MENTIONS; bit++)
            if (*bit != OW_NONE)
                bits[*bit / 32] &= ~(1U << *bit % 32);
        if (!let_leave(step, state, n_rows))
            return FALSE;
    }
    return TRUE;
}

/* An arc may not close a cycle, and a node may leave only if an edge leads in or it needs none. */
static gboolean
advance_acyclic(const OwRule *rule, guint32 *state, guint first, guint end, OwWay value)
{
    guint n_rows = rule->n_rows;
    guint32 *fed = &state[n_rows];

    for (const OwStep *step = rule->frontier->steps + first; first++ < end; step++) {
        OwWay way = step->decides ? value : OW_FORWARD;
        const OwEnd *from = &step->ends[way], *to = &step->ends[!way];

        if (state[to->slot] >> from->slot & 1)
            return FALSE;
        add_arc(state, n_rows, from->slot, to->slot);
        *fed |= (guint32)!to->is_exempt << to->slot;
        for (const OwEnd *at = step->ends; at < step->ends + 2; at++) {
            if (!at->leaves)
                continue;
            if (!at->is_exempt && !(*fed >> at->slot & 1))
                return FALSE;
            *fed &= ~(1U << at->slot);
            vacate(state, n_rows, at->slot);
        }
    }
    return TRUE;
}

OwRule
ow_rule_for(const OwFrontier *frontier)
{
    gboolean is_acyclic = frontier->core->may_be_source != NULL;
    guint n_rows = (frontier->n_slots + 3) / 4 * 4,
          n_more_bits = is_acyclic ? OW_MAX_SLOTS : frontier->n_bits;

    return (OwRule){frontier, n_rows + (n_more_bits + 63) / 64 * 2, n_rows,
                    is_acyclic       ? advance_acyclic
                    : frontier->bits ? advance_with_turns
                                     : advance_strong};
}

gboolean
ow_rule_start(const OwRule *rule, guint32 *state)
{
    for (guint i = 0; i < rule->n_words; i++)
        state[i] = i < rule->n_rows ? 1U << i : 0;
    return rule->advance(rule, state, 0, rule->frontier->starts[0], OW_FORWARD);
}
