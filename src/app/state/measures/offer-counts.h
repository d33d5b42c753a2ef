/* How many layouts each of some offers would leave, counted in the background: all of them quickly,
 * and then those again that got only an estimate. An edit drops the offers. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "app/state/measures/offers.h"

#define OW_TYPE_OFFER_COUNTS (ow_offer_counts_get_type())
G_DECLARE_FINAL_TYPE(OwOfferCounts, ow_offer_counts, OW, OFFER_COUNTS, OwWorker)

OwOfferCounts *ow_offer_counts_new(OwBrowser *browser);

/* Keeps a reference to the OwOffers, which may be NULL. */
void ow_offer_counts_set_offers(OwOfferCounts *self, GArray *offers);

/* NULL until it is known, and for an offer that needs a limit. */
const OwCount *ow_offer_counts_get_count(OwOfferCounts *self, guint offer);

/* That in words, such as "Leaves 16", for the caller to free. */
char *ow_offer_counts_describe(OwOfferCounts *self, guint offer);
