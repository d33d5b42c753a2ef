/* Memory that is only added to, and freed all at once. Blocks never move, so one thread may read
 * what it was handed while another adds more. */
#pragma once

#include "base/base.h"

typedef struct OwArena OwArena;

/* An empty arena. Its last unref frees every block. Any thread may call any of these functions. */
OwArena *ow_arena_new(void);
OwArena *ow_arena_ref(const OwArena *arena);
void ow_arena_unref(OwArena *arena);

/* A block that the arena owns: zeroed, and aligned for a double or a pointer. Takes a lock. */
void *ow_arena_alloc(OwArena *arena, gsize size) __attribute__((returns_nonnull));

/* A block with @size bytes of @data in it; NULL if @size is 0. */
void *ow_arena_copy(OwArena *arena, const void *data, gsize size);
