/* A binary heap of indices, least key first. It has no decrease-key: push the item again, and
 * pass over its stale entries as they come out. */
#pragma once

#include "base/base.h"

typedef struct {
    double key;
    guint item;
} OwHeapEntry;

/* Starts zeroed. */
typedef struct {
    OwHeapEntry *entries;
    guint size, room;
} OwHeap;

static inline void
ow_heap_clear(OwHeap *heap)
{
    g_free(heap->entries);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwHeap, ow_heap_clear)

/* O(log size), amortised. */
static inline void
ow_heap_push(OwHeap *heap, double key, guint item)
{
    guint hole = heap->size++;

    if (hole == heap->room) {
        heap->room = 2 * heap->room + 64;
        heap->entries = g_renew(OwHeapEntry, heap->entries, heap->room);
    }
    for (; hole > 0 && key < heap->entries[(hole - 1) / 2].key; hole = (hole - 1) / 2)
        heap->entries[hole] = heap->entries[(hole - 1) / 2];
    heap->entries[hole] = (OwHeapEntry){key, item};
}

/* Takes out an entry with the least key. The heap must not be empty. O(log size). */
static inline OwHeapEntry
ow_heap_pop(OwHeap *heap)
{
    g_assert(heap->size > 0 && heap->size <= heap->room);

    OwHeapEntry *entries = heap->entries, top = entries[0], last = entries[--heap->size];
    guint hole = 0;

    for (guint child; (child = 2 * hole + 1) < heap->size; hole = child) {
        child += entries[child + 1].key < entries[child].key;
        /* NOLINTNEXTLINE(clang-analyzer-core.*): it forgets that realloc keeps the entries */
        if (last.key <= entries[child].key)
            break;
        entries[hole] = entries[child];
    }
    entries[hole] = last;
    return top;
}
