/* The best few layouts so far that really differ from each other, in rank order. A search offers
 * layouts from any thread while another reads them. */
#pragma once

#include "model/layout.h"

typedef struct {
    OwLayout *layout;
    double value;
    gboolean is_proven;  /* no layout has a lower value */
    gboolean is_sampled; /* the value comes from a sample of trips */
} OwRankedCandidate;

typedef struct OwRanking OwRanking;

OwRanking *ow_ranking_new(guint n_places);
OwRanking *ow_ranking_ref(OwRanking *ranking);
void ow_ranking_unref(OwRanking *ranking);

guint ow_ranking_get_size(const OwRanking *ranking);

/* Two layouts really differ if so many roads do. With @mirrors, so many open ones must also agree,
 * since turning every road round leaves all trips as long as they were. Call before any offer. */
void ow_ranking_set_distance(OwRanking *ranking, guint n_roads, guint n_open, gboolean mirrors);

/* Cheaply: the value that a layout must beat to have a chance. */
double ow_ranking_get_threshold(OwRanking *ranking);
void ow_ranking_offer(OwRanking *ranking, const OwRankedCandidate *candidate);

/* OwRankedCandidate. */
GArray *ow_ranking_dup_candidates(OwRanking *ranking);
/* Sorts and takes these in place of its own. */
void ow_ranking_replace(OwRanking *ranking, GArray *candidates);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwRanking, ow_ranking_unref)
