/* The command that looks for the few changes that do most good. */
#include "cli/cli.h"

#include "base/number.h"
#include "model/area.h"
#include "model/demand.h"
#include "model/plan/plan.h"
#include "optimise/best.h"
#include "optimise/suggest.h"
#include "words/instructions.h"
#include "words/traffic-words.h"

/* The most of the time that goes into finding the layout to start from. */
#define START_SHARE 0.2

const char *const ow_suggest_words[] = {"shortcuts", "total-time", NULL};

static gboolean
parse_measure(OwCall *call, OwMeasure *measure)
{
    guint index = 0;

    if (!ow_call_parse_word(call, "--by", call->options.by, ow_suggest_words, &index))
        return FALSE;
    *measure = ow_find_word(ow_measure_get_words(), ow_suggest_words[index]);
    return TRUE;
}

static gboolean
parse_allowed(OwCall *call, OwSuggestOptions *options)
{
    const char *const words[] = {"one-way", "filter", NULL};
    gboolean *flags[] = {&options->allows_one_way, &options->allows_filters};
    g_auto(GStrv) allowed =
        g_strsplit(call->options.allow ? call->options.allow : "one-way,filter", ",", -1);

    if (!*allowed)
        return ow_call_refuse(call, _("--allow takes one-way, filter or one-way,filter"));
    for (char **word = allowed; *word; word++) {
        guint index = 0;

        if (!ow_call_parse_word(call, "--allow", g_strstrip(*word), words, &index))
            return FALSE;
        *flags[index] = TRUE;
    }
    return TRUE;
}

static gboolean
parse_detour(OwCall *call, double *most_detour)
{
    const char *text = call->options.max_detour;
    double percent = INFINITY;
    g_autofree char *number =
        text ? g_strndup(text, strlen(text) - g_str_has_suffix(text, "%")) : NULL;

    if (text && (!ow_number_parse(number, &percent) || percent < 0))
        return ow_call_refuse(call, _("--max-detour takes a percentage from 0 up, not “%s”"), text);
    *most_detour = percent / 100;
    return TRUE;
}

/* Unless told otherwise, the search goes as far as the plan to apply. */
static gboolean
parse_sizes(OwCall *call, guint *most_changes, guint64 *n_to_apply)
{
    if (!ow_call_parse_count(call, "--apply", call->options.apply, n_to_apply))
        return FALSE;

    guint64 most = CLAMP(*n_to_apply, OW_DEFAULT_CHANGES, OW_MOST_CHANGES);

    if (!ow_call_parse_count(call, "--changes", call->options.changes, &most))
        return FALSE;
    if (most > OW_MOST_CHANGES)
        return ow_call_refuse(call, _("--changes takes a number up to %d, not “%s”"),
                              OW_MOST_CHANGES, call->options.changes);
    *most_changes = most;
    return TRUE;
}

static gboolean
check_network(OwCall *call, OwMeasure measure)
{
    if (call->network->properties.goal.kind != OW_GOAL_STRONG)
        return ow_call_refuse(call,
                              _("suggest keeps every place reachable, so it needs --goal strong"));

    gboolean has_main_roads = ow_network_has_main_roads(call->network);

    if (measure == OW_MEASURE_SHORTCUTS && !has_main_roads)
        return ow_call_refuse(call, _("The network has no main road, so it has no shortcuts to "
                                      "remove; give some roads the class “main”"));
    if (measure == OW_MEASURE_TOTAL_TIME && !ow_call_need_demand(call))
        return FALSE;
    if (call->options.max_detour && !has_main_roads)
        ow_output_remark(
            _("The network has no main road, so it has no local trip for --max-detour to limit"));
    return ow_suggest_check_size(call->network, measure, &call->error);
}

static OwLayout *
parse_start(OwCall *call)
{
    g_autoptr(OwLayout) layout =
        ow_layout_from_digits(call->network, call->options.layout, &call->error);

    if (layout && !ow_layout_is_feasible(layout, call->network)) {
        ow_call_refuse(call, _("This layout is not feasible, so no plan can start from it"));
        return NULL;
    }
    return g_steal_pointer(&layout);
}

/* NULL once it has said why there is none. Takes its time out of the @options. */
static OwLayout *
find_start(OwCall *call, OwSuggestOptions *options)
{
    g_autoptr(OwProblem) problem = ow_problem_new(call->network, &call->progress);
    gint64 began = g_get_monotonic_time();
    double seconds = START_SHARE * options->seconds;

    if (ow_problem_get_obstacle(problem)) {
        ow_output_obstacle(problem);
        return NULL;
    }

    OwLayout *start = ow_find_fewest_reversals(problem, seconds, call->budget, &call->progress);

    options->seconds -= MIN(seconds, (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC);
    return start;
}

static JsonObject *
plan_to_json(const OwPlan *plan, const OwNetwork *network, const OwLayout *start, OwMeasure measure)
{
    JsonObject *object = json_object_new();
    JsonArray *changes = json_array_new();

    for (guint r = 0; r < network->n_roads; r++) {
        OwWay way = plan->layout->way[r];

        if (way == start->way[r])
            continue;

        JsonObject *change = json_object_new();

        json_object_set_string_member(change, "road", network->roads[r].id);
        json_object_set_string_member(change, "becomes",
                                      way == OW_CLOSED ? "filter" : ow_way_words[way]);
        json_array_add_object_element(changes, change);
    }
    json_object_set_array_member(object, "changes", changes);
    ow_json_set_measure(object, measure, plan->value);
    ow_json_set_measure(object, OW_MEASURE_LOCAL_TRIP, plan->local_trip);
    json_object_set_boolean_member(object, "proven", plan->is_proven);
    return object;
}

static void
print_json(const GArray *plans, const OwNetwork *network, const OwLayout *start, OwMeasure measure)
{
    g_autoptr(JsonObject) answer = json_object_new();
    JsonArray *list = json_array_new();

    for (guint i = 0; i < plans->len; i++)
        json_array_add_object_element(
            list, plan_to_json(&g_array_index(plans, OwPlan, i), network, start, measure));
    json_object_set_array_member(answer, "plans", list);
    if (measure == OW_MEASURE_TOTAL_TIME)
        json_object_set_boolean_member(answer, "illustrative",
                                       ow_network_has_made_up_demand(network));
    ow_output_json(answer);
}

/* Appends a figure in this @format, and how it differs from @before unless that is NAN. */
static void
append_figure(GString *text, OwMeasure measure, const char *format, double value, double before,
              const char *percent_format)
{
    char number[G_ASCII_DTOSTR_BUF_SIZE];

    g_string_append_printf(text, "%s%s %s", text->len > 0 ? ", " : "",
                           ow_measure_get_row(measure)->word,
                           g_ascii_formatd(number, sizeof number, format, value));
    if (isfinite(before))
        g_string_append_printf(text, " (%s%%)",
                               g_ascii_formatd(number, sizeof number, percent_format,
                                               before > 0 ? 100 * (value / before - 1) : 0));
}

static char *
describe_plan(const OwPlan *plan, const OwPlan *start, const OwNetwork *network, OwMeasure measure)
{
    g_autoptr(GString) figures = g_string_new(NULL);
    gboolean is_start = plan->n_changes == 0, is_timed = measure == OW_MEASURE_TOTAL_TIME;

    append_figure(figures, measure, "%.10g", plan->value,
                  is_timed && !is_start ? start->value : NAN, "%+.2f");
    if (ow_network_has_main_roads(network))
        append_figure(figures, OW_MEASURE_LOCAL_TRIP, "%.1f", plan->local_trip,
                      is_start ? NAN : start->local_trip, "%+.1f");
    if (is_start)
        return g_strdup_printf(_("No change: %s"), figures->str);
    return g_strdup_printf(
        plan->is_proven
            ? ngettext("%u change: %s, proven best", "%u changes: %s, proven best", plan->n_changes)
            : ngettext("%u change: %s, the best found", "%u changes: %s, the best found",
                       plan->n_changes),
        plan->n_changes, figures->str);
}

static void
print_words(const GArray *plans, const OwNetwork *network, const OwLayout *start, OwMeasure measure)
{
    g_autoptr(OwDescriber) describer = ow_describer_new(network, OW_WITHOUT_MAP);

    for (guint i = 0; i < plans->len; i++) {
        const OwPlan *plan = &g_array_index(plans, OwPlan, i);
        g_autofree char *title =
            describe_plan(plan, &g_array_index(plans, OwPlan, 0), network, measure);
        g_autoptr(GArray) instructions = ow_list_instructions(describer, start, plan->layout);

        ow_output_line(title);
        for (guint k = 0; k < instructions->len; k++) {
            g_autofree char *line =
                g_strconcat("  ", g_array_index(instructions, OwInstruction, k).text, NULL);

            ow_output_line(line);
        }
    }
    if (measure == OW_MEASURE_TOTAL_TIME && ow_network_has_made_up_demand(network))
        ow_output_line(ow_get_illustrative_note());
    if (plans->len == 1 && g_array_index(plans, OwPlan, 0).value > 0)
        ow_output_remark(_("No plan was found that does better within these limits"));
}

static gboolean
apply(OwCall *call, const OwWriter *writer, const GArray *plans, const OwLayout *start,
      guint64 most_changes)
{
    const OwPlan *plan = &g_array_index(plans, OwPlan, plans->len - 1);

    while (plan->n_changes > most_changes)
        plan--;

    g_autoptr(OwNetwork) after = ow_network_carry_out(call->network, start, plan->layout);

    return ow_call_write(call, writer, after, plan->layout);
}

OwExit
ow_command_suggest(OwCall *call)
{
    OwSuggestOptions options = {0};
    guint64 n_to_apply = 0;
    const OwWriter *writer = NULL;

    if (!parse_measure(call, &options.measure) || !parse_allowed(call, &options) ||
        !parse_detour(call, &options.most_detour) ||
        !parse_sizes(call, &options.most_changes, &n_to_apply) ||
        !ow_call_parse_effort(call, &options.seconds, &options.seed) ||
        !check_network(call, options.measure) ||
        (call->options.apply && !(writer = ow_call_find_writer(call))))
        return OW_EXIT_BAD_INPUT;

    g_autoptr(OwLayout) start =
        call->options.layout ? parse_start(call) : find_start(call, &options);
    g_autoptr(OwPlanList) list = ow_plan_list_new();

    if (!start)
        return call->error ? OW_EXIT_BAD_INPUT : OW_EXIT_NO_LAYOUT;
    ow_suggest(call->network, start, &options, list, &call->progress);

    g_autoptr(GArray) plans = ow_plan_list_dup_plans(list);

    if (isinf(g_array_index(plans, OwPlan, 0).value))
        ow_output_remark(_("Some trips have no route at the start; the command flows names them"));
    (call->options.json ? print_json : print_words)(plans, call->network, start, options.measure);
    return !writer || apply(call, writer, plans, start, n_to_apply) ? OW_EXIT_DONE
                                                                    : OW_EXIT_BAD_INPUT;
}
