/* How many layouts each of some offers would leave, counted in the background: all of them quickly,
 * and then those again that got only an estimate. An edit drops the offers. Signal: "changed". */
#pragma once

#include "app/state/layouts/worker.h"
#include "app/state/measures/offers.h"

#define OW_TYPE_OUTLOOK (ow_outlook_get_type())
G_DECLARE_FINAL_TYPE(OwOutlook, ow_outlook, OW, OUTLOOK, OwWorker)

OwOutlook *ow_outlook_new(OwBrowser *browser);

/* Keeps a reference to the OwOffers, which may be NULL. */
void ow_outlook_set_offers(OwOutlook *self, GArray *offers);

/* NULL until it is known, and for an offer that needs a limit. */
const OwCount *ow_outlook_get_count(OwOutlook *self, guint offer);

/* That in words, such as "Leaves 16", for the caller to free. */
char *ow_outlook_describe(OwOutlook *self, guint offer);
