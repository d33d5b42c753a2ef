/* Memory that is only added to, and freed all at once. Blocks never move, so one thread may read
 * what it was handed while another adds more. */
#pragma once

#include "base/base.h"

typedef struct OwArena OwArena;

OwArena *ow_arena_new(void);
OwArena *ow_arena_ref(OwArena *arena);
void ow_arena_unref(OwArena *arena);

/* Zeroed, and aligned for a double or a pointer. */
void *ow_arena_alloc(OwArena *arena, gsize size) __attribute__((returns_nonnull));
/* NULL for no bytes. */
void *ow_arena_copy(OwArena *arena, const void *data, gsize size);
