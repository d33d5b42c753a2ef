/* Disjoint sets as an array of parents, with path halving. A set is named by its least member.
 * Finding and joining take O(log n) amortised time at worst, and in practice constant time. */
#pragma once

#include "base/base.h"

/* The members 0 to @n - 1, each in a set of its own. */
static inline guint *
ow_sets_new(guint n)
{
    guint *parent = ow_indices_new(n, 0);

    for (guint i = 0; i < n; i++)
        parent[i] = i;
    return parent;
}

/* The least member of the set. It shortens paths, so it writes to @parent. */
static inline guint
ow_sets_find(guint *parent, guint member)
{
    while (parent[member] != member)
        member = parent[member] = parent[parent[member]];
    return member;
}

/* Makes one set of two. Returns whether they were apart. */
static inline gboolean
ow_sets_join(guint *parent, guint a, guint b)
{
    a = ow_sets_find(parent, a);
    b = ow_sets_find(parent, b);
    parent[MAX(a, b)] = MIN(a, b);
    return a != b;
}

/* For members that come in opposite pairs, 2i and 2i + 1: joins the two, and their opposites. */
static inline void
ow_sets_tie(guint *parent, guint a, guint b)
{
    ow_sets_join(parent, a, b);
    ow_sets_join(parent, a ^ 1, b ^ 1);
}

/* Replaces each parent by the number of its set, counting from 0, after which the array is only
 * labels. Returns how many sets there are. Linear. */
static inline guint
ow_sets_number(guint *parent, guint n)
{
    guint n_sets = 0;

    /* A parent is never above its child, so it has its number already. */
    for (guint i = 0; i < n; i++)
        parent[i] = parent[i] == i ? n_sets++ : parent[parent[i]];
    return n_sets;
}
