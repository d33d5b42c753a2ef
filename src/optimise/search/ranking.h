/* The best few layouts so far that really differ from each other, in rank order. A search offers
 * layouts from any thread while another reads them. */
#pragma once

#include "model/layout.h"

/* Sums of lengths depend on the order of adding, so values within this share count as equal. */
#define OW_PROOF_TOLERANCE 1e-10

typedef struct {
    OwLayout *layout;
    double value;
    gboolean is_proven;  /* no layout has a lower value */
    gboolean is_sampled; /* the value comes from a sample of trips */

    /* Set by ow_ranking_dup_layouts(). On the leader, a value that provably no layout beats: its
     * own if that is exact and proven, and never more. NAN if none is known, and on the others. */
    double bound;
} OwRankedLayout;

/* By how many per cent, at most, the value is above the best possible; rounded up, to a tenth below
 * ten. NAN unless the value is exact and the bound is above zero. */
double ow_ranked_layout_get_gap(const OwRankedLayout *ranked);

typedef struct OwRanking OwRanking;

/* An empty ranking with room for @size layouts, at least one. The caller unrefs it. */
OwRanking *ow_ranking_new(guint size);
OwRanking *ow_ranking_ref(const OwRanking *ranking);
void ow_ranking_unref(OwRanking *ranking);

/* How many it has room for. */
guint ow_ranking_get_size(const OwRanking *ranking);

/* Two layouts really differ if so many roads do. With @mirrors, so many open ones must also agree,
 * since turning every road round leaves all trips as long as they were. Call before any offer. */
void ow_ranking_set_distance(OwRanking *ranking, guint n_roads, guint n_open, gboolean mirrors);

/* Whether layout @a is to be preferred to @b, which has the same value. */
typedef gboolean (*OwTieBreakFunc)(const OwLayout *a, const OwLayout *b, gconstpointer data);

/* Without one, or with NULL, the layout offered first wins a tie. It runs on one thread at a time,
 * and readers never wait for it. Call while no offer is being made. */
void ow_ranking_set_tie_break(OwRanking *ranking, OwTieBreakFunc tie_break, gconstpointer data);

/* The value that a layout must beat to have a chance; INFINITY while there is room. */
double ow_ranking_get_threshold(OwRanking *ranking);

/* Takes @ranked, with a reference to its layout, unless one like it is as good; it pushes out
 * the worse ones that are like it. A pass over the roads for each layout held. */
void ow_ranking_offer(OwRanking *ranking, const OwRankedLayout *ranked);

/* Records that no layout has a value below @bound. The highest so far is kept; NAN is ignored. */
void ow_ranking_raise_bound(OwRanking *ranking, double bound);

/* A copy of the OwRankedLayout, best first. The caller unrefs it; it owns its layouts. */
GArray *ow_ranking_dup_layouts(OwRanking *ranking);

/* The best layout, for the caller to unref. NULL if there is none yet. */
OwLayout *ow_ranking_dup_leader(OwRanking *ranking);

/* Sorts @layouts, from ow_ranking_dup_layouts(), and keeps a reference to them in place of
 * its own. The caller must not change them afterwards. */
void ow_ranking_replace(OwRanking *ranking, GArray *layouts);

/* Holds, in place of its own, those of the @layouts that would stay if each were offered. */
void ow_ranking_refill(OwRanking *ranking, const GArray *layouts);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwRanking, ow_ranking_unref)
