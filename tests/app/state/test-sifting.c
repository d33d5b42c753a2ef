/* Stepping under conditions and in a measure's order, against a list of all layouts. */
#include "model/street.h"
#include "solve/list/cursor.h"
#include "support/networks.h"
#include "support/workspace.h"
#include "words/condition-text.h"
#include "words/count-words.h"

static const OwNetwork *
network_of(OwWorkspace *workspace)
{
    return ow_document_get_network(workspace->document);
}

static char *
dup_shown(OwWorkspace *workspace)
{
    g_assert_true(ow_browser_has_layout(workspace->browser));
    return ow_layout_to_digits(ow_browser_get_layout(workspace->browser), network_of(workspace));
}

static glong
position_of(OwWorkspace *workspace)
{
    return mpz_get_si(ow_browser_get_position(workspace->browser));
}

static double
measure_shown(OwWorkspace *workspace, OwMeasure measure)
{
    g_autoptr(OwScorer) scorer = ow_scorer_new(network_of(workspace), FALSE);

    return ow_scorer_score_by(scorer, ow_browser_get_layout(workspace->browser), measure, NULL)
        .values[measure];
}

static void
add_condition(OwWorkspace *workspace, const char *text)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);

    g_assert_cmpuint(ow_network_parse_condition(network, text, NULL), !=, OW_NONE);
    ow_document_commit(workspace->document, network);
    ow_test_settle();
}

static OwWorkspace *
grid_new(const char *condition)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);

    if (condition)
        g_assert_cmpuint(ow_network_parse_condition(grid, condition, NULL), !=, OW_NONE);
    return ow_test_workspace_new(grid);
}

/* The digits of each layout that meets the conditions, in the layout order. */
static GPtrArray *
list_meeting(OwWorkspace *workspace)
{
    const OwNetwork *network = network_of(workspace);
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(network);
    g_autoptr(OwCursor) cursor = ow_cursor_new(ow_analysis_get_order(workspace->analysis), NULL);
    GPtrArray *all = g_ptr_array_new_with_free_func(g_free);

    ow_cursor_start(cursor, OW_NEXT);
    do {
        g_autoptr(OwLayout) layout = ow_cursor_dup_layout(cursor);

        if (ow_condition_checker_accepts(checker, layout, NULL))
            g_ptr_array_add(all, ow_layout_to_digits(layout, network));
    } while (ow_cursor_step(cursor, OW_NEXT));
    return all;
}

static void
assert_shown(OwWorkspace *workspace, const char *digits)
{
    ow_test_settle();

    g_autofree char *shown = dup_shown(workspace);
    g_assert_cmpstr(shown, ==, digits);
}

static void
assert_shown_among(OwWorkspace *workspace, GPtrArray *all)
{
    ow_test_settle();

    g_autofree char *shown = dup_shown(workspace);
    g_assert_true(g_ptr_array_find_with_equal_func(all, shown, g_str_equal, NULL));
}

static void
assert_count(OwWorkspace *workspace, const char *wanted)
{
    g_autofree char *text = ow_format_count_of(ow_analysis_get_count(workspace->analysis),
                                               ow_analysis_get_whole_count(workspace->analysis));

    g_assert_cmpstr(text, ==, wanted);
}

static void
go_to(OwWorkspace *workspace, gulong number)
{
    g_auto(OwInteger) position = ow_integer(number);

    ow_browser_go_to(workspace->browser, position.z);
    ow_test_settle();
}

/* Without room for a diagram, each layout is checked instead. */
static void
test_moves_keep_to_the_set(gconstpointer has_room)
{
    g_autoptr(OwWorkspace) workspace = grid_new("reversals <= 5");

    if (!has_room)
        ow_analysis_set_budget(workspace->analysis, 0);
    ow_test_settle();

    g_autoptr(GPtrArray) all = list_meeting(workspace);

    g_assert_true(all->len > 3 && all->len < 78);
    ow_browser_start(workspace->browser, OW_NEXT);
    for (guint i = 0; i < all->len; i++) {
        assert_shown(workspace, all->pdata[i]);
        g_assert_cmpint(position_of(workspace), ==, i + 1);
        ow_browser_step(workspace->browser, OW_NEXT);
    }
    assert_shown(workspace, all->pdata[all->len - 1]);
    g_assert_false(ow_browser_can_step(workspace->browser, OW_NEXT));
    go_to(workspace, 3);
    assert_shown(workspace, all->pdata[2]);
    go_to(workspace, 1000);
    assert_shown(workspace, all->pdata[all->len - 1]);
    for (guint i = 0; i < 10; i++) {
        ow_browser_shuffle(workspace->browser);
        assert_shown_among(workspace, all);
    }
}

static void
test_shares_are_of_the_set(void)
{
    g_autoptr(OwWorkspace) workspace = grid_new("reversals <= 5");
    g_autoptr(GPtrArray) all = list_meeting(workspace);

    for (guint r = 0; r < network_of(workspace)->n_roads; r++) {
        double n_forward = 0;

        for (guint i = 0; i < all->len; i++)
            n_forward += ((char *)all->pdata[i])[r] == '0';
        g_assert_cmpfloat_with_epsilon(
            ow_road_shares_get_share(ow_analysis_get_road_shares(workspace->analysis), r),
            n_forward / all->len, 1e-9);
    }
}

static void
test_the_layout_stays_or_comes_back(void)
{
    g_autoptr(OwWorkspace) workspace = grid_new(NULL);
    g_autoptr(OwIndex) index = ow_index_ref(ow_analysis_get_index(workspace->analysis));

    go_to(workspace, 70);

    g_autofree char *before = dup_shown(workspace);
    double n = measure_shown(workspace, OW_MEASURE_REVERSALS);
    g_autofree char *met = g_strdup_printf("reversals <= %g", n);
    g_autofree char *broken = g_strdup_printf("cost <= %g", n - 1);

    add_condition(workspace, met);
    assert_shown(workspace, before);
    add_condition(workspace, broken);

    g_autoptr(GPtrArray) all = list_meeting(workspace);
    g_autofree char *count = g_strdup_printf("%u of 78 layouts", all->len);

    assert_shown_among(workspace, all);
    assert_count(workspace, count);
    ow_document_undo(workspace->document);
    assert_shown(workspace, before);

    /* Whereas taking a condition away moves nothing. */
    add_condition(workspace, broken);

    g_autofree char *displaced = dup_shown(workspace);
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);

    ow_network_remove_condition(network, 1);
    ow_document_commit(workspace->document, network);
    assert_shown(workspace, displaced);
    g_assert_true(ow_analysis_get_index(workspace->analysis) == index);

    /* As a bookmark does. */
    g_autoptr(OwLayout) marked = ow_layout_from_digits(network_of(workspace), before, NULL);

    add_condition(workspace, broken);
    ow_browser_prefer(workspace->browser, marked);
    assert_shown_among(workspace, all);
}

static void
tally(guint *n)
{
    ++*n;
}

static void
lengthen_a_road(OwWorkspace *workspace)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);

    network->roads[0].length = isnan(network->roads[0].length) ? 900 : NAN;
    ow_document_commit(workspace->document, network);
    ow_test_settle();
}

static void
test_only_what_conditions_read_resifts(void)
{
    g_autoptr(OwWorkspace) workspace = grid_new("reversals <= 5");
    guint n_resifts = 0;

    g_signal_connect_swapped(workspace->analysis, "resifted", G_CALLBACK(tally), &n_resifts);
    lengthen_a_road(workspace);
    g_assert_cmpuint(n_resifts, ==, 0);
    g_assert_true(ow_layout_set_get_network(ow_analysis_get_set(workspace->analysis)) ==
                  network_of(workspace));
    add_condition(workspace, "mean-trip <= 5000");
    lengthen_a_road(workspace);
    g_assert_cmpuint(n_resifts, ==, 2);
}

static void
test_a_clash_leaves_no_layout(void)
{
    g_autoptr(OwWorkspace) workspace = grid_new(NULL);
    g_autofree char *before = dup_shown(workspace);

    add_condition(workspace, "reversals <= 0");
    g_assert_cmpint(ow_analysis_get_verdict(workspace->analysis)->kind, ==, OW_VERDICT_CLASH);
    g_assert_true(ow_analysis_lacks_layouts(workspace->analysis));
    g_assert_false(ow_browser_has_layout(workspace->browser));
    assert_count(workspace, "0 of 78 layouts");
    ow_document_undo(workspace->document);
    assert_shown(workspace, before);
}

static void
test_mirror_images_can_be_hidden(void)
{
    g_autoptr(OwWorkspace) workspace = grid_new(NULL);

    go_to(workspace, 78);

    double trip = measure_shown(workspace, OW_MEASURE_MEAN_TRIP);

    g_object_set(workspace->analysis, "hides-mirrors", TRUE, NULL);
    ow_test_settle();
    assert_count(workspace, "39 of 78 layouts");
    g_assert_cmpint(position_of(workspace), >, 0);
    g_assert_cmpfloat_with_epsilon(measure_shown(workspace, OW_MEASURE_MEAN_TRIP), trip, 1e-9);
}

static void
test_the_street_rule_counts_as_a_condition(void)
{
    static const guint ends[][2] = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {3, 1}, {2, 3}};
    g_autoptr(OwNetwork) network = ow_network_new();

    for (guint n = 0; n < 4; n++)
        ow_network_add_node(network, NULL, (OwPoint){100 * n, 100 * (n % 2)});
    for (guint r = 0; r < G_N_ELEMENTS(ends); r++)
        ow_network_add_road(network, NULL, ends[r][0], ends[r][1], OW_ROAD_ONE_WAY);
    ow_road_set_street(&network->roads[1], ow_network_ensure_street(network, 0), 1, OW_FORWARD);
    ow_road_set_street(&network->roads[2], ow_network_ensure_street(network, 0), 2, OW_FORWARD);

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(network);
    assert_count(workspace, "12 of 24 layouts");
}

static void
test_estimates_say_so(void)
{
    g_auto(OwCount) whole = ow_count_exact(2000);
    g_auto(OwCount) some = {ow_integer(312), ow_integer(270), ow_integer(350), FALSE};
    g_auto(OwCount) few = ow_count_exact(7);
    g_autofree char *of_exact = ow_format_count_of(&some, &whole);
    g_autofree char *of_estimate = ow_format_count_of(&few, &some);

    g_assert_true(g_regex_match_simple("^About 3[01]0 of 2,?000 layouts$", of_exact, 0, 0));
    g_assert_true(g_regex_match_simple("^7 of ≈\u00a03[01]0 layouts$", of_estimate, 0, 0));
}

static void
test_stepping_by_a_measure(gconstpointer condition)
{
    g_autoptr(OwWorkspace) workspace = grid_new(condition);
    g_autoptr(GPtrArray) left = list_meeting(workspace);
    guint n = left->len, at;
    double last = 0;

    /* After the set was made, which must not go on measuring the old length. */
    lengthen_a_road(workspace);
    ow_browser_order_by(workspace->browser, OW_MEASURE_MEAN_TRIP, 10);
    for (guint rank = 1; rank <= n; rank++) {
        ow_test_settle();

        g_autofree char *shown = dup_shown(workspace);

        g_assert_true(g_ptr_array_find_with_equal_func(left, shown, g_str_equal, &at));
        g_ptr_array_remove_index(left, at);
        g_assert_cmpint(position_of(workspace), ==, rank);
        g_assert_true(ow_browser_is_rank_proven(workspace->browser));
        g_assert_true(ow_is_within(last, measure_shown(workspace, OW_MEASURE_MEAN_TRIP)));
        g_assert_cmpint(ow_browser_can_step(workspace->browser, OW_NEXT), ==, rank < n);
        last = measure_shown(workspace, OW_MEASURE_MEAN_TRIP);
        ow_browser_step(workspace->browser, OW_NEXT);
    }
    go_to(workspace, 4);

    g_autoptr(OwLayout) fourth = ow_layout_ref(ow_browser_get_layout(workspace->browser));

    go_to(workspace, 1000);
    g_assert_cmpint(position_of(workspace), ==, n);
    ow_browser_show(workspace->browser, fourth);
    ow_test_settle();
    g_assert_cmpint(position_of(workspace), ==, 4);
}

static void
test_the_best_that_meets_a_new_condition_is_shown(void)
{
    g_autoptr(OwWorkspace) workspace = grid_new(NULL);

    ow_browser_order_by(workspace->browser, OW_MEASURE_REVERSALS, 10);
    ow_test_settle();

    g_autofree char *against = g_strdup_printf(
        "either %s %s", network_of(workspace)->roads[0].id,
        ow_browser_get_layout(workspace->browser)->way[0] == OW_FORWARD ? "backward" : "forward");

    add_condition(workspace, against);

    g_autoptr(GPtrArray) all = list_meeting(workspace);

    assert_shown_among(workspace, all);
    g_assert_cmpint(position_of(workspace), ==, 1);
    g_assert_true(ow_ordering_get_best(workspace->ordering)->is_proven);
}

static void
test_a_search_streams_and_stops(void)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(6, 7);
    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(grid);

    ow_browser_order_by(workspace->browser, OW_MEASURE_MEAN_TRIP, 1e6);
    while (!ow_ordering_get_leader(workspace->ordering))
        g_main_context_iteration(NULL, TRUE);
    g_assert_true(ow_ordering_is_seeking(workspace->ordering));
    g_assert_true(ow_layout_equal(ow_ordering_get_leader(workspace->ordering),
                                  ow_browser_get_layout(workspace->browser)));
    ow_ordering_stop(workspace->ordering);
    ow_test_settle();

    const OwRankedLayout *best = ow_ordering_get_best(workspace->ordering);

    g_assert_nonnull(best);
    g_assert_false(best->is_proven);
    g_assert_true(ow_layout_equal(best->layout, ow_browser_get_layout(workspace->browser)));
    g_assert_cmpint(position_of(workspace), ==, 1);
}

static void
keep_message(GString *kept, const char *message)
{
    g_string_assign(kept, message);
}

static void
test_pasted_digits(void)
{
    g_autoptr(OwWorkspace) workspace = grid_new(NULL);
    g_autoptr(GPtrArray) whole = list_meeting(workspace);

    add_condition(workspace, "reversals <= 5");

    g_autoptr(GPtrArray) all = list_meeting(workspace);
    g_autoptr(GString) message = g_string_new(NULL);
    g_autofree char *line = g_strdup_printf(" %s\t17.5\n", (char *)all->pdata[2]);
    guint outsider = 0;

    while (g_ptr_array_find_with_equal_func(all, whole->pdata[outsider], g_str_equal, NULL))
        outsider++;

    const char *const refused[][2] = {{"", "holds no layout"},
                                      {"01x", "holds no layout"},
                                      {"0101", "has 12 digits, not 4"},
                                      {"000000000000", "goal is not met"},
                                      {whole->pdata[outsider], "breaks the condition"}};

    g_signal_connect_swapped(workspace->digit_reader, "refused", G_CALLBACK(keep_message), message);
    ow_digit_reader_read(workspace->digit_reader, line);
    assert_shown(workspace, all->pdata[2]);
    g_assert_cmpint(position_of(workspace), ==, 3);
    for (guint i = 0; i < G_N_ELEMENTS(refused); i++) {
        g_string_truncate(message, 0);
        ow_digit_reader_read(workspace->digit_reader, refused[i][0]);
        assert_shown(workspace, all->pdata[2]);
        g_assert_nonnull(strstr(message->str, refused[i][1]));
    }
}

static void
test_a_substitute_meets_the_conditions(void)
{
    g_autoptr(OwWorkspace) workspace = grid_new(NULL);

    ow_browser_order_by(workspace->browser, OW_MEASURE_REVERSALS, 10);
    ow_test_settle();
    go_to(workspace, 78);
    ow_chosen_layouts_toggle_current(workspace->chosen_layouts);
    add_condition(workspace, "reversals <= 5");

    /* With a lock against it, so that the star no longer works at all. */
    g_autoptr(OwNetwork) network = ow_document_begin_edit(workspace->document);
    g_autoptr(OwLayout) starred = ow_network_dup_chosen(network, 0);

    network->roads[0].lock = ow_direction_reverse(starred->way[0]);
    ow_document_commit(workspace->document, network);
    ow_test_settle();
    ow_chosen_layouts_show(workspace->chosen_layouts, 0);
    ow_test_settle();
    g_assert_nonnull(ow_chosen_layouts_get_substitute(workspace->chosen_layouts));
    ow_chosen_layouts_show_substitute(workspace->chosen_layouts);
    g_assert_cmpfloat(measure_shown(workspace, OW_MEASURE_REVERSALS), <=, 5);
}

static void
test_key_measures(void)
{
    const guint plain =
        1u << OW_MEASURE_MEAN_TRIP | 1u << OW_MEASURE_LONGEST_TRIP | 1u << OW_MEASURE_REVERSALS;
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);

    g_assert_cmphex(ow_find_key_measures(grid), ==, plain & ~(1u << OW_MEASURE_REVERSALS));
    for (guint r = 0; r < grid->n_roads; r++)
        grid->roads[r].today = OW_FORWARD;
    g_assert_cmphex(ow_find_key_measures(grid), ==, plain);
    grid->roads[0].cost[OW_FORWARD] = 7;
    g_assert_cmphex(ow_find_key_measures(grid), ==, plain | 1u << OW_MEASURE_COST);
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_data_func("/sifting/moves", "room", test_moves_keep_to_the_set);
    g_test_add_data_func("/sifting/moves-without-room", NULL, test_moves_keep_to_the_set);
    g_test_add_func("/sifting/shares", test_shares_are_of_the_set);
    g_test_add_func("/sifting/staying", test_the_layout_stays_or_comes_back);
    g_test_add_func("/sifting/resifting", test_only_what_conditions_read_resifts);
    g_test_add_func("/sifting/clash", test_a_clash_leaves_no_layout);
    g_test_add_func("/sifting/mirrors", test_mirror_images_can_be_hidden);
    g_test_add_func("/sifting/streets", test_the_street_rule_counts_as_a_condition);
    g_test_add_func("/sifting/estimates", test_estimates_say_so);
    g_test_add_func("/sifting/digits", test_pasted_digits);
    g_test_add_func("/sifting/key-measures", test_key_measures);
    g_test_add_data_func("/sifting/order", NULL, test_stepping_by_a_measure);
    g_test_add_data_func("/sifting/narrowed-order", "reversals <= 5", test_stepping_by_a_measure);
    g_test_add_func("/sifting/new-best", test_the_best_that_meets_a_new_condition_is_shown);
    g_test_add_func("/sifting/substitute", test_a_substitute_meets_the_conditions);
    g_test_add_func("/sifting/stopping", test_a_search_streams_and_stops);
    return g_test_run();
}
