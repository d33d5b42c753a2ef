/* Looks for one layout of a set, or of the set that other conditions would give. */
#pragma once

#include "sift/layout-set-private.h"
#include "sift/verdict.h"

/* Whether the candidates are few enough that a walk with bounds may get through them. */
gboolean ow_layout_set_is_walkable(const OwLayoutSet *set);

/* If the conditions are met, sets @layout to one that is like @near, which may be NULL. The caller
 * unrefs it. Without a deadline it always comes to a verdict, in exponential time at worst. */
OwVerdictKind ow_layout_set_find_one(const OwLayoutSet *set, const OwLayout *near,
                                     OwLayout **layout, OwProgress *progress);

/* The set for a copy of @network, which differs from that of @set in its conditions. It hides no
 * mirror images, and is not walked through. The caller unrefs it. NULL if cancelled. */
OwLayoutSet *ow_layout_set_new_trial(const OwLayoutSet *set, const OwNetwork *network,
                                     OwProgress *progress);

/* The two together. */
OwVerdictKind ow_layout_set_try(const OwLayoutSet *set, const OwNetwork *network,
                                const OwLayout *near, OwLayout **layout, OwProgress *progress);
