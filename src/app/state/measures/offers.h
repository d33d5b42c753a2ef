/* The conditions that can be asked of a selection, or of the whole network. */
#pragma once

#include "app/state/document/condition-edits.h"
#include "app/state/layouts/browser.h"
#include "sift/layout-set.h"

#define OW_MOST_TRIP_PLACES 6

typedef struct {
    OwCondition *condition; /* NULL: to hide mirror images. Its limit is NAN until one is chosen */
    guint replaces;         /* the index of the condition that it would oust, or OW_NONE */
} OwOffer;

static inline gboolean
ow_offer_needs_limit(const OwOffer *offer)
{
    return offer->condition && isnan(offer->condition->limit);
}

/* An empty array of OwOffer that owns their conditions, for the caller to unref. */
GArray *ow_offers_new(void);

/* Whether the browser's analysis is set to hide mirror images. */
gboolean ow_hides_mirrors(OwBrowser *browser);

/* These two give such arrays, without what is in force already. Linear. The guint @places are the
 * selected nodes: a trip's start, its end, and those that it avoids. */
GArray *ow_offers_for_selection(OwBrowser *browser, const GArray *places);
GArray *ow_offers_for_network(OwBrowser *browser);

/* Brings @places up to date with the selected nodes, which they list in the order of selection. */
void ow_places_follow(GArray *places, const OwSelection *selection);

/* One undo step, but for mirror images: hiding those is a way of looking, and no edit. */
void ow_offer_accept(const OwOffer *offer, OwBrowser *browser);

/* All that a job needs to find the layouts under other conditions than the document's. */
typedef struct {
    OwNetwork *network; /* a copy, to change before it is sifted */
    OwLayoutOrder *order;
    OwIndex *index;
    OwSiftOptions options;
} OwTrial;

/* The browser's analysis must have its order. The caller clears the trial. */
OwTrial ow_trial_begin(OwBrowser *browser);
void ow_trial_clear(OwTrial *trial);

/* As ow_layout_set_new(), with so many @seconds for diagrams. */
OwLayoutSet *ow_trial_sift(OwTrial *trial, double seconds, OwProgress *progress);
