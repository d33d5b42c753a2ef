#include "solve/diagram/engine.h"

/* Children are made in batches, so that their places in the table are fetched side by side.
 * Merging is bound by memory: sharing a level between two processors makes it no faster.
 * BATCH is even, so that a link has the same value whether counted in its batch or its level. */
enum { BATCH = 256, BATCHES_BETWEEN_POLLS = 1024 };

void
ow_engine_init(OwEngine *engine, const OwFrontier *frontier)
{
    engine->rule = ow_rule_for(frontier);
    engine->variable = 0;
    ow_states_init(&engine->now, engine->rule.n_words);
    ow_states_init(&engine->next, engine->rule.n_words);

    g_autofree guint32 *start = g_new(guint32, engine->rule.n_words);
    if (ow_rule_start(&engine->rule, start))
        ow_states_add(&engine->now, start, ow_hash_state(start, engine->rule.n_words));
}

void
ow_engine_clear(OwEngine *engine)
{
    ow_states_clear(&engine->now);
    ow_states_clear(&engine->next);
}

static void
make_batch(OwEngine *self, guint first_link, guint n, guint32 *keys, guint *children)
{
    OwRule *rule = &self->rule;
    const guint *steps = rule->frontier->starts + self->variable;
    guint32 hashes[BATCH];

    for (guint i = 0; i < n; i++)
        ow_copy_state(keys + i * rule->n_words,
                      ow_states_get(&self->now, ow_link_node(first_link + i)), rule->n_words);
    for (guint i = OW_BACKWARD; rule->frontier->bits && i < n; i += 2)
        ow_rule_note_backward(rule, keys + i * rule->n_words, self->variable);
    for (guint i = 0; i < n; i++)
        children[i] =
            rule->advance(rule, keys + i * rule->n_words, steps[0], steps[1], ow_link_value(i))
                ? 0
                : OW_NONE;
    for (guint i = 0; i < n; i++) {
        hashes[i] = ow_hash_state(keys + i * rule->n_words, rule->n_words);
        ow_states_expect(&self->next, hashes[i]);
    }
    for (guint i = 0; i < n; i++)
        ow_states_anticipate(&self->next, hashes[i]);
    for (guint i = 0; i < n; i++)
        if (children[i] != OW_NONE)
            children[i] = ow_states_add(&self->next, keys + i * rule->n_words, hashes[i]);
}

guint *
ow_engine_advance(OwEngine *engine, OwProgress *progress)
{
    guint n_children = 2 * engine->now.n_states;
    g_autofree guint *children = g_new(guint, n_children + 1);
    g_autofree guint32 *keys = g_new(guint32, BATCH * engine->rule.n_words);

    ow_states_reset(&engine->next, engine->now.n_states + 1);
    for (guint first = 0; first < n_children; first += BATCH) {
        if (first % (BATCH * BATCHES_BETWEEN_POLLS) == 0 && ow_progress_is_cancelled(progress))
            return NULL;
        make_batch(engine, first, MIN(BATCH, n_children - first), keys, children + first);
        if (engine->rule.has_overflowed)
            return NULL;
    }
    OW_SWAP(OwStates, engine->now, engine->next);
    engine->variable++;
    return g_steal_pointer(&children);
}
