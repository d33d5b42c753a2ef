/* Thousands of random edits, undos, goals, conditions, orders and window closes while the solvers
 * run. */
#include "app/state/document/rules.h"
#include "app/state/junction.h"
#include "app/util/job.h"
#include "app/window/application.h"
#include "app/window/window-private.h"
#include "formats/read/open.h"
#include "formats/write/oneway.h"
#include "model/edit/edit.h"
#include "support/networks.h"
#include "words/condition-text.h"

enum { N_WINDOWS = 12, N_STEPS = 250 };

/* Detailed names of window actions. None of them opens a dialog. */
static const char *const actions[] = {
    "undo",
    "undo",
    "undo",
    "redo",
    "redo",
    "kind::one-way",
    "kind::one-way",
    "kind::two-way",
    "kind::closed",
    "lock",
    "reverse",
    "split",
    "straighten",
    "delete",
    "decide::all",
    "decide::local",
    "filter",
    "main-road",
    "fixed",
    "gate",
    "join-street",
    "split-street",
    "detect-streets",
    "select-street",
    "terminal",
    "arrange::row",
    "arrange::evenly",
    "next",
    "next",
    "previous",
    "first",
    "last",
    "shuffle",
    "play",
    "shares",
    "stop",
    "star",
    "fix",
    "fix",
    "fix",
    "show-obstacle",
    "order::mean-trip",
    "order::cost",
    "order::radius",
    "order::none",
    "stop-search",
    "hide-mirrors",
    "see-all",
    "copy-digits",
    "today",
    "adopt-as-today",
    "show-trip((@u 0, @u 1))",
    "tool::route",
    "tool::select",
    "tool::area",
    "pick-selection",
    "unpick",
    "bands",
    "make-up-trips",
    "drop-made-up-trips",
    "show-traffic",
    "stop-traffic",
    "next-shortcut",
    "previous-shortcut",
    "order::shortcuts",
    "page::improve",
    "page::layouts",
    "escape",
    "zoom-in",
    "fit",
};

static void
activate_any(OwWindow *window)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;

    g_assert_true(g_action_parse_detailed_name(
        actions[g_test_rand_int_range(0, G_N_ELEMENTS(actions))], &name, &target, NULL));
    g_assert_true(g_action_group_has_action(G_ACTION_GROUP(window), name));
    g_action_group_activate_action(G_ACTION_GROUP(window), name, target);
}

static guint
below(guint limit)
{
    return g_test_rand_int_range(0, limit);
}

static void
select_any(OwDocument *document)
{
    OwSelection *selection = ow_document_get_selection(document);

    ow_selection_set_all(selection, FALSE);
    for (guint n = below(4); n > 0 && selection->n_roads > 0; n--)
        selection->roads[below(selection->n_roads)] = TRUE;
    if (below(4) == 0 && selection->n_nodes > 0)
        selection->nodes[below(selection->n_nodes)] = TRUE;
    ow_document_announce_selection(document);
}

static void
edit_any(OwDocument *document)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    OwPoint at = {below(500), below(500)};
    guint n = network->n_nodes, node = n > 0 ? below(n) : 0;

    switch (n < 2 ? 0 : below(7)) {
    case 0:
        ow_network_add_node(network, NULL, at);
        break;
    case 1:
        ow_edit_move(network, ow_document_get_selection(document), at);
        break;
    case 2:
        ow_edit_merge_nodes(network, node, (node + 1 + below(n - 1)) % n);
        break;
    case 3:
        network->properties.goal = (OwGoal){below(2) ? OW_GOAL_STRONG : below(3), below(3),
                                            (gboolean)below(2), (gboolean)below(2)};
        break;
    default:
        ow_network_add_road(network, NULL, node, below(n), OW_ROAD_ONE_WAY);
    }
    ow_document_commit(document, network);
}

static char *
make_up_condition(const OwNetwork *network)
{
    switch (below(5)) {
    case 0:
        return g_strdup_printf("reversals <= %u", below(network->n_roads));
    case 1:
        return g_strdup_printf("mean-trip <= %u", 200 + below(400));
    case 2:
        return g_strdup_printf("together %s forward %s backward",
                               network->roads[below(network->n_roads)].id,
                               network->roads[below(network->n_roads)].id);
    case 3:
        return g_strdup_printf("trip %s %s <= %u", network->nodes[below(network->n_nodes)].id,
                               network->nodes[below(network->n_nodes)].id, below(900));
    default:
        return g_strdup("inflow <= 2");
    }
}

static void
change_any_condition(OwDocument *document)
{
    g_autoptr(OwNetwork) network = ow_document_begin_edit(document);
    guint n = network->properties.n_conditions;
    g_autofree char *text = network->n_roads > 0 ? make_up_condition(network) : NULL;

    if (n > below(3))
        ow_network_remove_condition(network, below(n));
    else if (n > 0 && below(3) == 0)
        ow_network_switch_condition(network, below(n), (gboolean)below(2));
    else if (!text || ow_network_parse_condition(network, text, NULL) == OW_NONE)
        return;
    ow_document_commit(document, network);
}

static void
toggle_any_turn(OwWorkspace *workspace)
{
    OwSelection *selection = ow_document_get_selection(workspace->document);

    ow_selection_set_all(selection, FALSE);
    if (selection->n_nodes > 0)
        selection->nodes[below(selection->n_nodes)] = TRUE;
    ow_document_announce_selection(workspace->document);

    g_autoptr(GArray) turns = ow_junction_list_turns(workspace);
    if (turns->len > 0) {
        const OwTurnArrow *arrow = &g_array_index(turns, OwTurnArrow, below(turns->len));

        ow_rules_set_banned(workspace->document, arrow->turn, !arrow->is_banned);
    }
}

/* Whatever is on show must be true of the network as it is now. */
static void
check_nothing_is_stale(OwWindow *window)
{
    const OwNetwork *network = ow_document_get_network(window->workspace->document);
    const OwCount *shown = ow_analysis_get_count(window->workspace->analysis);
    GArray *all_chosen = ow_chosen_layouts_get_checked(window->workspace->chosen_layouts);
    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(network);
    const OwVerdict *verdict = ow_analysis_get_verdict(window->workspace->analysis);
    gboolean is_feasible = !ow_problem_get_obstacle(problem);

    g_assert_cmpuint(ow_browser_get_layout(window->workspace->browser)->n_roads, ==,
                     network->n_roads);
    if (ow_browser_has_layout(window->workspace->browser))
        g_assert_true(
            ow_layout_is_feasible(ow_browser_get_layout(window->workspace->browser), network));
    if (ow_analysis_get_problem(window->workspace->analysis))
        g_assert_cmpint(!ow_analysis_get_obstacle(window->workspace->analysis), ==, is_feasible);
    if (verdict && verdict->layout)
        g_assert_true(ow_condition_checker_accepts(checker, verdict->layout, NULL));
    if (ow_browser_has_layout(window->workspace->browser) &&
        mpz_sgn(ow_browser_get_position(window->workspace->browser)) != 0)
        g_assert_true(ow_condition_checker_accepts(
            checker, ow_browser_get_layout(window->workspace->browser), NULL));
    if (shown && shown->is_exact && is_feasible) {
        g_autoptr(OwLayoutOrder) order = ow_layout_order_new(problem, NULL);
        g_auto(OwCount) fresh = ow_count_layouts(order, OW_COUNT_EXACTLY, 1 << 30, NULL);

        g_assert_cmpint(mpz_cmp(shown->number.z, fresh.number.z), <=, 0);
        g_assert_true(verdict || mpz_cmp(shown->number.z, fresh.number.z) == 0);
    }
    for (guint i = 0; all_chosen && i < all_chosen->len; i++) {
        const OwCheckedChosen *checked = &g_array_index(all_chosen, OwCheckedChosen, i);

        g_assert_cmpint(
            checked->is_feasible, ==,
            ow_layout_is_feasible(checked->layout, checked->is_plan ? checked->network : network));
    }
}

static void
let_time_pass(gint64 microseconds)
{
    for (gint64 end = g_get_monotonic_time() + microseconds; g_get_monotonic_time() < end;)
        if (!g_main_context_iteration(NULL, FALSE))
            g_usleep(200);
}

static void
use_window(GtkApplication *application, const OwNetwork *start)
{
    OwWindow *window = ow_window_new(application);
    g_autoptr(OwGeometry) geometry = ow_geometry_new(start);
    g_autoptr(GBytes) before = ow_oneway_write(start);

    gtk_window_present(GTK_WINDOW(window));
    ow_document_replace(window->workspace->document, geometry, NULL, NULL, NULL);
    for (guint step = 0; step < N_STEPS; step++) {
        if (below(2))
            select_any(window->workspace->document);
        if (below(4) == 0)
            edit_any(window->workspace->document);
        else if (below(12) == 0)
            change_any_condition(window->workspace->document);
        else if (below(20) == 0)
            toggle_any_turn(window->workspace);
        else
            activate_any(window);
        let_time_pass(below(50) == 0 ? 150000 : below(3) * 1000);
        check_nothing_is_stale(window);
    }
    while (ow_document_can_undo(window->workspace->document))
        ow_document_undo(window->workspace->document);

    g_autoptr(GBytes) after = ow_oneway_write(ow_document_get_network(window->workspace->document));
    g_assert_true(g_bytes_equal(before, after));

    /* Closed at a random stage of solving, or of a search. */
    let_time_pass(below(2) * below(60000));
    g_action_group_activate_action(G_ACTION_GROUP(window), "order",
                                   g_variant_new_string("mean-trip"));
    if (below(2)) {
        g_action_group_activate_action(G_ACTION_GROUP(window), "new", NULL);
        let_time_pass(below(20000));
        check_nothing_is_stale(window);
    }

    OwWorkspace *workspace = window->workspace;
    g_object_add_weak_pointer(G_OBJECT(workspace), (gpointer *)&workspace);
    g_object_add_weak_pointer(G_OBJECT(window), (gpointer *)&window);
    gtk_window_close(GTK_WINDOW(window));
    ow_job_wait_for_all();
    let_time_pass(50000);
    g_assert_null(window);
    g_assert_null(workspace);
}

static void
test_stress(void)
{
    g_autoptr(AdwApplication) application = ow_application_new(G_APPLICATION_NON_UNIQUE);
    g_autoptr(GRand) rand = g_rand_new_with_seed(g_test_rand_int());

    g_assert_true(g_application_register(G_APPLICATION(application), NULL, NULL));
    for (guint i = 0; i < N_WINDOWS; i++) {
        g_autoptr(OwNetwork) start = ow_test_grid(3 + i % 3, 3 + i % 4);

        if (i % 2)
            ow_test_cut_into_streets(start, rand, 0.5);
        use_window(GTK_APPLICATION(application), start);
    }
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    ow_formats_init();
    g_test_add_func("/window/stress", test_stress);
    return g_test_run();
}
