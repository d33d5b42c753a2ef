/* How the layout on show and the starred ones follow edits, undo and redo. */
#include "app/state/layouts/layout-log.h"
#include "model/edit/edit.h"
#include "model/plan/plan.h"
#include "render/compare/comparison.h"
#include "support/networks.h"
#include "support/workspace.h"

static void
commit(OwWorkspace *workspace, OwNetwork *edited)
{
    ow_document_commit(workspace->document, edited);
    ow_network_unref(edited);
    ow_test_settle();
}

static void
draw_road(OwWorkspace *workspace, guint from, guint to)
{
    OwNetwork *edited = ow_document_begin_edit(workspace->document);

    while (edited->n_nodes <= MAX(from, to))
        ow_network_add_node(edited, NULL, (OwPoint){100 * edited->n_nodes, edited->n_nodes % 2});
    ow_network_add_road(edited, NULL, from, to, OW_ROAD_ONE_WAY);
    commit(workspace, edited);
}

static const OwLayout *
shown(OwWorkspace *workspace)
{
    return ow_browser_get_layout(workspace->browser);
}

static const OwCheckedChosen *
first_star(OwWorkspace *workspace)
{
    return &g_array_index(ow_chosen_layouts_get_checked(workspace->chosen_layouts), OwCheckedChosen,
                          0);
}

/* A grid of nine places, with the layout at @position on show and starred. */
static OwWorkspace *
starred_grid(guint position)
{
    g_autoptr(OwNetwork) grid = ow_test_grid(3, 3);
    g_auto(OwInteger) number = ow_integer(position);
    OwWorkspace *workspace = ow_test_workspace_new(grid);

    ow_browser_go_to(workspace->browser, number.z);
    ow_test_settle();
    ow_chosen_layouts_toggle_current(workspace->chosen_layouts);
    ow_test_settle();
    return workspace;
}

static void
edit_at_random(OwWorkspace *workspace, GRand *rand)
{
    OwNetwork *edited = ow_document_begin_edit(workspace->document);
    guint r = g_rand_int_range(rand, 0, edited->n_roads);
    guint v = g_rand_int_range(rand, 0, edited->n_nodes);
    OwRoad *road = &edited->roads[r];
    OwPoint middle = ow_point_mix(edited->nodes[road->from].at, edited->nodes[road->to].at, 0.5);

    switch (g_rand_int_range(rand, 0, 5)) {
    case 0:
        ow_edit_split_road(edited, r, middle);
        break;
    case 1:
        ow_road_set_kind(road, g_rand_int_range(rand, 0, 3));
        break;
    case 2:
        ow_network_add_road(edited, NULL, v, ow_network_add_node(edited, NULL, middle),
                            OW_ROAD_ONE_WAY);
        break;
    default:
        ow_network_add_road(edited, NULL, v, edited->n_nodes - 1, OW_ROAD_ONE_WAY);
    }
    commit(workspace, edited);
}

static void
test_a_star_stays_lit_while_it_works(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint n_lit = 0;

    for (guint position = 1; position <= 78; position++) {
        g_autoptr(OwWorkspace) workspace = starred_grid(position);

        for (guint i = 0; i < 8; i++) {
            edit_at_random(workspace, rand);
            if (!ow_browser_has_layout(workspace->browser))
                continue;
            if (!first_star(workspace)->is_feasible)
                break;

            const OwNetwork *network = ow_document_get_network(workspace->document);
            g_autoptr(OwWorkspace) reopened = ow_test_workspace_new(network);

            g_assert_true(ow_layout_is_feasible(shown(workspace), network));
            g_assert_cmpuint(ow_chosen_layouts_find_current(workspace->chosen_layouts), ==, 0);
            g_assert_true(ow_layout_equal(first_star(reopened)->layout, shown(workspace)));
            n_lit++;
        }
    }
    g_assert_cmpuint(n_lit, >, 200);
}

static void
test_a_new_road_breaks_no_star(void)
{
    g_autoptr(OwWorkspace) workspace = starred_grid(40);
    g_autoptr(OwLayout) before = ow_layout_ref(shown(workspace));

    draw_road(workspace, 8, 0);
    g_assert_true(first_star(workspace)->is_feasible);
    g_assert_cmpmem(first_star(workspace)->layout->way, before->n_roads, before->way,
                    before->n_roads);
    g_assert_cmpint(first_star(workspace)->layout->way[before->n_roads], ==, OW_FORWARD);
}

static guint
count_differences(const OwLayout *a, const OwLayout *b)
{
    guint n = 0;

    for (guint r = 0; r < a->n_roads; r++)
        n += a->way[r] != b->way[r];
    return n;
}

static void
test_a_broken_star_is_explained_and_mended(void)
{
    for (guint r = 0; r < 12; r++) {
        g_autoptr(OwWorkspace) workspace = starred_grid(5 + 6 * r);
        OwNetwork *edited = ow_document_begin_edit(workspace->document);
        guint fewest = G_MAXUINT;

        edited->roads[r].lock = ow_direction_reverse(shown(workspace)->way[r]);
        commit(workspace, edited);
        ow_chosen_layouts_show(workspace->chosen_layouts, 0);
        ow_test_settle();

        const OwCheckedChosen *star = ow_chosen_layouts_get_inspected(workspace->chosen_layouts);
        const OwIndex *index = ow_analysis_get_index(workspace->analysis);

        g_assert_nonnull(strstr(star->reason, "against the lock"));
        g_assert_cmpmem(star->culprits->roads->data, star->culprits->roads->len * sizeof r, &r,
                        sizeof r);
        for (guint i = 0; mpz_cmp_ui(ow_index_get_count(index), i) > 0; i++) {
            g_auto(OwInteger) number = ow_integer(i);
            g_autoptr(OwLayout) layout = ow_index_dup_layout(index, number.z);

            fewest = MIN(fewest, count_differences(layout, star->layout));
        }
        g_assert_cmpuint(ow_chosen_layouts_get_substitute(workspace->chosen_layouts)->n_turned, ==,
                         fewest);

        ow_chosen_layouts_accept_substitute(workspace->chosen_layouts);
        ow_test_settle();
        g_assert_cmpuint(ow_chosen_layouts_find_current(workspace->chosen_layouts), ==, 0);
        g_assert_cmpstr(first_star(workspace)->name, ==, "Layout A");
    }
}

static void
test_a_star_that_cuts_a_place_off_marks_it(void)
{
    g_autoptr(OwNetwork) ring = ow_test_ring(4);
    g_autoptr(OwLayout) layout = ow_layout_from_digits(ring, "0100", NULL);

    ow_network_add_chosen(ring, "Clash", layout);

    g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(ring);

    g_assert_false(first_star(workspace)->is_feasible);
    g_assert_true(ow_layout_equal(first_star(workspace)->layout, layout));
    g_assert_cmpuint(first_star(workspace)->culprits->nodes->len, >, 0);
    g_assert_nonnull(strstr(first_star(workspace)->reason, "but never"));
}

/* Any order of drawing, through states with no layout and states that force a road round. */
static void
test_roads_run_as_drawn(void)
{
    static const guint roads[][2] = {{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 0}, {3, 4}, {4, 1}};
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint round = 0; round < 40; round++) {
        g_autoptr(OwWorkspace) workspace = ow_test_workspace_new(NULL);
        guint first = g_rand_int_range(rand, 0, 7), stride = g_rand_int_range(rand, 1, 7);

        for (guint i = 0; i < 7; i++) {
            const guint *ends = roads[(first + i * stride) % 7];

            draw_road(workspace, ends[0], ends[1]);
            if (!ow_browser_has_layout(workspace->browser))
                g_assert_cmpint(shown(workspace)->way[i], ==, OW_FORWARD);
        }
        g_assert_true(ow_browser_has_layout(workspace->browser));
        for (guint r = 0; r < 7; r++)
            g_assert_cmpint(shown(workspace)->way[r], ==, OW_FORWARD);
    }
}

static void
test_the_pieces_of_a_road_keep_its_direction(void)
{
    g_autoptr(OwNetwork) before = ow_test_grid(2, 2);
    g_autoptr(OwNetwork) after = ow_network_copy(before);
    g_autoptr(OwLayout) layout = ow_layout_from_digits(before, "1111", NULL);
    OwPoint from = before->nodes[before->roads[0].from].at,
            to = before->nodes[before->roads[0].to].at;
    guint node = ow_edit_split_road(after, 0, ow_point_mix(from, to, 0.6));
    guint side_road = ow_network_add_road(after, NULL, node, 3, OW_ROAD_ONE_WAY);

    ow_edit_split_road(after, 0, ow_point_mix(from, to, 0.3));

    g_autoptr(OwLayout) carried = ow_layout_carry(layout, before, after);

    for (guint r = 0; r < after->n_roads; r++)
        g_assert_cmpint(carried->way[r], ==, r == side_road ? OW_OPEN : OW_BACKWARD);
}

static void
test_undo_and_redo_bring_the_layout_back(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);

    for (guint position = 1; position <= 78; position += 3) {
        g_autoptr(OwWorkspace) workspace = starred_grid(position);
        g_autoptr(GPtrArray) seen = g_ptr_array_new_with_free_func((GDestroyNotify)ow_layout_unref);

        while (seen->len < 8) {
            guint64 state = ow_document_get_state(workspace->document);
            g_autoptr(OwLayout) layout = ow_layout_ref(shown(workspace));

            if (g_rand_int_range(rand, 0, 4) == 0)
                ow_chosen_layouts_toggle_current(workspace->chosen_layouts);
            else
                edit_at_random(workspace, rand);
            if (state == ow_document_get_state(workspace->document))
                continue;
            g_ptr_array_add(seen, g_steal_pointer(&layout));
            if (g_rand_boolean(rand))
                ow_browser_step(workspace->browser, g_rand_boolean(rand) ? OW_NEXT : OW_PREVIOUS);
            ow_test_settle();
        }
        g_ptr_array_add(seen, ow_layout_ref(shown(workspace)));
        for (int i = 7; i >= -8; i--) {
            (i >= 0 ? ow_document_undo : ow_document_redo)(workspace->document);
            ow_test_settle();
            g_assert_true(ow_layout_equal(shown(workspace), seen->pdata[ABS(i)]));
            g_assert_cmpint(ow_browser_has_layout(workspace->browser), ==,
                            !ow_analysis_get_obstacle(workspace->analysis));
        }
    }
}

static void
test_a_preferred_layout_beats_number_one(void)
{
    g_autoptr(OwWorkspace) workspace = starred_grid(40);
    g_autoptr(OwLayout) layout = ow_layout_ref(shown(workspace));
    g_autoptr(OwGeometry) geometry = ow_geometry_ref(ow_document_get_geometry(workspace->document));

    ow_document_replace(workspace->document, geometry, NULL, NULL, NULL);
    ow_browser_prefer(workspace->browser, layout);
    ow_test_settle();
    g_assert_cmpuint(mpz_get_ui(ow_browser_get_position(workspace->browser)), ==, 40);
}

static void
test_the_log_keeps_layouts_of_many_blocks(void)
{
    g_autoptr(OwNetwork) ring = ow_test_ring(2500);
    g_autoptr(OwLayout) layout = ow_layout_new(ring);
    g_autoptr(OwLayoutLog) log = ow_layout_log_new();
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);

    for (guint r = 0; r < ring->n_roads; r++)
        layout->way[r] = g_rand_int_range(rand, 0, 5);
    ow_layout_log_note(log, 3, layout);

    g_autoptr(OwLayout) recalled = ow_layout_log_recall(log, 3, ring);

    g_assert_true(ow_layout_equal(recalled, layout));
    ow_layout_log_forget_from(log, 3);
    g_assert_null(ow_layout_log_recall(log, 3, ring));
}

/* A winding main road from a to c, a rat run through x, and a second neighbourhood that is open. */
enum { MAIN, AX, XC, AY, YX };

static OwWorkspace *
planned_town(void)
{
    g_autoptr(OwNetwork) town = ow_test_network_from_text("a=c a=x x=c a=y y=x c-z z=a");

    for (guint r = 0; r < town->n_roads; r++) {
        town->roads[r].length = r == MAIN ? 1000 : 100;
        town->roads[r].today = ow_road_get_today(&town->roads[r]);
    }
    town->roads[MAIN].is_main = TRUE;
    return ow_test_workspace_new(town);
}

static const OwCheckedChosen *
star_at(OwWorkspace *workspace, guint index)
{
    return &g_array_index(ow_chosen_layouts_get_checked(workspace->chosen_layouts), OwCheckedChosen,
                          index);
}

static OwLayout *
dup_changed(const OwLayout *start, guint road, OwWay way)
{
    OwLayout *plan = ow_layout_copy(start);

    plan->way[road] = way;
    return plan;
}

static void
test_stars_outlive_other_plans(void)
{
    g_autoptr(OwWorkspace) workspace = planned_town();
    g_autoptr(OwLayout) start = ow_layout_ref(shown(workspace));
    g_autoptr(OwLayout) filter = dup_changed(start, XC, OW_CLOSED);
    g_autoptr(OwLayout) one_way = dup_changed(start, AY, OW_BACKWARD);
    const OwLayout *wanted[] = {start, filter, one_way};

    /* One star is a plain layout, one a plan that is only proposed, and one a plan carried out. */
    ow_chosen_layouts_toggle_current(workspace->chosen_layouts);
    ow_test_settle();
    ow_chosen_layouts_toggle_plan(workspace->chosen_layouts, filter, "Layout A");
    ow_test_settle();
    g_assert_cmpstr(star_at(workspace, 1)->name, ==, "Layout A (2)");
    g_assert_true(ow_layout_equal(shown(workspace), start));
    commit(workspace,
           ow_network_carry_out(ow_document_get_network(workspace->document), start, one_way));
    ow_chosen_layouts_toggle_current(workspace->chosen_layouts);
    ow_test_settle();

    static const guint visits[] = {1, 0, 2, 0, 1, 2};
    for (guint turn = 0; turn < G_N_ELEMENTS(visits); turn++) {
        guint index = visits[turn];

        ow_chosen_layouts_show(workspace->chosen_layouts, index);
        ow_test_settle();
        g_assert_true(ow_layout_equal(shown(workspace), wanted[index]));
        g_assert_cmpuint(ow_chosen_layouts_find_current(workspace->chosen_layouts), ==, index);
        for (guint i = 0; i < G_N_ELEMENTS(wanted); i++) {
            g_assert_true(star_at(workspace, i)->is_feasible);
            g_assert_cmpuint(ow_chosen_layouts_find_plan(workspace->chosen_layouts, wanted[i]), ==,
                             i);
            g_assert_cmpint(star_at(workspace, i)->network->roads[XC].is_filter, ==, i == 1);
        }
    }
    ow_document_undo(workspace->document);
    ow_test_settle();
    g_assert_true(ow_layout_equal(shown(workspace), filter));
}

static void
test_a_plan_follows_edits(void)
{
    g_autoptr(OwWorkspace) workspace = planned_town();
    g_autoptr(OwLayout) plan = dup_changed(shown(workspace), AY, OW_BACKWARD);

    ow_chosen_layouts_toggle_plan(workspace->chosen_layouts, plan, "Plan");

    OwNetwork *edited = ow_document_begin_edit(workspace->document);
    ow_edit_split_road(edited, AY, (OwPoint){1, 1});
    commit(workspace, edited);
    g_assert_true(first_star(workspace)->is_feasible);
    g_assert_cmpint(first_star(workspace)->layout->way[plan->n_roads], ==, OW_BACKWARD);

    /* Without its other road, y hangs by the one that the plan makes one-way. */
    edited = ow_document_begin_edit(workspace->document);
    g_autoptr(OwSelection) doomed = ow_selection_new(edited);
    doomed->roads[YX] = TRUE;
    ow_edit_delete(edited, doomed);
    commit(workspace, edited);
    g_assert_true(ow_browser_has_layout(workspace->browser));
    g_assert_false(first_star(workspace)->is_feasible ||
                   first_star(workspace)->is_network_to_blame);
    g_assert_cmpuint(g_array_index(first_star(workspace)->culprits->roads, guint, 0), ==, AY);
}

static void
test_plans_are_compared_on_one_area(void)
{
    g_autoptr(OwWorkspace) workspace = planned_town();
    const OwNetwork *network = ow_document_get_network(workspace->document);
    g_autoptr(OwComparison) comparison =
        ow_comparison_new(ow_document_get_geometry(workspace->document), "Town", NULL, NULL);

    /* Locking the only open road would make the area the whole town, with three shortcuts. */
    g_autoptr(OwLayout) today = ow_layout_new_today(network);
    g_autoptr(OwLayout) plan = dup_changed(today, YX + 1, OW_BACKWARD);
    g_autoptr(OwNetwork) own = ow_network_carry_out(network, today, plan);

    ow_comparison_add(comparison, "Plan", own, plan, NULL);
    g_assert_cmpint(comparison->measures[0], ==, OW_MEASURE_SHORTCUTS);
    g_assert_cmpint(comparison->measures[1], ==, OW_MEASURE_LOCAL_TRIP);
    g_assert_cmpfloat(ow_comparison_get(comparison, 0)->score.values[OW_MEASURE_SHORTCUTS], ==, 1);

    g_autofree char *change = ow_comparison_format_change(comparison, 0, OW_MEASURE_SHORTCUTS);
    g_assert_cmpstr(change, ==, "as today");
}

int
main(int argc, char **argv)
{
    ow_test_init_workspaces(&argc, &argv);
    g_test_add_func("/stars/new-road", test_a_new_road_breaks_no_star);
    g_test_add_func("/stars/lit", test_a_star_stays_lit_while_it_works);
    g_test_add_func("/stars/mended", test_a_broken_star_is_explained_and_mended);
    g_test_add_func("/stars/cut-off", test_a_star_that_cuts_a_place_off_marks_it);
    g_test_add_func("/stars/plans", test_stars_outlive_other_plans);
    g_test_add_func("/stars/edited-plan", test_a_plan_follows_edits);
    g_test_add_func("/stars/one-area", test_plans_are_compared_on_one_area);
    g_test_add_func("/browser/as-drawn", test_roads_run_as_drawn);
    g_test_add_func("/browser/pieces", test_the_pieces_of_a_road_keep_its_direction);
    g_test_add_func("/browser/undo", test_undo_and_redo_bring_the_layout_back);
    g_test_add_func("/browser/preferred", test_a_preferred_layout_beats_number_one);
    g_test_add_func("/browser/log", test_the_log_keeps_layouts_of_many_blocks);
    return g_test_run();
}
