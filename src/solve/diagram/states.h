/* The distinct states of one level of a sweep: keys of equal size in one array, numbered as they
 * arrive, behind a flat hash table. */
#pragma once

#include "base/base.h"

/* Pairs of a state's words, read as one. */
typedef guint64 OwWordPair __attribute__((may_alias));

static inline guint
ow_count_word_pairs(guint n_words)
{
    return n_words / 2;
}

typedef struct {
    guint n_words; /* in a key; even */
    guint n_states, room;
    guint32 *keys;
    guint64 *table; /* a key's hash above, its number plus one below; 0 for empty */
    guint shift;    /* that takes a hash to its first place in the table */
    gsize table_room;
} OwStates;

/* An empty set for keys of @n_words 32-bit words, an even number. The caller clears it. */
void ow_states_init(OwStates *states, guint n_words);
void ow_states_clear(OwStates *states);

/* Empties the set, and sizes it for about @expected states. */
void ow_states_reset(OwStates *states, guint expected);

/* Makes room for one more state. Only for ow_states_add(). */
void ow_states_grow(OwStates *states);

/* The bytes that a set of so many states takes, at most. */
double ow_states_weigh(guint n_words, double n_states);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwStates, ow_states_clear)

/* Lends a state's key, until the next is added. */
static inline guint32 *
ow_states_get(const OwStates *states, guint number)
{
    return states->keys + (gsize)number * states->n_words;
}

static inline guint32
ow_hash_state(const guint32 *key, guint n_words)
{
    guint64 hash = 0;

    for (guint i = 0; i < ow_count_word_pairs(n_words); i++) {
        hash = (hash ^ ((const OwWordPair *)key)[i]) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
        hash ^= hash >> 32;
    }
    return hash * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9) >> 32;
}

/* Starts fetching a key's place in the table. Do it for a batch of keys before adding any.
 * Unless these two are inlined early, GCC takes them for having no effect and drops the calls. */
G_ALWAYS_INLINE static inline void
ow_states_expect(const OwStates *states, guint32 hash)
{
    __builtin_prefetch(&states->table[hash >> states->shift]);
}

/* Once the place has arrived: starts fetching the key that is likely to match. */
G_ALWAYS_INLINE static inline void
ow_states_anticipate(const OwStates *states, guint32 hash)
{
    guint64 entry = states->table[hash >> states->shift];

    const guint32 *key = ow_states_get(states, entry >> 32 == hash ? (guint32)entry - 1 : 0);

    __builtin_prefetch(key);
    __builtin_prefetch(key + states->n_words - 1);
}

/* Whether the state with this @number has this @key. */
static inline gboolean
ow_states_holds(const OwStates *states, guint number, const guint32 *key, guint n_words)
{
    const OwWordPair *held = (const OwWordPair *)ow_states_get(states, number);
    guint64 difference = 0;

    for (guint i = 0; i < ow_count_word_pairs(n_words); i++)
        difference |= held[i] ^ ((const OwWordPair *)key)[i];
    return difference == 0;
}

static inline void
ow_copy_state(guint32 *to, const guint32 *from, guint n_words)
{
    for (guint i = 0; i < ow_count_word_pairs(n_words); i++)
        ((OwWordPair *)to)[i] = ((const OwWordPair *)from)[i];
}

/* Copies @key into the set unless it is there; @hash is from ow_hash_state(). Returns the key's
 * number, which is new if it equals the number of states before. O(1) on average. */
static inline guint
ow_states_add(OwStates *states, const guint32 *key, guint32 hash)
{
    guint n_words = states->n_words;

    if (states->n_states >= MIN(states->room, 1U << (31 - states->shift)))
        ow_states_grow(states);

    guint32 mask = G_MAXUINT32 >> states->shift, place = hash >> states->shift;
    for (guint64 entry; (entry = states->table[place]) != 0; place = (place + 1) & mask)
        if (entry >> 32 == hash && ow_states_holds(states, (guint32)entry - 1, key, n_words))
            return (guint32)entry - 1;

    ow_copy_state(ow_states_get(states, states->n_states), key, n_words);
    states->table[place] = (guint64)hash << 32 | ++states->n_states;
    return states->n_states - 1;
}
