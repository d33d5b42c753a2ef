/* A binary heap of indices, least key first. It has no decrease-key: push the item again, and
 * pass over its stale entries as they come out. */
#pragma once

#include "base/base.h"

/* Defines a Heap with keys of a numeric type. It starts zeroed. Pushing takes O(log size),
 * amortised. Popping takes out an entry with the least key, and the heap must not be empty. */
/* NOLINTBEGIN(bugprone-macro-parentheses,clang-analyzer-core.*): types take no brackets, and the
 * analyser forgets that realloc keeps the entries */
#define OW_DEFINE_HEAP(Heap, prefix, Key)                                                          \
    typedef struct {                                                                               \
        Key key;                                                                                   \
        guint item;                                                                                \
    } Heap##Entry;                                                                                 \
                                                                                                   \
    typedef struct {                                                                               \
        Heap##Entry *entries;                                                                      \
        guint size, room;                                                                          \
    } Heap;                                                                                        \
                                                                                                   \
    static inline void prefix##_clear(Heap *heap)                                                  \
    {                                                                                              \
        g_free(heap->entries);                                                                     \
    }                                                                                              \
                                                                                                   \
    G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Heap, prefix##_clear)                                         \
                                                                                                   \
    static inline void prefix##_push(Heap *heap, Key key, guint item)                              \
    {                                                                                              \
        guint hole = heap->size++;                                                                 \
                                                                                                   \
        if (hole == heap->room) {                                                                  \
            heap->room = 2 * heap->room + 64;                                                      \
            heap->entries = g_renew(Heap##Entry, heap->entries, heap->room);                       \
        }                                                                                          \
        for (; hole > 0 && key < heap->entries[(hole - 1) / 2].key; hole = (hole - 1) / 2)         \
            heap->entries[hole] = heap->entries[(hole - 1) / 2];                                   \
        heap->entries[hole] = (Heap##Entry){key, item};                                            \
    }                                                                                              \
                                                                                                   \
    static inline Heap##Entry prefix##_pop(Heap *heap)                                             \
    {                                                                                              \
        g_assert(heap->size > 0 && heap->size <= heap->room);                                      \
                                                                                                   \
        Heap##Entry *entries = heap->entries, top = entries[0], last = entries[--heap->size];      \
        guint hole = 0;                                                                            \
                                                                                                   \
        for (guint child; (child = 2 * hole + 1) < heap->size; hole = child) {                     \
            child += entries[child + 1].key < entries[child].key;                                  \
            if (last.key <= entries[child].key)                                                    \
                break;                                                                             \
            entries[hole] = entries[child];                                                        \
        }                                                                                          \
        entries[hole] = last;                                                                      \
        return top;                                                                                \
    }

OW_DEFINE_HEAP(OwHeap, ow_heap, double)
/* NOLINTEND(bugprone-macro-parentheses,clang-analyzer-core.*) */
