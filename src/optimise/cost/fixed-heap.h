/* The heap of graph/heap.h, for keys that a double would round. */
#pragma once

#include "base/fixed.h"

typedef struct {
    OwFixed key;
    guint item;
} OwFixedHeapEntry;

/* Starts zeroed. The owner frees the entries. */
typedef struct {
    OwFixedHeapEntry *entries;
    guint size, room;
} OwFixedHeap;

/* O(log size), amortised. */
static inline void
ow_fixed_heap_push(OwFixedHeap *heap, OwFixed key, guint item)
{
    guint hole = heap->size++;

    if (hole == heap->room) {
        heap->room = 2 * heap->room + 64;
        heap->entries = g_renew(OwFixedHeapEntry, heap->entries, heap->room);
    }
    for (; hole > 0 && key < heap->entries[(hole - 1) / 2].key; hole = (hole - 1) / 2)
        heap->entries[hole] = heap->entries[(hole - 1) / 2];
    heap->entries[hole] = (OwFixedHeapEntry){key, item};
}

/* Takes out an item with the least key. The heap must not be empty. O(log size). */
static inline guint
ow_fixed_heap_pop(OwFixedHeap *heap)
{
    g_assert(heap->size > 0 && heap->size <= heap->room);

    OwFixedHeapEntry *entries = heap->entries, last = entries[--heap->size];
    guint top = entries[0].item, hole = 0;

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
