/* What the window offers to ask, and what it says that would leave. */
#include "app/state/measures/histogram.h"
#include "app/state/measures/offer-counts.h"
#include "app/state/measures/street-rule.h"
#include "model/street.h"
#include "support/networks.h"
#include "support/workspace.h"
#include "words/condition-text.h"

static const OwNetwork *
network_of(OwWorkspace *workspace)
{
    return ow_document_get_network(workspace->document);
}

static void
ask(OwWorkspace *workspace, const char *text)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);

    g_assert_cmpuint(ow_network_parse_condition(network, text, NULL), !=, OW_NONE);
    ow_document_commit(workspace->document, network);
    ow_test_settle();
}

/* Tries every way of directing the roads, which must all be one-way. */
static guint
count_by_trying(const OwNetwork *network)
{
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(network);
    g_autoptr(OwLayout) layout = ow_layout_new(network);
    guint n = 0;

    for (guint bits = 0; bits < 1U << network->n_roads; bits++) {
        for (guint r = 0; r < network->n_roads; r++)
            layout->way[r] = bits >> r & 1;
        n += ow_condition_checker_accepts(checker, layout, NULL) &&
             ow_layout_is_feasible(layout, network);
    }
    return n;
}

/* Takes over the @offers, of which so many need no limit. */
static void
check_offers(OwWorkspace *workspace, GArray *offers, guint n_wanted)
{
    g_autoptr(OwOfferCounts) offer_counts = ow_offer_counts_new(workspace->browser);
    guint n_checked = 0, n_before = count_by_trying(network_of(workspace));

    for (guint i = 0; i < offers->len; i++) {
        const OwOffer *offer = &g_array_index(offers, OwOffer, i);

        if (ow_offer_needs_limit(offer))
            continue;
        ow_offer_counts_set_offers(offer_counts, offers);
        ow_test_settle();

        g_auto(OwCount) promised = ow_count_copy(ow_offer_counts_get_count(offer_counts, i));

        ow_offer_accept(offer, workspace->browser);
        ow_test_settle();
        g_assert_true(promised.is_exact);
        g_assert_cmpuint(mpz_get_ui(promised.number.z), ==,
                         offer->condition ? count_by_trying(network_of(workspace)) : n_before / 2);
        if (offer->condition)
            ow_document_undo(workspace->document);
        g_object_set(workspace->analysis, "hides-mirrors", FALSE, NULL);
        ow_test_settle();
        n_checked++;
    }
    g_assert_cmpuint(n_checked, ==, n_wanted);
    g_array_unref(offers);
}

static void
select_place(OwWorkspace *workspace, GArray *places, guint node)
{
    ow_document_get_selection(workspace->document)->nodes[node] = TRUE;
    ow_places_follow(places, ow_document_get_selection(workspace->document));
}

static void
test_offers_leave_what_they_promise(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(guint));

    check_offers(workspace, ow_offers_for_selection(workspace->browser, places), 0);
    check_offers(workspace, ow_offers_for_network(workspace->browser), 2);
    ask(workspace, "reversals <= 6");

    select_place(workspace, places, 4);
    check_offers(workspace, ow_offers_for_selection(workspace->browser, places), 3);
    select_place(workspace, places, 0);
    select_place(workspace, places, 1);
    g_assert_cmpmem(places->data, places->len * sizeof(guint), ((guint[]){4, 0, 1}),
                    3 * sizeof(guint));
    check_offers(workspace, ow_offers_for_selection(workspace->browser, places), 1);

    OwSelection *selection = ow_document_get_selection(workspace->document);

    ow_selection_set_all(selection, FALSE);
    ow_places_follow(places, selection);
    selection->roads[0] = selection->roads[7] = TRUE;
    check_offers(workspace, ow_offers_for_selection(workspace->browser, places), 3);
    g_assert_cmpuint(network_of(workspace)->properties.n_conditions, ==, 1);
}

static void
test_a_new_limit_replaces_the_old_in_one_step(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    const OwCondition limits[] = {{OW_CONDITION_LIMIT, .measure = "reversals", .limit = 4},
                                  {OW_CONDITION_LIMIT, .measure = "cost", .limit = 9}};

    ask(workspace, "reversals <= 6");
    ow_conditions_switch(workspace->document, 0, FALSE);
    ow_conditions_add(workspace->document, limits, 2);
    g_assert_cmpuint(network_of(workspace)->properties.n_conditions, ==, 2);
    g_assert_true(ow_condition_equal(network_of(workspace)->properties.conditions, limits));
    g_assert_false(network_of(workspace)->properties.conditions->is_off);
    ow_document_undo(workspace->document);
    g_assert_cmpuint(network_of(workspace)->properties.n_conditions, ==, 1);
    g_assert_true(network_of(workspace)->properties.conditions->is_off);
    ow_test_settle();
}

static void
test_bars_add_up_to_what_each_limit_leaves(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    g_autoptr(OwHistogram) histogram = ow_histogram_new(workspace->browser);
    OwCondition conditions[] = {{OW_CONDITION_LIMIT, .measure = "reversals"},
                                {OW_CONDITION_LIMIT, .measure = "mean-trip"},
                                {OW_CONDITION_TRIP, .nodes = (guint[]){0, 1}, .n_nodes = 2}};

    for (guint c = 0; c < G_N_ELEMENTS(conditions); c++) {
        ow_histogram_set_offer(histogram, &(OwOffer){&conditions[c], OW_NONE});
        ow_test_settle();

        const OwBars *bars = ow_histogram_get_bars(histogram);
        double total = 0, so_far = 0;

        g_assert_false(bars->is_sample);
        g_assert_cmpuint(bars->n, >, 1);
        for (guint i = 0; i < bars->n; i++)
            total += bars->heights[i];
        for (guint i = 0; i < bars->n; i++) {
            g_autoptr(OwNetwork) limited = ow_network_copy(grid);

            conditions[c].limit = ow_bars_get_limit(bars, i);
            ow_network_add_condition(limited, &conditions[c]);
            so_far += bars->heights[i];
            if (bars->heights[i] > 0)
                g_assert_cmpfloat_with_epsilon(78 * so_far / total, count_by_trying(limited), 1e-9);
        }
    }
}

static void
test_the_street_rule_matters_if_it_takes_layouts_away(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 2);
    guint n_seen[2] = {0, 0};

    for (guint first = 0; first < grid->n_roads; first++) {
        for (guint second = 0; second < grid->n_roads; second++) {
            if (grid->roads[first].to != grid->roads[second].from)
                continue;

            g_autoptr(OwNetwork) network = ow_network_copy(grid);
            const OwStreet *street = ow_network_new_street(network, NULL);

            ow_road_set_street(&network->roads[first], street, 0, OW_FORWARD);
            ow_road_set_street(&network->roads[second], street, 1, OW_FORWARD);

            g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);
            g_autoptr(OwStreetRule) rule = ow_street_rule_new(workspace->browser);
            gboolean takes_away = count_by_trying(network) < count_by_trying(grid);

            ow_test_settle();
            g_assert_cmpint(ow_street_rule_matters(rule), ==, takes_away);
            n_seen[takes_away]++;
            ow_conditions_switch_street_rule(workspace->document, FALSE);
            g_assert_true(ow_street_rule_matters(rule));
            ow_test_settle();
        }
    }
    g_assert_true(n_seen[FALSE] > 0 && n_seen[TRUE] > 0);
}

static void
test_the_spotlight_shows_the_route_that_is_judged(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(grid);
    OwSpotlight *spotlight = ow_display_get_spotlight(workspace->display);
    const OwCondition trip = {OW_CONDITION_TRIP, .limit = INFINITY, .nodes = (guint[]){3, 5, 4},
                              .n_nodes = 3};

    ow_spotlight_aim(spotlight, workspace, &trip);
    ow_spotlight_aim(spotlight, grid, NULL);
    while (ow_browser_can_step(workspace->browser, OW_NEXT)) {
        ow_browser_step(workspace->browser, OW_NEXT);
        ow_test_settle();
        g_assert_cmpfloat(ow_spotlight_get_route(spotlight)->length, ==,
                          ow_condition_checker_measure(
                              checker, &trip, ow_browser_get_layout(workspace->browser), NULL));
    }
    g_assert_cmpuint(ow_scene_find_condition_signs(ow_display_get_scene(workspace->display)), ==,
                     1U << OW_SIGN_TRIP_END | 1U << OW_SIGN_AVOIDED);
    ask(workspace, "reversals <= 6");
    g_assert_cmpuint(ow_scene_find_condition_signs(ow_display_get_scene(workspace->display)), ==,
                     0);
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/offers/promises", test_offers_leave_what_they_promise);
    g_test_add_func("/offers/replacing", test_a_new_limit_replaces_the_old_in_one_step);
    g_test_add_func("/offers/bars", test_bars_add_up_to_what_each_limit_leaves);
    g_test_add_func("/offers/street-rule", test_the_street_rule_matters_if_it_takes_layouts_away);
    g_test_add_func("/offers/spotlight", test_the_spotlight_shows_the_route_that_is_judged);
    return g_test_run();
}
