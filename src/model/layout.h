/* A layout: the way in which each road of one network runs. Frozen once shared, like a network. A
 * function that takes both needs a layout of that network. All are linear in the roads at most. */
#pragma once

#include "model/network.h"

typedef struct {
    guint n_roads;
    guint8 way[]; /* OwWay */
} OwLayout;

/* Whether the network's goal gives this road a direction, and so a digit. */
gboolean ow_network_directs(const OwNetwork *network, guint road);

/* How many of those roads have no lock. */
guint ow_network_count_open(const OwNetwork *network);

/* The layout in which nothing is decided: each directed road has its lock or is OW_OPEN. */
OwLayout *ow_layout_new(const OwNetwork *network);

/* How the roads run today, whatever their locks say; see ow_road_get_today(). */
OwLayout *ow_layout_new_today(const OwNetwork *network);

/* A copy is the caller's to change. A reference shares the layout, and so freezes it. */
OwLayout *ow_layout_copy(const OwLayout *layout);
OwLayout *ow_layout_ref(const OwLayout *layout);
void ow_layout_unref(OwLayout *layout);
gboolean ow_layout_equal(const OwLayout *a, const OwLayout *b);
guint ow_layout_count_differences(const OwLayout *a, const OwLayout *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLayout, ow_layout_unref)

/* A digit for each road that the goal directs, in order: 1 for backward, and otherwise 0. */
char *ow_layout_to_digits(const OwLayout *layout, const OwNetwork *network);

/* The other way round. NULL, with OW_ERROR_USAGE, for a wrong character or a wrong number of
 * digits. Locks and the goal are not checked. */
OwLayout *ow_layout_from_digits(const OwNetwork *network, const char *digits, GError **error);

/* Gives a layout of @after, an edited copy of @before, whose open roads run as they do in @layout.
 * So do the pieces of a road that was split. Those that had no direction there stay open. */
OwLayout *ow_layout_carry(const OwLayout *layout, const OwNetwork *before, const OwNetwork *after);

/* A copy in which the open roads run as drawn, or as they do today where that is stated. */
OwLayout *ow_layout_fill_as_drawn(const OwLayout *layout, const OwNetwork *network);

/* The runs of a chosen layout, whatever the roads' kinds, and OW_OPEN where it has none. */
OwLayout *ow_network_dup_runs(const OwNetwork *network, guint index);

/* A chosen layout as it falls on the network now. It may break a lock or leave a new road open. */
OwLayout *ow_network_dup_chosen(const OwNetwork *network, guint index);

/* A record for the list of chosen layouts, in the network's arena. */
OwChosen ow_network_make_chosen(OwNetwork *network, const char *name, const OwLayout *layout,
                                gboolean is_plan);

/* Stars the directions of @layout under @name, last in the list. The network copies both. */
void ow_network_add_chosen(OwNetwork *network, const char *name, const OwLayout *layout);
void ow_network_replace_chosen(OwNetwork *network, guint index, const OwLayout *layout);
void ow_network_remove_chosen(OwNetwork *network, guint index);

/* Gives the network a list of chosen layouts of its own, and lends it for the caller to change. It
 * has room for one more. */
OwChosen *ow_network_edit_chosen(OwNetwork *network);
