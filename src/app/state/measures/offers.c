#include "app/state/measures/offers.h"

enum { HEAD_ON = 3, MOST_INFLOW_OFFERS = 3, MOST_EITHER_ARCS = 12 };

static void
offer_clear(gpointer offer)
{
    g_free(((OwOffer *)offer)->condition);
}

GArray *
ow_offers_new(void)
{
    GArray *offers = g_array_new(FALSE, FALSE, sizeof(OwOffer));

    g_array_set_clear_func(offers, offer_clear);
    return offers;
}

gboolean
ow_hides_mirrors(OwBrowser *browser)
{
    gboolean hides;

    g_object_get(ow_browser_get_analysis(browser), "hides-mirrors", &hides, NULL);
    return hides;
}

static void
add_offer(GArray *offers, const OwNetwork *network, OwCondition condition)
{
    guint alike = ow_network_find_alike(network, &condition);
    const OwCondition *present = alike == OW_NONE ? NULL : &network->properties.conditions[alike];

    if (!present || present->is_off || present->limit != condition.limit)
        g_array_append_vals(offers, &(OwOffer){ow_condition_dup(&condition), alike}, 1);
}

/* The selected roads that take a direction, as they run on show. Where a street keeps to one
 * direction, one road speaks for it. */
static GArray *
find_selected_arcs(OwBrowser *browser)
{
    const OwNetwork *network = ow_browser_get_network(browser);
    const OwSelection *selection = ow_document_get_selection(ow_browser_get_document(browser));
    const OwLayout *layout = ow_browser_get_layout(browser);
    OwGoal goal = network->properties.goal;
    g_autoptr(GHashTable) streets = g_hash_table_new(NULL, NULL);
    GArray *arcs = g_array_new(FALSE, FALSE, sizeof(guint));

    for (guint r = 0; r < network->n_roads; r++) {
        const OwStreet *street =
            goal.split_streets || goal.kind == OW_GOAL_ACYCLIC ? NULL : network->roads[r].street;
        guint arc = ow_edge_arc(r, layout->way[r] == OW_BACKWARD ? OW_BACKWARD : OW_FORWARD);

        if (selection->roads[r] && ow_network_directs(network, r) &&
            (!street || g_hash_table_add(streets, (gpointer)street)))
            g_array_append_val(arcs, arc);
    }
    return arcs;
}

static void
offer_on_roads(GArray *offers, const OwNetwork *network, const guint *arcs, guint n)
{
    /* Turning both arcs round asks the same, so the first is always forward. */
    for (OwWay way = OW_FORWARD; n == 2 && way <= OW_BACKWARD; way++) {
        guint pair[] = {ow_edge_arc(ow_arc_edge(arcs[0]), OW_FORWARD),
                        ow_edge_arc(ow_arc_edge(arcs[1]), way)};

        add_offer(offers, network, (OwCondition){OW_CONDITION_TOGETHER, .arcs = pair, .n_arcs = 2});
    }
    if (n > 0 && n <= MOST_EITHER_ARCS)
        add_offer(offers, network, (OwCondition){OW_CONDITION_EITHER, .arcs = arcs, .n_arcs = n});
}

static void
offer_on_place(GArray *offers, const OwNetwork *network, guint node)
{
    guint n_arrows = 0;

    for (guint r = 0; r < network->n_roads; r++)
        n_arrows += (network->roads[r].from == node) != (network->roads[r].to == node) &&
                    ow_network_directs(network, r);
    for (guint most = n_arrows == 1 ? 0 : 1; most < n_arrows && most <= MOST_INFLOW_OFFERS; most++)
        add_offer(offers, network,
                  (OwCondition){OW_CONDITION_INFLOW, .limit = most, .nodes = &node, .n_nodes = 1});
}

static void
offer_trips(GArray *offers, const OwNetwork *network, const guint *places, guint n)
{
    OwCondition trip = {OW_CONDITION_TRIP, .limit = INFINITY, .nodes = places, .n_nodes = n};

    /* Where every place is reachable, merely to get there asks nothing. */
    if (n > OW_TRIP_AVOIDED || network->properties.goal.kind != OW_GOAL_STRONG)
        add_offer(offers, network, trip);
    trip.limit = NAN;
    add_offer(offers, network, trip);
}

GArray *
ow_offers_for_selection(OwBrowser *browser, const GArray *places)
{
    const OwNetwork *network = ow_browser_get_network(browser);
    g_autoptr(GArray) arcs = find_selected_arcs(browser);
    GArray *offers = ow_offers_new();

    offer_on_roads(offers, network, (const guint *)arcs->data, arcs->len);
    if (places->len == 1)
        offer_on_place(offers, network, g_array_index(places, guint, 0));
    else if (places->len > 1 && places->len <= OW_MOST_TRIP_PLACES)
        offer_trips(offers, network, (const guint *)places->data, places->len);
    return offers;
}

GArray *
ow_offers_for_network(OwBrowser *browser)
{
    const OwNetwork *network = ow_browser_get_network(browser);
    GArray *offers = ow_offers_new();

    add_offer(offers, network, (OwCondition){OW_CONDITION_INFLOW, .limit = HEAD_ON - 1});
    if (!ow_hides_mirrors(browser) && ow_network_has_mirror_images(network))
        g_array_append_vals(offers, &(OwOffer){NULL, OW_NONE}, 1);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        if (ow_measure_applies(measure, network) && ow_measure_check_size(measure, network, NULL))
            add_offer(offers, network,
                      (OwCondition){OW_CONDITION_LIMIT, .limit = NAN,
                                    .measure = ow_measure_get_row(measure)->word});
    return offers;
}

void
ow_places_follow(GArray *places, const OwSelection *selection)
{
    g_autofree guint8 *is_listed = ow_bytes_new(selection->n_nodes, FALSE);
    guint n_kept = 0;

    for (guint i = 0; i < places->len; i++) {
        guint node = g_array_index(places, guint, i);

        if (node < selection->n_nodes && selection->nodes[node]) {
            is_listed[node] = TRUE;
            g_array_index(places, guint, n_kept++) = node;
        }
    }
    g_array_set_size(places, n_kept);
    for (guint v = 0; v < selection->n_nodes; v++)
        if (selection->nodes[v] && !is_listed[v])
            g_array_append_val(places, v);
}

void
ow_offer_accept(const OwOffer *offer, OwBrowser *browser)
{
    if (offer->condition)
        ow_conditions_put(ow_browser_get_document(browser), offer->replaces, offer->condition);
    else
        g_object_set(ow_browser_get_analysis(browser), "hides-mirrors", TRUE, NULL);
}

OwTrial
ow_trial_begin(OwBrowser *browser)
{
    OwAnalysis *analysis = ow_browser_get_analysis(browser);
    const OwIndex *index = ow_analysis_get_index(analysis);

    return (OwTrial){.network = ow_network_copy(ow_browser_get_network(browser)),
                     .order = ow_layout_order_ref(ow_analysis_get_order(analysis)),
                     .index = index ? ow_index_ref(index) : NULL,
                     .options = {.budget = ow_analysis_get_budget(analysis) / 4,
                                 .hides_mirrors = ow_hides_mirrors(browser)}};
}

void
ow_trial_clear(OwTrial *trial)
{
    g_clear_pointer(&trial->network, ow_network_unref);
    g_clear_pointer(&trial->order, ow_layout_order_unref);
    g_clear_pointer(&trial->index, ow_index_unref);
}

OwLayoutSet *
ow_trial_sift(OwTrial *trial, double seconds, OwProgress *progress)
{
    trial->options.seconds = seconds;
    return ow_layout_set_new(trial->network, trial->order, trial->index, &trial->options, progress);
}
