#include "base/arena.h"

enum { CHUNK_SIZE = 1 << 16, ALIGNMENT = 8 };

struct OwArena {
    GMutex mutex;
    GSList *chunks;
    char *next;
    gsize room;
};

OwArena *
ow_arena_new(void)
{
    OwArena *arena = g_atomic_rc_box_new0(OwArena);

    g_mutex_init(&arena->mutex);
    return arena;
}

static void
arena_clear(gpointer data)
{
    OwArena *arena = data;

    g_slist_free_full(arena->chunks, g_free);
    g_mutex_clear(&arena->mutex);
}

OW_DEFINE_SHARED(OwArena, arena, arena_clear)

void *
ow_arena_alloc(OwArena *arena, gsize size)
{
    g_mutex_lock(&arena->mutex);
    size = (MAX(size, 1) + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->room) {
        arena->room = MAX(size, CHUNK_SIZE);
        arena->next = g_malloc0(arena->room);
        arena->chunks = g_slist_prepend(arena->chunks, arena->next);
    }

    void *block = arena->next;
    arena->room -= size;
    arena->next += size;
    g_mutex_unlock(&arena->mutex);
    return block;
}

void *
ow_arena_copy(OwArena *arena, const void *data, gsize size)
{
    return size > 0 ? memcpy(ow_arena_alloc(arena, size), data, size) : NULL;
}
