/* Plans: carrying them out, choosing them and putting them into words; and the area under edits. */
#include "model/area.h"
#include "model/edit/edit.h"
#include "model/plan/plan.h"
#include "model/street.h"
#include "support/networks.h"
#include "support/oracle.h"
#include "words/instructions.h"

static OwLayout *
random_layout(const OwNetwork *network, GRand *rand)
{
    OwLayout *layout = ow_layout_new(network);

    for (guint r = 0; r < network->n_roads; r++)
        if (layout->way[r] == OW_OPEN)
            layout->way[r] = g_rand_boolean(rand) ? OW_FORWARD : OW_BACKWARD;
    return layout;
}

static OwLayout *
random_plan(const OwLayout *start, GRand *rand)
{
    static const OwWay changes[] = {OW_FORWARD, OW_BACKWARD, OW_CLOSED};
    OwLayout *plan = ow_layout_copy(start);

    for (guint r = 0; r < plan->n_roads; r++)
        if (start->way[r] != OW_CLOSED && g_rand_double(rand) < 0.25)
            plan->way[r] = changes[g_rand_int_range(rand, 0, G_N_ELEMENTS(changes))];
    return plan;
}

/* Neither kinds nor locks nor streets stand in its way. Returns whether it is feasible. */
static gboolean
assert_is_layout(const OwNetwork *network, const OwLayout *plan)
{
    g_autoptr(OwLayout) undecided = ow_layout_new(network);
    g_autoptr(OwNetwork) loose = ow_network_copy(network);

    for (guint r = 0; r < network->n_roads; r++)
        g_assert_true(undecided->way[r] == plan->way[r] ||
                      (undecided->way[r] == OW_OPEN && ow_way_is_directed(plan->way[r])));
    loose->properties.goal.split_streets = TRUE;

    gboolean works = ow_oracle_is_feasible(loose, plan);
    g_assert_cmpint(ow_oracle_is_feasible(network, plan), ==, works);
    return works;
}

static void
assert_chosen_is(const OwNetwork *network, guint index, const OwLayout *plan)
{
    g_autoptr(OwNetwork) own = ow_network_copy(network);

    ow_network_take_up_chosen(own, index);

    g_autoptr(OwLayout) chosen = ow_network_dup_chosen(own, index);
    g_assert_true(ow_layout_equal(chosen, plan));
    assert_is_layout(own, plan);
    g_assert_false(ow_network_take_up_chosen(own, index));
}

static void
test_random_plans(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    OwRecipe recipe = {7, 14, .locked = 0.2, .two_way = 0.5, .closed = 0.05, .streets = TRUE};
    guint n_working = 0;

    for (guint round = 0; round < 2000; round++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, recipe);
        g_autoptr(OwLayout) today = ow_layout_new_today(network);
        g_autoptr(OwLayout) start = random_layout(network, rand);
        g_autoptr(OwLayout) first = random_plan(start, rand);
        g_autoptr(OwLayout) second = random_plan(start, rand);

        ow_network_add_chosen(network, "start", start);
        ow_network_add_chosen_plan(network, "second", second);

        g_autoptr(OwNetwork) once = ow_network_carry_out(network, start, first);
        n_working += assert_is_layout(once, first);
        for (guint r = 0; r < network->n_roads; r++) {
            const OwRoad *road = &once->roads[r];

            g_assert_cmpint(ow_road_get_today(road), ==, today->way[r]);
            if (first->way[r] == start->way[r])
                g_assert_cmpint(road->lock, ==, network->roads[r].lock);
            else
                g_assert_true(road->is_filter || road->lock == first->way[r]);
        }
        ow_network_add_chosen_plan(once, "first", first);

        g_autoptr(OwNetwork) twice = ow_network_carry_out(once, first, second);
        assert_is_layout(twice, second);
        ow_network_pin_chosen(twice);
        if (round % 2 == 1)
            ow_network_adopt_as_today(twice, second);
        assert_chosen_is(twice, 0, start);
        assert_chosen_is(twice, 1, second);
        assert_chosen_is(twice, 2, first);
    }
    g_assert_cmpuint(n_working, >, 200);
}

static void
test_streets_are_cut_only_where_needed(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b b=c c>d d=e");
    g_autoptr(OwLayout) start = ow_layout_new(network);
    g_autoptr(OwLayout) plan = ow_layout_copy(start);
    const OwStreet *street = ow_network_new_street(network, "Mill Lane");

    for (guint r = 0; r < network->n_roads; r++)
        ow_road_set_street(&network->roads[r], street, r, OW_FORWARD);
    plan->way[1] = OW_FORWARD;
    plan->way[3] = OW_BACKWARD;

    g_autoptr(OwNetwork) after = ow_network_carry_out(network, start, plan);
    for (guint r = 0; r < network->n_roads; r++) {
        g_assert_cmpint(after->roads[r].street == street, ==, r < 3);
        g_assert_cmpstr(after->roads[r].street->name, ==, "Mill Lane");
    }
}

static void
test_a_road_without_a_run_is_as_today(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a>b b=c c-a");
    g_autoptr(OwLayout) start = ow_layout_new(network);
    g_autoptr(OwLayout) plan = ow_layout_copy(start);

    network->properties.chosen = &(OwChosen){.is_plan = TRUE};
    network->properties.n_chosen = 1;
    plan->way[0] = OW_BACKWARD;
    plan->way[1] = OW_CLOSED;

    g_autoptr(OwNetwork) after = ow_network_carry_out(network, start, plan);
    g_assert_true(ow_network_take_up_chosen(after, 0));

    g_autoptr(OwLayout) chosen = ow_network_dup_chosen(after, 0);
    g_assert_true(ow_layout_equal(chosen, start));
}

/* For a plan with a change for each road that runs otherwise in @layout. */
static GArray *
list_instructions(const OwDescriber *describer, const OwLayout *start, const OwLayout *layout)
{
    g_autoptr(GPtrArray) changes =
        g_ptr_array_new_with_free_func((GDestroyNotify)ow_plan_change_unref);

    for (guint r = layout->n_roads; r-- > 0;) {
        OwPlanChangeKind kind = layout->way[r] == OW_CLOSED ? OW_PLAN_FILTER : OW_PLAN_ONE_WAY;

        if (layout->way[r] != start->way[r])
            g_ptr_array_add(changes,
                            ow_plan_change_new(kind, &(OwRoadWay){r, layout->way[r]}, 1, NULL, 0));
    }

    g_autoptr(OwPlan) plan = ow_plan_new(start, (gconstpointer)changes->pdata, changes->len);
    return ow_list_instructions(describer, plan);
}

static void
test_changes_of_several_roads_and_of_turns(void)
{
    static const char *const names[] = {"Mill Lane", "Mill Lane", "Quay", "Quay", "Hill", "Dale"};
    static const char *const wanted[] = {
        "Make Mill Lane one-way towards Hill",
        "Put a filter in Quay",
        "Ban turning from Hill into Dale",
        "Ban turning from Dale into Hill",
    };
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b c=b c>d d>e a=f f=e");
    g_autoptr(OwLayout) start = ow_layout_new(network);
    guint f = network->roads[4].to;
    const OwTurn old = {0, network->roads[0].from, 4}, bans[] = {{4, f, 5}, {5, f, 4}};
    g_autoptr(OwPlanChange) one_way = ow_plan_change_new(
        OW_PLAN_ONE_WAY, (OwRoadWay[]){{1, OW_FORWARD}, {0, OW_BACKWARD}}, 2, NULL, 0);
    g_autoptr(OwPlanChange) filter =
        ow_plan_change_new(OW_PLAN_FILTER, (OwRoadWay[]){{3, OW_CLOSED}, {2, OW_BOTH}}, 2, NULL, 0);
    g_autoptr(OwPlanChange) banning = ow_plan_change_new(OW_PLAN_BANS, NULL, 0, bans, 2);
    g_autoptr(OwPlan) plan =
        ow_plan_new(start, (const OwPlanChange *[]){banning, filter, one_way}, 3);
    const guint8 ways[] = {OW_BACKWARD, OW_FORWARD, OW_BOTH, OW_CLOSED, OW_BOTH, OW_BOTH};

    for (guint r = 0; r < network->n_roads; r++)
        network->roads[r].name = names[r];
    ow_network_set_banned(network, old, TRUE);

    g_autoptr(OwNetwork) after = ow_plan_carry_out(plan, network);
    g_autoptr(OwLayout) only = ow_layout_new(after);
    g_assert_cmpmem(only->way, only->n_roads, ways, sizeof ways);
    g_assert_true(ow_layout_equal(only, plan->layout) && after->roads[3].is_filter);
    for (guint r = 0; r < network->n_roads; r++)
        g_assert_cmpint(ow_road_get_today(&after->roads[r]), ==, start->way[r]);
    g_assert_cmpuint(network->properties.n_bans, ==, 1);
    g_assert_cmpuint(after->properties.n_bans, ==, 3);
    g_assert_true(ow_network_is_banned(after, old) && ow_network_is_banned(after, bans[0]) &&
                  ow_network_is_banned(after, bans[1]));

    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_IN_LIST);
    g_autoptr(GArray) list = ow_list_instructions(describer, plan);
    g_assert_cmpuint(list->len, ==, G_N_ELEMENTS(wanted));
    for (guint i = 0; i < list->len; i++)
        g_assert_true(g_str_has_prefix(g_array_index(list, OwInstruction, i).text, wanted[i]));
}

static void
test_instructions(void)
{
    static const char *const names[] = {"Mill Lane", "High Street", "High Street", "Quay Close"};
    static const char *const wanted[] = {
        "Make Mill Lane one-way towards High Street",
        "Put a filter in High Street between Mill Lane and Quay Close",
        "Reverse High Street to run towards Quay Close, from the Quay",
        "Make an unnamed road one-way towards the north",
    };
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b b=c c>d c=e x=y");
    g_autoptr(OwLayout) start = ow_layout_new(network);
    g_autoptr(OwLayout) plan = ow_layout_copy(start);

    for (guint r = 0; r < G_N_ELEMENTS(names); r++)
        network->roads[r].name = names[r];
    network->nodes[network->roads[2].to].name = "the Quay";
    network->nodes[network->roads[4].from].at = (OwPoint){0, 900};
    network->nodes[network->roads[4].to].at = (OwPoint){10, 800};
    memcpy(plan->way, (guint8[]){OW_FORWARD, OW_CLOSED, OW_BACKWARD, OW_BOTH, OW_BACKWARD}, 5);

    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_IN_LIST);
    g_autoptr(GArray) list = list_instructions(describer, start, plan);
    g_assert_cmpuint(list->len, ==, G_N_ELEMENTS(wanted));
    for (guint i = 0; i < list->len; i++)
        g_assert_cmpstr(g_array_index(list, OwInstruction, i).text, ==, wanted[i]);
}

static void
test_no_two_instructions_read_alike(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);

    for (guint round = 0; round < 500; round++) {
        g_autoptr(OwNetwork) network = ow_test_random_network(rand, OW_SMALL_RECIPE);
        g_autoptr(OwLayout) start = random_layout(network, rand);
        g_autoptr(OwLayout) plan = random_plan(start, rand);
        g_autoptr(GHashTable) texts = g_hash_table_new(g_str_hash, g_str_equal);
        guint n_changes = 0;

        for (guint r = 0; r < network->n_roads; r++) {
            network->roads[r].name = (const char *[]){"A", "B", NULL}[g_rand_int_range(rand, 0, 3)];
            n_changes += plan->way[r] != start->way[r];
        }

        g_autoptr(OwDescriber) describer =
            ow_describer_new(network, round % 2 ? OW_IN_LIST : OW_WITHOUT_MAP);
        g_autoptr(GArray) list = list_instructions(describer, start, plan);
        for (guint i = 0; i < list->len; i++)
            g_hash_table_add(texts, g_array_index(list, OwInstruction, i).text);
        g_assert_cmpuint(g_hash_table_size(texts), ==, n_changes);
    }
}

static void
assert_area_has(const OwNetwork *network, guint n_roads)
{
    g_autoptr(OwArea) area = ow_area_new(network);

    g_assert_true(ow_network_has_picked_area(network));
    g_assert_cmpuint(area->roads.first[area->n_neighbourhoods], ==, n_roads);
}

static void
test_the_area_outlives_its_picked_road(void)
{
    g_autoptr(OwNetwork) network = ow_test_network_from_text("a=b a=x x=y y=b a=z z=b");

    network->roads[0].is_main = TRUE;
    ow_network_pick_area(network, (guint[]){2}, 1);
    ow_edit_split_road(network, 2, (OwPoint){1, 1});
    assert_area_has(network, 4);

    g_autoptr(OwSelection) doomed = ow_selection_new(network);
    doomed->roads[2] = TRUE;
    ow_edit_delete(network, doomed);
    assert_area_has(network, 3);
    ow_edit_merge_nodes(network, network->roads[1].to, network->roads[1].from);
    assert_area_has(network, 2);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plan/random", test_random_plans);
    g_test_add_func("/plan/streets", test_streets_are_cut_only_where_needed);
    g_test_add_func("/plan/no-run", test_a_road_without_a_run_is_as_today);
    g_test_add_func("/plan/effects", test_changes_of_several_roads_and_of_turns);
    g_test_add_func("/plan/instructions", test_instructions);
    g_test_add_func("/plan/distinct-instructions", test_no_two_instructions_read_alike);
    g_test_add_func("/plan/area", test_the_area_outlives_its_picked_road);
    return g_test_run();
}
