/* The best few layouts so far that really differ from each other, in rank order. A search offers
 * layouts from any thread while another reads them. */
#pragma once

#include "model/layout.h"

typedef struct {
    OwLayout *layout;
    double value;
    gboolean is_proven;  /* no layout has a lower value */
    gboolean is_sampled; /* the value comes from a sample of trips */
} OwFinalist;

typedef struct OwPodium OwPodium;

OwPodium *ow_podium_new(guint n_places);
OwPodium *ow_podium_ref(OwPodium *podium);
void ow_podium_unref(OwPodium *podium);

guint ow_podium_get_size(const OwPodium *podium);

/* Two layouts really differ if so many roads do. With @mirrors, so many open ones must also agree,
 * since turning every road round leaves all trips as long as they were. Call before any offer. */
void ow_podium_set_distance(OwPodium *podium, guint n_roads, guint n_open, gboolean mirrors);

/* Cheaply: the value that a layout must beat to have a chance. */
double ow_podium_get_threshold(OwPodium *podium);
void ow_podium_offer(OwPodium *podium, const OwFinalist *finalist);

/* OwFinalist. */
GArray *ow_podium_dup_finalists(OwPodium *podium);
/* Sorts and takes these in place of its own. */
void ow_podium_replace(OwPodium *podium, GArray *finalists);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPodium, ow_podium_unref)
