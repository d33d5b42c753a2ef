/* What every layer shares: the missing index, the error domain and a few array helpers.
 *
 * Who frees what, in every header: "get" lends, so the result lasts while its owner is unchanged
 * and the caller frees nothing. "new", "copy", "dup", "ref", "find" and "to" give: the caller
 * releases the result with its type's free or unref function, or with g_free() if it is an array or
 * a text. "init" fills a struct of the caller's, and "clear" releases what it holds. Arguments are
 * borrowed for the call, and are not NULL. A function that departs from this says so.
 *
 * A broken precondition is the caller's bug, and is logged as critical. Bad input is a GError. */
#pragma once

#include "config.h"

#include <gio/gio.h>
#include <glib/gi18n.h>
#include <string.h>

/* Stands where an index is expected and there is none. */
#define OW_NONE G_MAXUINT

#define OW_ERROR (ow_error_quark())

typedef enum {
    OW_ERROR_INPUT, /* a file is malformed */
    OW_ERROR_USAGE, /* a request makes no sense */
    OW_ERROR_LIMIT, /* a stated limit is passed */
} OwError;

GQuark ow_error_quark(void);

/* Sets the locale and the message catalogue. Call once, before any thread starts. */
void ow_init_locale(void);

/* Arrays of @n copies of @value and a spare one, so that even an empty array is not NULL. */
guint *ow_indices_new(gsize n, guint value) __attribute__((returns_nonnull));
guint8 *ow_bytes_new(gsize n, guint8 value) __attribute__((returns_nonnull));

/* For sorting an array of doubles, least first. None may be NaN. */
gint ow_compare_doubles(gconstpointer a, gconstpointer b);

/* Items sorted into groups: group g is items[first[g]] up to items[first[g + 1]], in order. */
typedef struct {
    guint *first;
    guint *items;
} OwGroups;

/* Groups the items 0 to @n_items - 1 by their @key, which is below @n_keys, or OW_NONE for an item
 * to leave out. Linear in items and keys. */
void ow_groups_init(OwGroups *groups, const guint *key, guint n_items, guint n_keys);
void ow_groups_clear(OwGroups *groups);

static inline guint
ow_groups_size(const OwGroups *groups, guint group)
{
    return groups->first[group + 1] - groups->first[group];
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwGroups, ow_groups_clear)

/* Defines ow_name_ref() and ow_name_unref() for a @Type in an atomic reference-counted box.
 * The last unref calls @clear, unless that is NULL. Any thread may call either. */
#define OW_DEFINE_SHARED(Type, name, clear)                                                        \
    Type *ow_##name##_ref(const Type *name)                                                        \
    {                                                                                              \
        return g_atomic_rc_box_acquire((gpointer)name);                                            \
    }                                                                                              \
    void ow_##name##_unref(Type *name)                                                             \
    {                                                                                              \
        g_atomic_rc_box_release_full(name, clear);                                                 \
    }

#define OW_SWAP(Type, a, b)                                                                        \
    G_STMT_START                                                                                   \
    {                                                                                              \
        Type swapped = (a);                                                                        \
        (a) = (b);                                                                                 \
        (b) = swapped;                                                                             \
    }                                                                                              \
    G_STMT_END
