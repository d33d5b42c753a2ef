/* Conditions as they are typed, and as they are told. */
#include "formats/read/open.h"
#include "optimise/checked-chosen.h"
#include "render/compare/comparison.h"
#include "words/condition-text.h"
#include "words/condition-words.h"

static OwNetwork *
open_sample(void)
{
    return ow_formats_open(g_test_get_filename(G_TEST_DIST, "samples", "version-3.oneway", NULL),
                           NULL, NULL, NULL, NULL);
}

static const OwCondition *
parse(OwNetwork *network, const char *text)
{
    g_autoptr(GError) error = NULL;
    guint index = ow_network_parse_condition(network, text, &error);

    g_assert_no_error(error);
    return &network->properties.conditions[index];
}

static void
test_text(void)
{
    static const char *const cases[][2] = {
        {"  Mean-Trip  <=  1e3 ", "mean-trip <= 1000"},
        {"cost <= -0.1", "cost <= -0.1"},
        {"either Footpath Backward", "either ae backward"},
        {"inflow school <= 1", "inflow e <= 1"},
        {"trip Entrance \"Car Park\"", "trip a 'car park'"},
        {"trip a b avoiding car\\ park e", "trip a b avoiding 'car park' e"},
    };
    g_autoptr(OwNetwork) network = open_sample();

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = ow_condition_to_text(parse(network, cases[i][0]), network);

        g_assert_cmpstr(text, ==, cases[i][1]);
    }
}

static void
test_awkward_ids(void)
{
    static const char *const ids[] = {"<=", "avoiding", "#1", "a#b", "it's",
                                      "\"", "\\",       "$x", " ",   "a\nb"};
    g_autoptr(OwNetwork) network = ow_network_new();

    for (guint i = 0; i < G_N_ELEMENTS(ids); i++) {
        guint v = ow_network_add_node(network, ids[i], (OwPoint){0, 0}), nodes[] = {v, v, v};
        OwCondition cases[] = {
            {.kind = OW_CONDITION_INFLOW, .nodes = nodes, .n_nodes = 1, .limit = 1},
            {.kind = OW_CONDITION_TRIP, .nodes = nodes, .n_nodes = 3, .limit = INFINITY},
        };

        for (guint k = 0; k < G_N_ELEMENTS(cases); k++) {
            g_autofree char *text = ow_condition_to_text(&cases[k], network);

            g_assert_true(ow_condition_equal(parse(network, text), &cases[k]));
        }
    }
}

static void
test_refusals(void)
{
    static const char *const cases[][2] = {
        {" ", "empty"},
        {"trip 'a b", "not closed"},
        {"speed <= 3", "“speed”"},
        {"reversals<=3", "“reversals<=3”"},
        {"reversals < 3", "“<” stands where “<=”"},
        {"reversals <=", "a number is missing"},
        {"reversals <= inf", "“inf”"},
        {"reversals <= 3 m", "“m” stands where the end"},
        {"together ab forward", "a road is missing"},
        {"either Quay forward", "ab, bc"},
        {"either ab both", "“both”"},
        {"inflow", "After “inflow”"},
        {"trip a nowhere", "“nowhere”"},
        {"trip a b avoiding", "a node is missing"},
    };
    g_autoptr(OwNetwork) network = open_sample();

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;

        g_assert_cmpuint(ow_network_parse_condition(network, cases[i][0], &error), ==, OW_NONE);
        g_assert_error(error, OW_ERROR, OW_ERROR_USAGE);
        g_test_message("%s", error->message);
        g_assert_nonnull(strstr(error->message, cases[i][1]));
    }
    g_assert_cmpuint(network->properties.n_conditions, ==, 6);
}

static void
test_words(void)
{
    static const char *const cases[][2] = {
        {"reversals <= 3.5", "At most 3 reversed"},
        {"reversals <= 0", "Nothing reversed"},
        {"mean-trip <= 340", "Mean trip at most 340 m"},
        {"together ad forward be backward", "Oak Road and Elm Road opposite"},
        {"together ad backward be backward", "Oak Road and Elm Road the same way"},
        {"together ab forward be forward", "Quay and Elm Road one into the other"},
        {"together ab forward ad forward", "Quay and Oak Road both in or both out"},
        {"together ab forward fi backward",
         "Quay towards Elm Road and Ash Road towards School Lane, or neither"},
        {"either de forward eh backward", "School Lane towards School or Elm Road towards School"},
        {"trip b e <= 300", "From A to School within 300 m"},
        {"inflow <= 2", "At most 2 roads into any intersection"},
        {"inflow b <= 1", "At most 1 road into the corner of Quay and Elm Road"},
        {"trip a 'car park' <= 300 avoiding e",
         "From Entrance to Car Park within 300 m, not past School"},
    };
    g_autoptr(OwNetwork) sample = open_sample();
    g_autoptr(OwDescriber) describer = ow_describer_new(sample, OW_BESIDE_MAP);
    g_autoptr(OwNetwork) network = ow_network_copy(sample);

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const OwCondition *condition = parse(network, cases[i][0]);
        g_autofree char *words = ow_condition_describe(condition, describer);
        g_autofree char *sentence = ow_condition_explain(condition, describer);

        g_assert_cmpstr(words, ==, cases[i][1]);
        g_assert_true(g_ascii_isupper(*sentence) && g_str_has_suffix(sentence, "."));
    }
}

static void
test_chosen_and_compared(void)
{
    static const char *const digits[] = {"1100000011", "0011110000"};
    g_autoptr(OwNetwork) network = open_sample();

    network->properties.n_conditions = 0;
    parse(network, "either ab forward");
    for (guint i = 0; i < G_N_ELEMENTS(digits); i++) {
        g_autoptr(OwLayout) layout = ow_layout_from_digits(network, digits[i], NULL);

        ow_network_add_chosen(network, "Star", layout);
    }

    g_autoptr(OwProblem) problem = ow_problem_new(network, NULL);
    g_autoptr(OwGeometry) geometry = ow_geometry_new(network);
    g_autoptr(OwComparison) comparison = ow_comparison_new(geometry, "Stars", NULL, NULL);

    for (guint i = 0; i < G_N_ELEMENTS(digits); i++) {
        OwCheckedChosen chosen = ow_check_chosen(problem, i, NULL);

        g_assert_true(chosen.is_feasible);
        g_assert_cmpstr(chosen.unmet, ==,
                        i ? NULL : "This layout breaks the condition “Quay towards Elm Road”.");
        ow_comparison_add(comparison, chosen.name, network, chosen.layout, NULL);
        ow_checked_chosen_clear(&chosen);
    }

    OwComparisonSheet sheet = ow_comparison_lay_out(comparison);
    g_autoptr(GBytes) svg = ow_page_to_svg(&sheet.page);
    g_autofree char *text = g_strndup(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));

    g_assert_nonnull(strstr(text, "Conditions: Quay towards Elm Road."));
    g_assert_nonnull(strstr(text, "1  This layout breaks"));
    g_assert_null(strstr(text, "2  This layout breaks"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/condition-words/text", test_text);
    g_test_add_func("/condition-words/awkward-ids", test_awkward_ids);
    g_test_add_func("/condition-words/refusals", test_refusals);
    g_test_add_func("/condition-words/words", test_words);
    g_test_add_func("/condition-words/chosen-and-compared", test_chosen_and_compared);
    return g_test_run();
}
