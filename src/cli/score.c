/* The command that measures layouts: score. */
#include "cli/score.h"

#include "cli/figures.h"
#include "formats/text/input.h"
#include "model/demand.h"
#include "traffic/equilibrium.h"
#include "words/condition-text.h"

#include <float.h>

int
ow_count_digits(double value)
{
    return value == trunc(value) ? DBL_DECIMAL_DIG : 10;
}

/* Writes @units with a point before the last @n_decimals digits. */
static char *
write_decimal(char *text, guint64 units, guint n_decimals)
{
    char digits[20];
    guint n = 0, first = 0;

    do
        digits[n++] = (char)('0' + units % 10);
    while ((units /= 10) > 0);
    while (first < MIN(n_decimals, n) && digits[first] == '0')
        first++;
    while (n > first) {
        if (n == n_decimals)
            *text++ = '.';
        *text++ = digits[--n];
    }
    return text;
}

char *
ow_write_figure(char *text, double value)
{
    if (!signbit(value) && value < 1e15 && value == (double)(gint64)value)
        return write_decimal(text, (gint64)value, 0);
    if (value >= 1 && value < 1e9) {
        guint n_decimals = 1;
        double scale = 10;

        for (; value * scale < 1e9; n_decimals++)
            scale *= 10;

        /* Scaling has rounded a little, so a near tie is left to the library. */
        gint64 units = (gint64)(value * scale + 0.5);
        if (fabs(value * scale - (double)units) < 0.499)
            return write_decimal(text, units, n_decimals);
    }

    char format[8];
    g_snprintf(format, sizeof format, "%%.%dg", ow_count_digits(value));
    return text + strlen(g_ascii_formatd(text, OW_FIGURE_SIZE, format, value));
}

static void
print_pair(const char *name, const char *value)
{
    g_autofree char *line = g_strconcat(name, "\t", value, NULL);

    ow_output_line(line);
}

static void
print_number(const char *name, double value)
{
    char text[OW_FIGURE_SIZE];

    *ow_write_figure(text, value) = '\0';
    print_pair(name, text);
}

void
ow_remark_on_sample(gboolean is_sampled)
{
    if (is_sampled)
        ow_output_remark(
            _("The network is large, so trips were measured from a sample of its places"));
}

void
ow_json_mark_made_up_demand(JsonObject *answer, const OwNetwork *network)
{
    json_object_set_boolean_member(answer, "illustrative", ow_network_has_made_up_demand(network));
}

static const OwCondition *
get_in_force(const OwConditionChecker *checker, guint i)
{
    return &checker->network->properties.conditions[checker->in_force[i]];
}

static gboolean
breaks(const OwConditionChecker *checker, const OwCondition *condition, const OwLayout *layout)
{
    return !ow_is_within(ow_condition_checker_measure(checker, condition, layout, NULL),
                         condition->limit);
}

static void
tell_of_conditions(const OwCall *call, const OwLayout *layout, JsonObject *answer)
{
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(call->network);
    JsonArray *broken = json_array_new();

    for (guint i = 0; i < checker->n_in_force; i++) {
        g_autofree char *text = ow_condition_to_text(get_in_force(checker, i), call->network);

        if (breaks(checker, get_in_force(checker, i), layout))
            json_array_add_string_element(broken, text);
    }

    guint n_broken = json_array_get_length(broken);
    json_object_set_boolean_member(answer, "conditions", n_broken == 0);
    json_object_set_array_member(answer, "broken", broken);
    if (call->options.json)
        return;
    print_pair("conditions", n_broken == 0 ? "yes" : "no");
    for (guint i = 0; i < n_broken; i++)
        print_pair("broken", json_array_get_string_element(broken, i));
}

static OwExit
score_fully(OwCall *call)
{
    g_autoptr(OwLayout) layout =
        ow_layout_from_digits(call->network, call->options.layout, &call->error);
    if (!layout || !ow_equilibrium_check_size(call->network, &call->error))
        return OW_EXIT_BAD_INPUT;

    g_autoptr(OwScorer) scorer = ow_scorer_new(call->network, call->options.exact);
    g_autoptr(JsonObject) answer = json_object_new();
    OwScore score = ow_scorer_score(scorer, layout, &call->progress);
    gboolean is_feasible = ow_layout_is_feasible(layout, call->network);

    /* Without a main road there is no border, so nothing to count and no trip to make. */
    if (!ow_network_has_main_roads(call->network) &&
        ow_measure_applies(OW_MEASURE_MEAN_TRIP, call->network))
        score.values[OW_MEASURE_SHORTCUTS] = score.values[OW_MEASURE_LOCAL_TRIP] = 0;
    ow_remark_on_sample(score.is_sampled);
    ow_call_remark_on_demand(call);
    json_object_set_boolean_member(answer, "feasible", is_feasible);
    if (!call->options.json)
        print_pair("feasible", is_feasible ? "yes" : "no");
    if (ow_network_has_conditions(call->network))
        tell_of_conditions(call, layout, answer);
    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++) {
        const OwMeasureRow *row = ow_measure_get_row(measure);

        if (row->is_of_traffic && !ow_network_has_demand(call->network))
            continue;
        ow_json_set_measure(answer, measure, score.values[measure]);
        if (!call->options.json && !isnan(score.values[measure]))
            print_number(row->word, score.values[measure]);
    }
    json_object_set_boolean_member(answer, "sampled", score.is_sampled);
    if (ow_network_has_demand(call->network))
        ow_json_mark_made_up_demand(answer, call->network);
    if (call->options.json)
        ow_output_json(answer);
    else if (ow_network_has_made_up_demand(call->network))
        print_pair("illustrative", "yes");
    return OW_EXIT_DONE;
}

/* What is wrong with some layouts, which their lines have no place for. */
typedef struct {
    OwConditionChecker *checker;
    guint *n_breaking; /* each condition in force */
    guint n_infeasible;
} Faults;

static void
note_faults(Faults *faults, const OwLayout *layout)
{
    const OwConditionChecker *checker = faults->checker;

    faults->n_infeasible += !ow_layout_is_feasible(layout, checker->network);
    for (guint i = 0; i < checker->n_in_force; i++)
        faults->n_breaking[i] += breaks(checker, get_in_force(checker, i), layout);
}

static void
remark_on_faults(const Faults *faults)
{
    const OwConditionChecker *checker = faults->checker;
    g_autoptr(GString) remark = g_string_new(NULL);

    g_string_printf(
        remark,
        ngettext("%u layout is not feasible", "%u layouts are not feasible", faults->n_infeasible),
        faults->n_infeasible);
    if (faults->n_infeasible > 0)
        ow_output_remark(remark->str);
    for (guint i = 0; i < checker->n_in_force; i++) {
        g_autofree char *text = ow_condition_to_text(get_in_force(checker, i), checker->network);
        guint n = faults->n_breaking[i];

        g_string_printf(remark,
                        ngettext("%u layout breaks the condition “%s”",
                                 "%u layouts break the condition “%s”", n),
                        n, text);
        if (n > 0)
            ow_output_remark(remark->str);
    }
}

/* The layout of the next line that has one. What follows a tab is passed over, so that lines with
 * figures can be measured again. NULL at the end, and after a failure. */
static OwLayout *
read_layout(const OwNetwork *network, OwInput *input, guint *number)
{
    g_autoptr(GString) line = g_string_new(NULL);

    for (; ow_input_read_line(input, line, number); g_string_truncate(line, 0)) {
        g_autoptr(GError) error = NULL;
        gboolean is_blank = !line->str[strspn(line->str, " \t")];

        line->str[strcspn(line->str, "\t")] = '\0';

        OwLayout *layout = ow_layout_from_digits(network, g_strstrip(line->str), &error);
        if (layout)
            return layout;
        if (!is_blank)
            ow_input_fail(input, *number, "%s", error->message);
    }
    return NULL;
}

static gboolean
score_file(OwCall *call, const OwFigures *figures, GPtrArray *batch, Faults *faults)
{
    g_autoptr(OwInput) input =
        ow_input_new_for_operand(call->options.layouts, NULL, FALSE, &call->progress);
    guint batch_size = ow_figures_get_batch_size(figures), number = 0;

    for (OwLayout *layout; (layout = read_layout(call->network, input, &number));) {
        note_faults(faults, layout);
        g_ptr_array_add(batch, layout);
        if (batch->len == batch_size && !ow_figures_print(figures, batch))
            break;
    }
    ow_figures_print(figures, batch);
    return ow_input_check(input, &call->error);
}

static gboolean
score_digits(OwCall *call, const OwFigures *figures, GPtrArray *batch, Faults *faults)
{
    OwLayout *layout = ow_layout_from_digits(call->network, call->options.layout, &call->error);

    if (!layout)
        return FALSE;
    note_faults(faults, layout);
    g_ptr_array_add(batch, layout);
    ow_figures_print(figures, batch);
    return TRUE;
}

/* Makes --show list every measure that applies, and says which those are. */
static void
show_all(OwCall *call)
{
    GString *words = g_string_new(NULL);

    for (OwMeasure measure = 0; measure < OW_N_MEASURES; measure++)
        if (ow_measure_applies(measure, call->network))
            g_string_append_printf(words, words->len ? ",%s" : "%s",
                                   ow_measure_get_row(measure)->word);
    call->options.show = g_string_free(words, FALSE);

    g_autofree char *remark =
        g_strdup_printf(_("The figures are those of --show %s"), call->options.show);
    if (!call->options.quiet)
        ow_output_remark(remark);
}

static OwExit
score_in_lines(OwCall *call)
{
    if (!call->options.show)
        show_all(call);

    g_autoptr(OwFigures) figures = ow_call_parse_figures(call);
    if (!figures)
        return OW_EXIT_BAD_INPUT;

    g_autoptr(GPtrArray) batch = g_ptr_array_new_with_free_func((GDestroyNotify)ow_layout_unref);
    g_autoptr(OwConditionChecker) checker = ow_condition_checker_new(call->network);
    g_autofree guint *n_breaking = ow_indices_new(checker->n_in_force, 0);
    Faults faults = {.checker = checker, .n_breaking = n_breaking};

    if (!(call->options.layouts ? score_file : score_digits)(call, figures, batch, &faults))
        return OW_EXIT_BAD_INPUT;
    ow_output_flush();
    remark_on_faults(&faults);
    return OW_EXIT_DONE;
}

OwExit
ow_command_score(OwCall *call)
{
    const OwOptions *options = &call->options;
    gboolean is_in_lines = options->layouts || options->show;

    if (!options->layout == !options->layouts)
        ow_call_refuse(call, _("score needs --layout DIGITS or --layouts FILE, but not both"));
    else if (is_in_lines && options->json)
        ow_call_refuse(call, _("--layouts and --show print lines, so they take no --json"));
    else if (g_strcmp0(options->layouts, "-") == 0 && strcmp(options->files[0], "-") == 0)
        ow_call_refuse(call, _("The network and the layouts cannot both be on standard input"));
    else
        return is_in_lines ? score_in_lines(call) : score_fully(call);
    return OW_EXIT_BAD_INPUT;
}
