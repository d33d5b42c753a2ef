#include "sift/diagram/sieve.h"

/* Links are followed in batches, so that their places in the table are fetched side by side. */
enum { BATCH = 64, MOST_PAIRS = 1 << 29, LINKS_BETWEEN_POLLS = 1 << 16 };

typedef union {
    guint32 words[1 + OW_MOST_SIEVE_WORDS]; /* a node, and a state */
    guint64 aligned;
} Pair;

static void
follow_links(const OwLevel *level, guint x, const OwSieve *sieve, const OwStates *now,
             OwStates *next, guint first, guint *children)
{
    guint n = MIN(BATCH, 2 * now->n_states - first), n_words = now->n_words;
    guint32 hashes[BATCH];
    Pair pairs[BATCH] = {0};

    for (guint i = 0; i < n; i++) {
        guint32 *pair = pairs[i].words;
        OwWay value = ow_link_value(first + i);

        ow_copy_state(pair, ow_states_get(now, ow_link_node(first + i)), n_words);
        pair[0] = level->children[ow_link(pair[0], value)];
        if (pair[0] != OW_NONE && !sieve->advance(sieve->data, x, value, pair[0], pair + 1))
            pair[0] = OW_NONE;
        hashes[i] = ow_hash_state(pair, n_words);
        ow_states_expect(next, hashes[i]);
    }
    for (guint i = 0; i < n; i++)
        children[first + i] =
            pairs[i].words[0] == OW_NONE ? OW_NONE : ow_states_add(next, pairs[i].words, hashes[i]);
}

OwDiagram *
ow_diagram_sift(const OwDiagram *diagram, const OwSieve *sieve, gint64 *room, OwProgress *progress)
{
    g_autoptr(OwDiagram) sifted = ow_diagram_new_blank(diagram->n_variables);
    g_auto(OwStates) now, next;
    Pair top = {{0}};

    ow_states_init(&now, 1 + sieve->n_words);
    ow_states_init(&next, now.n_words);
    memcpy(top.words + 1, sieve->start, sizeof sieve->start);
    ow_states_add(&now, top.words, ow_hash_state(top.words, now.n_words));
    for (guint x = 0; x < diagram->n_variables; x++) {
        OwLevel *level = &sifted->levels[x];

        level->n_nodes = now.n_states;
        level->children = g_new(guint, 2 * (gsize)now.n_states + 1);
        ow_states_reset(&next, now.n_states + 1);
        for (guint link = 0; link < 2 * now.n_states; link += BATCH) {
            if (next.n_states > MIN(*room, MOST_PAIRS) ||
                (link % LINKS_BETWEEN_POLLS == 0 && ow_progress_is_cancelled(progress)))
                return NULL;
            follow_links(&diagram->levels[x], x, sieve, &now, &next, link, level->children);
        }
        *room -= next.n_states;
        OW_SWAP(OwStates, now, next);
    }
    sifted->levels[diagram->n_variables].n_nodes = now.n_states;
    return ow_diagram_finish(sifted, progress) ? g_steal_pointer(&sifted) : NULL;
}

OwDiagram *
ow_diagram_new_empty(guint n_variables)
{
    OwDiagram *empty = ow_diagram_new_blank(n_variables);

    ow_diagram_finish(empty, NULL);
    return empty;
}

static gboolean
advance_formula(const void *formulas, guint x, OwWay value, guint child, guint32 *formula)
{
    *formula = ow_formula_given(formulas, *formula, x, value);
    return *formula != OW_NEVER;
}

OwDiagram *
ow_diagram_sift_by_formula(const OwDiagram *diagram, const OwFormulas *formulas, OwFormula formula,
                           gint64 *room, OwProgress *progress)
{
    if (formula == OW_NEVER)
        return ow_diagram_new_empty(diagram->n_variables);
    return ow_diagram_sift(diagram, &(OwSieve){1, {formula}, advance_formula, formulas}, room,
                           progress);
}
