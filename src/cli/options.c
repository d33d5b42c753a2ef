/* From the command line to a network with its goal set. */
#include "cli/cli.h"

#include "base/number.h"
#include "formats/read/open.h"
#include "model/area.h"
#include "model/edit/decide.h"
#include "optimise/best.h"
#include "solve/diagram/index.h"
#include "words/lookup.h"

/* Values are taken as file names, so that ids pass unchanged whatever the locale. */
#define TEXT(name, field, help, value)                                                             \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_FILENAME, (gpointer)offsetof(OwOptions, field), help, value       \
    }
#define FLAG(name, field, help)                                                                    \
    {                                                                                              \
        name, 0, 0, G_OPTION_ARG_NONE, (gpointer)offsetof(OwOptions, field), help, NULL            \
    }

static const GOptionEntry own_entries[] = {
    FLAG("json", json, N_("Print the answer as JSON")),
    FLAG("each", each, N_("Answer for every graph of a graph6 stream, a line each")),
    TEXT("limit", limit, N_("Print at most N layouts"), "N"),
    TEXT("skip", skip, N_("Leave out the first N layouts"), "N"),
    TEXT("shard", shard, N_("Print only share I of N"), "I/N"),
    TEXT("first", first, N_("Draw a contact sheet of the first N layouts, at most 500"), "N"),
    TEXT("order-by", order_by, N_("Start from the lowest value of a measure"), N_("MEASURE")),
    FLAG("varied", varied, N_("Make the layouts differ in as many roads as possible")),
    FLAG("hide-mirrors", hide_mirrors,
         N_("Of two layouts that differ in every road, keep only one")),
    TEXT("seed", seed, N_("Repeat the random choices of another run"), "N"),
    FLAG("by-road", by_road, N_("For each road, count the layouts in which it runs forward")),
    FLAG("estimate", estimate, N_("Settle for an estimate unless counting is quick")),
    TEXT("by", by, NULL, N_("MEASURE")), /* see fit_entry() */
    TEXT("seconds", seconds, N_("How long to search (default 10); 0 for no search"), "S"),
    FLAG("exact", exact, N_("Measure every trip, however large the network")),
    FLAG("reverse", reverse, N_("Turn locked roads round instead of making them two-way")),
    TEXT("memory", memory, N_("Memory for counting, such as 500M or 8G (default 1G)"), N_("SIZE")),
    FLAG("steady", steady, N_("Keep an even pace between layouts, at a cost in speed and memory")),
    TEXT("layout", layout, N_("The layout to use"), N_("DIGITS")),
    TEXT("layouts", layouts, N_("A file of layouts, one a line; - for standard input"), N_("FILE")),
    TEXT("gap", gap, N_("How near to the equilibrium to get (default 1e-6)"), "G"),
    TEXT("neighbourhood", neighbourhood, N_("The area to plan, by the id or name of a road in it"),
         N_("ROAD")),
    TEXT("changes", changes, N_("The most changes in a plan (default 10)"), "N"),
    TEXT("allow", allow, N_("The kinds of change to use (default both)"), "one-way,filter"),
    TEXT("max-detour", max_detour, N_("By how much a plan may lengthen the local trip"),
         N_("PERCENT")),
    TEXT("apply", apply,
         N_("Write the network to OUT with the plan of at most K changes carried out"),
         N_("K OUT")),
    TEXT("extent", extent, N_("What to draw: changes, area, everything or WEST,SOUTH,EAST,NORTH"),
         N_("EXTENT")),
    TEXT("show", show,
         N_("Besides the roads: changes, scenery, shortcuts, flows, flow-change, or none"),
         N_("WHAT,…")),
    TEXT("style", style, N_("Draw a map of roads, or a plain graph"), "map|plain"),
    TEXT("paper", paper, N_("The size of the page"), "a4|letter|a3"),
    TEXT("title", title, N_("The heading, in place of the network's name"), N_("TEXT")),
};

static const GOptionEntry common_entries[] = {
    TEXT("goal", goal, N_("What a layout must achieve"), "strong|cyclic|acyclic"),
    TEXT("sources", sources, N_("The nodes that an evacuation starts from"), N_("ID,…")),
    TEXT("sinks", sinks, N_("The nodes that an evacuation leads to"), N_("ID,…")),
    TEXT("rule", rule, N_("How many of those nodes to use"), "all|some|one"),
    {"where", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (gpointer)offsetof(OwOptions, where),
     N_("What a layout must also meet, such as “reversals <= 3”; may be repeated"),
     N_("CONDITION")},
    FLAG("split-streets", split_streets, N_("Direct every road by itself")),
    TEXT("decide", decide, N_("Open a map's one-way roads, its local roads or all for directing"),
         "existing|local|all"),
    FLAG("service-roads", open.service_roads, N_("Take OpenStreetMap's service roads too")),
    FLAG("turn-bans", open.turn_bans, N_("Take the map's turn restrictions")),
    FLAG("open-edges", open.open_edges, N_("Let traffic carry on beyond the edge of the map")),
    TEXT("trips", open.trips, N_("The trips between zones, as TNTP or CSV"), N_("TABLE")),
    TEXT("demand", demand, N_("Without a table, make up trips; 1 is a usual rush hour"),
         N_("SCALE")),
    TEXT("toll-factor", toll_factor, N_("The time that a unit of toll is worth to a driver"), "F"),
    TEXT("distance-factor", distance_factor,
         N_("The time that a unit of distance is worth to a driver"), "F"),
    TEXT("from-column", open.columns[OW_COLUMN_FROM],
         N_("The column with each road's first node, by name or number"), N_("NAME")),
    TEXT("to-column", open.columns[OW_COLUMN_TO], N_("The column with its last node"), N_("NAME")),
    TEXT("geometry-column", open.columns[OW_COLUMN_GEOMETRY],
         N_("The column with its line, as WKT"), N_("NAME")),
    TEXT("id-column", open.columns[OW_COLUMN_ID], N_("The column with its id"), N_("NAME")),
    TEXT("name-column", open.columns[OW_COLUMN_NAME], N_("The column or property with its name"),
         N_("NAME")),
    TEXT("length-column", open.columns[OW_COLUMN_LENGTH], N_("The column with its length"),
         N_("NAME")),
    TEXT("direction-column", open.columns[OW_COLUMN_DIRECTION],
         N_("The column or property that tells one-way roads"), N_("NAME")),
    TEXT("direction-property", open.columns[OW_COLUMN_DIRECTION],
         N_("The same as --direction-column"), N_("NAME")),
    TEXT("direction-values", open.direction_values,
         N_("What its codes mean, such as T=forward,F=both"), N_("CODE=WAY,…")),
    TEXT("length-unit", open.length_unit, N_("The unit of the file's lengths"), "m|km|ft|yd|mi"),
    TEXT("crs", open.crs, N_("The reference system of its coordinates, such as EPSG:25833"),
         N_("NAME")),
    TEXT("layer", open.layer, N_("The layer of a GeoPackage, or the Shapefile in an archive"),
         N_("NAME")),
    TEXT("encoding", open.encoding, N_("The encoding of a text file that is not UTF-8"),
         N_("NAME")),
    FLAG("quiet", quiet, N_("Leave out the summary of an import")),
    {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, (gpointer)offsetof(OwOptions, files),
     NULL, NULL},
};

static gpointer
field_of(OwOptions *options, const GOptionEntry *entry)
{
    return G_STRUCT_MEMBER_P(options, GPOINTER_TO_SIZE(entry->arg_data));
}

static char *
describe_measures(const OwCommand *command)
{
    const char *const *all =
        command->run == ow_command_suggest ? ow_suggest_words : ow_measure_get_words();
    g_autofree char *words = g_strjoinv(", ", (char **)all);

    if (strcmp(command->name, "front") == 0)
        /* Translators: %s is a list of words to type, such as “cost, mean-trip”. */
        return g_strdup_printf(_("Two of %s"), words);
    /* Translators: %s is a list of words to type, such as “cost, mean-trip”. */
    return g_strdup_printf(_("One of %s"), words);
}

/* Two options mean different things to different commands. */
static GOptionEntry
fit_entry(GOptionEntry entry, const OwCommand *command, const char *measures)
{
    if (strcmp(entry.long_name, "by") == 0 && command->run == ow_command_count) {
        entry.description = N_("Count the layouts with each number of reversals");
        entry.arg_description = "reversals";
    } else if (strcmp(entry.long_name, "by") == 0) {
        entry.description = measures;
        if (strcmp(command->name, "front") == 0)
            entry.arg_description = "A,B";
    } else if (strcmp(entry.long_name, "show") == 0 && !command->has_output) {
        entry.description = N_("Print these measures after each layout");
        entry.arg_description = N_("MEASURE,…");
    }
    return entry;
}

static void
add_entry(GOptionContext *context, OwOptions *options, const GOptionEntry *entry)
{
    GOptionEntry entries[] = {*entry, G_OPTION_ENTRY_NULL};

    entries[0].arg_data = field_of(options, entry);
    g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
}

gboolean
ow_call_refuse(OwCall *call, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    call->error = g_error_new_valist(OW_ERROR, OW_ERROR_USAGE, format, arguments);
    va_end(arguments);
    return FALSE;
}

/* A number with K, M, G or T after it; without, mebibytes. */
static gboolean
parse_budget(OwCall *call)
{
    static const char units[] = "KMGT";
    const char *text = call->options.memory;
    char *unit = NULL;
    double amount = text ? g_ascii_strtod(text, &unit) : 0;

    call->budget = OW_DEFAULT_BUDGET;
    if (!text)
        return TRUE;

    const char *known = strchr(units, *unit ? g_ascii_toupper(*unit) : 'M');
    if (unit == text || !(amount >= 0) || !known ||
        (*unit && ow_find_word((const char *const[]){"", "B", "iB", NULL}, unit + 1) == OW_NONE))
        return ow_call_refuse(call, _("--memory takes a size such as 500M or 8G, not “%s”"), text);
    call->budget = (gsize)MIN(ldexp(amount, 10 * (known - units + 1)), (double)(G_MAXSIZE / 4));
    return TRUE;
}

static gboolean
parse_seconds(OwCall *call)
{
    const char *text = call->options.seconds;

    call->seconds = OW_DEFAULT_SECONDS;
    if (text &&
        (!ow_number_parse(text, &call->seconds) || call->seconds < 0 || call->seconds > 1e9))
        return ow_call_refuse(call, _("--seconds takes a number from 0 up, not “%s”"), text);
    return TRUE;
}

gboolean
ow_call_parse(OwCall *call, const OwCommand *command, char **arguments)
{
    g_return_val_if_fail(call && command && arguments, FALSE);

    g_autofree char *program = g_strconcat("oneway-cli ", command->name, NULL);
    const char *operands = command->has_output ? _("FILE OUT") : _("FILE");
    g_autofree char *measures = describe_measures(command);
    g_autoptr(GOptionContext) context = g_option_context_new(operands);
    g_auto(GStrv) words = g_strdupv(arguments);

    g_set_prgname(program);
    g_option_context_set_summary(context, _(command->summary));
    for (guint i = 0; i < G_N_ELEMENTS(own_entries); i++) {
        g_autofree char *word = g_strdup_printf(" %s ", own_entries[i].long_name);
        GOptionEntry entry = fit_entry(own_entries[i], command, measures);

        if (strstr(command->options, word))
            add_entry(context, &call->options, &entry);
    }
    for (guint i = 0; i < G_N_ELEMENTS(common_entries); i++)
        add_entry(context, &call->options, &common_entries[i]);

    if (!g_option_context_parse_strv(context, &words, &call->error))
        return FALSE;
    if (call->options.apply && (!call->options.files || g_strv_length(call->options.files) != 2))
        return ow_call_refuse(call, _("Usage: %s FILE --apply K OUT [OPTION…]"), program);
    if (!call->options.files ||
        g_strv_length(call->options.files) != 1U + (command->has_output || call->options.apply))
        return ow_call_refuse(call, _("Usage: %s %s [OPTION…]"), program, operands);
    if (call->options.each && call->options.by_road)
        return ow_call_refuse(call, _("Give either --each or --by-road, not both"));
    if (call->options.each && call->options.open.trips)
        return ow_call_refuse(call, _("Give either --each or --trips, not both"));

    guint unit, paper = ow_paper_get_default();

    if (!ow_call_parse_word(call, "--paper", call->options.paper, ow_paper_words, &paper))
        return FALSE;
    call->paper = paper;
    return ow_call_parse_word(call, "--length-unit", call->options.open.length_unit,
                              (const char *const[]){"m", "km", "ft", "yd", "mi", NULL}, &unit) &&
           ow_call_parse_word(call, "--decide", call->options.decide,
                              (const char *const[]){"existing", "all", "local", NULL},
                              &call->decision) &&
           parse_budget(call) && parse_seconds(call);
}

gboolean
ow_call_parse_count(OwCall *call, const char *option, const char *text, guint64 *value)
{
    if (text && (!*text || text[strspn(text, "0123456789")]))
        return ow_call_refuse(call, _("%s takes a whole number from 0 up, not “%s”"), option, text);
    if (text)
        *value = g_ascii_strtoull(text, NULL, 10); /* which saturates */
    return TRUE;
}

gboolean
ow_call_parse_effort(OwCall *call, double *seconds, guint32 *seed)
{
    guint64 long_seed = 0;

    if (!ow_call_parse_count(call, "--seed", call->options.seed, &long_seed))
        return FALSE;
    *seed = long_seed ^ long_seed >> 32;
    *seconds = call->seconds;
    return TRUE;
}

gboolean
ow_call_parse_word(OwCall *call, const char *option, const char *text, const char *const *words,
                   guint *value)
{
    g_autofree char *allowed = g_strjoinv(", ", (char **)words);

    if (text && (*value = ow_find_word(words, text)) == OW_NONE)
        return ow_call_refuse(call, _("%s is “%s”, which is not one of: %s"), option, text,
                              allowed);
    return TRUE;
}

gboolean
ow_call_parse_measure(OwCall *call, const char *option, const char *text, OwMeasure *measure)
{
    guint word = OW_NONE;

    if (!ow_call_parse_word(call, option, text ? text : "", ow_measure_get_words(), &word))
        return FALSE;
    *measure = word;

    const OwMeasureRow *row = ow_measure_get_row(*measure);

    if ((row->is_of_traffic && !ow_call_need_demand(call)) ||
        !ow_measure_check_size(*measure, call->network, &call->error))
        return FALSE;
    return ow_measure_applies(*measure, call->network) ||
           ow_call_refuse(call, _(row->requirement->refusal), text);
}

static gboolean
mark_terminals(OwCall *call, const char *list)
{
    OwNetwork *network = call->network;
    g_autoptr(GHashTable) nodes = ow_id_table_new();
    g_autofree guint8 *is_place = ow_network_find_places(network);

    for (guint v = 0; v < network->n_nodes; v++) {
        network->nodes[v].terminal = FALSE;
        ow_id_table_add(nodes, network->nodes[v].id, v);
    }

    /* One id may have a comma in it. */
    g_auto(GStrv) ids = g_strsplit(list, ",", ow_id_table_find(nodes, list) != OW_NONE ? 1 : -1);
    if (!*ids)
        return ow_call_refuse(call, _("--sources and --sinks take at least one node id"));
    for (char **id = ids; *id; id++) {
        guint node = ow_id_table_find(nodes, *id);

        if (node == OW_NONE)
            return ow_call_refuse(call, _("The network has no node “%s”"), *id);
        if (!is_place[node])
            return ow_call_refuse(call, _("All the roads of node “%s” are closed"), *id);
        network->nodes[node].terminal = TRUE;
    }
    return TRUE;
}

/* The options override what the file says. */
static gboolean
set_goal(OwCall *call)
{
    const OwOptions *options = &call->options;
    const char *terminals = options->sinks ? options->sinks : options->sources;
    OwGoal *goal = &call->network->properties.goal;
    guint kind = goal->kind, rule = terminals ? OW_RULE_ALL : goal->rule;
    gboolean has_terminals = terminals != NULL;

    for (guint v = 0; v < call->network->n_nodes; v++)
        has_terminals |= call->network->nodes[v].terminal;
    if (!ow_call_parse_word(call, "--goal", options->goal, ow_goal_words, &kind) ||
        !ow_call_parse_word(call, "--rule", options->rule, ow_rule_words, &rule))
        return FALSE;
    if (options->sources && options->sinks)
        return ow_call_refuse(call, _("Give either --sources or --sinks, not both"));
    if ((terminals || options->rule) && kind != OW_GOAL_ACYCLIC)
        return ow_call_refuse(call, _("--sources, --sinks and --rule need --goal acyclic"));
    if (options->rule && !has_terminals)
        return ow_call_refuse(call, _("--rule needs --sources or --sinks"));

    *goal = (OwGoal){kind, rule, terminals ? options->sinks != NULL : goal->sinks,
                     goal->split_streets || options->split_streets};
    return !terminals || mark_terminals(call, terminals);
}

/* The goal comes first, as it tells whether bans and gates count. Conditions come last, as all the
 * rest tells whether they apply. */
static gboolean
apply_options(OwCall *call)
{
    guint is_plain = call->network->properties.is_plain;

    if (!set_goal(call) || !ow_call_set_demand(call) ||
        !ow_call_parse_word(call, "--style", call->options.style,
                            (const char *const[]){"map", "plain", NULL}, &is_plain))
        return FALSE;
    call->network->properties.is_plain = is_plain != 0;
    if (call->options.decide)
        ow_network_decide(call->network, NULL, call->decision);
    if (call->options.neighbourhood &&
        !ow_network_pick_neighbourhood(call->network, call->options.neighbourhood, &call->error))
        return FALSE;
    return ow_call_add_conditions(call);
}

static gboolean
needs_scenery(const OwOptions *options)
{
    const OwWriter *writer =
        options->files[1] ? ow_formats_find_writer(options->files[1], NULL) : NULL;

    return writer && writer->uses_scenery && (!options->show || strstr(options->show, "scenery"));
}

static gboolean
names_traffic(const char *measures)
{
    g_auto(GStrv) words = g_strsplit(measures ? measures : "", ",", -1);

    for (char **word = words; *word; word++) {
        guint measure = ow_find_word(ow_measure_get_words(), g_strstrip(*word));

        if (measure != OW_NONE && ow_measure_get_row(measure)->is_of_traffic)
            return TRUE;
    }
    return FALSE;
}

static gboolean
may_make_up_trips(const OwOptions *options, const OwCommand *command)
{
    return !options->open.trips &&
           (options->demand || command->run == ow_command_flows || names_traffic(options->by) ||
            names_traffic(options->order_by) || names_traffic(options->show));
}

gboolean
ow_call_open(OwCall *call, const OwCommand *command)
{
    g_return_val_if_fail(call && command && call->options.files, FALSE);

    const OwOptions *options = &call->options;
    OwOpenOptions how = options->open;
    g_autoptr(OwSummary) summary = NULL;

    /* Dual carriageways are known by where they lie, and made-up trips go by that too. */
    how.skip_placing = !options->files[1] && call->decision != OW_DECIDE_LOCAL &&
                       !may_make_up_trips(options, command);
    how.scenery = needs_scenery(options);
    if (!(call->network =
              ow_formats_open(options->files[0], &how, &summary, &call->progress, &call->error)))
        return FALSE;
    call->is_imported = summary && !summary->is_of_own_file;
    if (summary && !options->quiet) {
        g_autofree char *text = ow_summary_to_text(summary, " ");

        ow_output_remark(text);
    }

    /* An answer depends on the options alone, not on what was last picked in the window. */
    if (!command->has_output)
        ow_network_pick_area(call->network, NULL, 0);
    return apply_options(call);
}

typedef struct {
    OwCall *call;
    const OwCommand *command;
} Batch;

/* The answer is flushed, since the next graph may be long in coming. */
static gboolean
answer_graph(OwNetwork *network, gpointer data)
{
    const Batch *batch = data;
    OwCall *call = batch->call;

    call->network = network;
    if (apply_options(call))
        batch->command->run(call);
    call->network = NULL;
    return ow_output_flush() && !call->error;
}

OwExit
ow_call_run_each(OwCall *call, const OwCommand *command)
{
    ow_formats_open_each(call->options.files[0], call->options.open.encoding, answer_graph,
                         &(Batch){call, command}, &call->error);
    return call->error ? OW_EXIT_BAD_INPUT : OW_EXIT_DONE;
}

static void
clear_texts(OwOptions *options, const GOptionEntry *entries, guint n_entries)
{
    for (guint i = 0; i < n_entries; i++)
        if (entries[i].arg == G_OPTION_ARG_FILENAME)
            g_clear_pointer((char **)field_of(options, &entries[i]), g_free);
}

void
ow_call_clear(OwCall *call)
{
    clear_texts(&call->options, own_entries, G_N_ELEMENTS(own_entries));
    clear_texts(&call->options, common_entries, G_N_ELEMENTS(common_entries));
    g_strfreev(call->options.files);
    g_strfreev(call->options.where);
    g_clear_pointer(&call->network, ow_network_unref);
    g_clear_error(&call->error);
}
