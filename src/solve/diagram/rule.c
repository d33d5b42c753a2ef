/* A state starts with a row of bits for each slot: the slots that its node reaches, itself
 * included. An empty slot reaches only itself, so that equal situations are equal words. Then
 * come the directions of the variables under way or, without cycles, the slots that have an edge
 * leading in. Last come the debts, if only some edges need a cycle. */
#include "solve/diagram/rule.h"

#include "solve/diagram/debts.h"

/* A state seldom has more debts than slots. */
enum { SPARE_DEBTS = 4 };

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
advance_strong(OwRule *rule, guint32 *state, guint first, guint end, OwWay value)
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
holds(const guint32 *bits, guint guard)
{
    return guard == OW_NONE ||
           recall(bits, ow_literal_variable(guard)) == (OwWay)ow_literal_is_flipped(guard);
}

/* The way of edge @e in a core with turns, which is OW_CLOSED if a guard fails. Clears the bits
 * that are then needed no more. */
static inline OwWay
direct_with_turns(const OwFrontier *frontier, guint e, guint32 *bits)
{
    const OwTurnStep *turn = &frontier->turn_steps[e];
    guint own = frontier->steps[e].bit;
    OwWay way = own == OW_NONE ? OW_FORWARD : recall(bits, own);

    if (!holds(bits, turn->guards[0]) || !holds(bits, turn->guards[1]))
        way = OW_CLOSED;
    for (const guint *bit = turn->forgotten; bit < turn->forgotten + OW_N_MENTIONS; bit++)
        if (*bit != OW_NONE)
            bits[*bit / 32] &= ~(1U << *bit % 32);
    return way;
}

static gboolean
advance_strong_with_turns(OwRule *rule, guint32 *state, guint first, guint end, OwWay value)
{
    guint n_rows = rule->n_rows;

    for (guint e = first; e < end; e++) {
        const OwStep *step = &rule->frontier->steps[e];
        OwWay way = direct_with_turns(rule->frontier, e, state + n_rows);

        if (way != OW_CLOSED)
            add_arc(state, n_rows, step->ends[way].slot, step->ends[!way].slot);
        if (!let_leave(step, state, n_rows))
            return FALSE;
    }
    return TRUE;
}

static guint32
find_slots_reaching(const guint32 *state, guint n_rows, guint slot)
{
    guint32 slots = 0;

    for (guint i = 0; i < n_rows; i++)
        slots |= (state[i] >> slot & 1) << i;
    return slots;
}

/* Adds the arc of edge @e, and the debt that it may bring. FALSE if there is no room for that. */
static gboolean
add_arc_on_credit(const OwRule *rule, guint32 *state, OwDebts *debts, guint e, OwWay way)
{
    const OwEnd *ends = rule->frontier->steps[e].ends;
    guint from = ends[way].slot, to = ends[!way].slot;
    OwDebt arc = {state[to], find_slots_reaching(state, rule->n_rows, from)};

    ow_debts_follow(debts, from, to, arc);
    add_arc(state, rule->n_rows, from, to);
    if (!rule->frontier->core->needs_cycle[e] || (arc.ahead & arc.behind))
        return TRUE;
    if (debts->n == rule->n_debts)
        ow_debts_tidy(debts);
    if (debts->n == rule->n_debts)
        return FALSE;
    debts->items[debts->n++] = arc;
    return TRUE;
}

/* A node may leave unless it is the last hope of a debt. So none is left at the end. */
static gboolean
advance_cyclic_with_turns(OwRule *rule, guint32 *state, guint first, guint end, OwWay value)
{
    OwDebts debts = ow_debts_open(state + rule->n_words - 2 * rule->n_debts, rule->n_debts);

    for (guint e = first; e < end; e++) {
        const OwStep *step = &rule->frontier->steps[e];
        OwWay way = direct_with_turns(rule->frontier, e, state + rule->n_rows);

        if (way != OW_CLOSED && !add_arc_on_credit(rule, state, &debts, e, way)) {
            rule->has_overflowed = TRUE;
            return FALSE;
        }
        for (const OwEnd *at = step->ends; at < step->ends + 2; at++) {
            if (!at->leaves)
                continue;
            if (!ow_debts_vacate(&debts, at->slot))
                return FALSE;
            vacate(state, rule->n_rows, at->slot);
        }
    }
    ow_debts_tidy(&debts);
    return TRUE;
}

/* An arc may not close a cycle, and a node may leave only if an edge leads in or it needs none. */
static gboolean
advance_acyclic(OwRule *rule, guint32 *state, guint first, guint end, OwWay value)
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
    OwRule rule = {.frontier = frontier, .n_rows = n_rows};

    if (frontier->core->needs_cycle) {
        rule.advance = advance_cyclic_with_turns;
        rule.n_debts = frontier->n_slots + SPARE_DEBTS;
    } else if (ow_core_has_turns(frontier->core)) {
        rule.advance = advance_strong_with_turns;
    } else {
        rule.advance = is_acyclic ? advance_acyclic : advance_strong;
    }
    rule.n_words = n_rows + (n_more_bits + 63) / 64 * 2 + 2 * rule.n_debts;
    return rule;
}

gboolean
ow_rule_start(OwRule *rule, guint32 *state)
{
    for (guint i = 0; i < rule->n_words; i++)
        state[i] = i < rule->n_rows ? 1U << i : 0;
    return rule->advance(rule, state, 0, rule->frontier->starts[0], OW_FORWARD);
}
