#include "solve/diagram/states.h"

void
ow_states_init(OwStates *states, guint n_words)
{
    *states = (OwStates){.n_words = n_words};
    ow_states_reset(states, 1);
    ow_states_grow(states);
}

void
ow_states_clear(OwStates *states)
{
    g_clear_pointer(&states->keys, g_free);
    g_clear_pointer(&states->table, g_free);
}

void
ow_states_reset(OwStates *states, guint expected)
{
    guint n_bits = g_bit_storage(expected) + 1;
    gsize size = (gsize)1 << n_bits;

    if (size > states->table_room) {
        g_free(states->table);
        states->table = g_new(guint64, states->table_room = size);
    }
    memset(states->table, 0, size * sizeof *states->table);
    states->shift = 32 - n_bits;
    states->n_states = 0;
}

/* The table is kept at most half full. It holds the hashes, so growing it touches no key. */
void
ow_states_grow(OwStates *states)
{
    gsize size = (gsize)1 << (32 - states->shift);

    if (states->n_states == states->room) {
        states->room += states->room / 2 + 16;
        states->keys = g_realloc_n(states->keys, states->room, states->n_words * sizeof(guint32));
    }
    if (states->n_states < size / 2)
        return;

    g_autofree guint64 *old = states->table;
    states->table = g_new0(guint64, states->table_room = 2 * size);
    states->shift--;
    for (gsize i = 0; i < size; i++) {
        gsize place = old[i] >> 32 >> states->shift;

        while (old[i] != 0 && states->table[place] != 0)
            place = (place + 1) & (2 * size - 1);
        states->table[place] |= old[i];
    }
}

double
ow_states_weigh(guint n_words, double n_states)
{
    return n_states * (n_words * sizeof(guint32) + 4 * sizeof(guint64));
}
