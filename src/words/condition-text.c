#include "words/condition-text.h"

#include "base/number.h"
#include "measure/measure.h"
#include "words/lookup.h"

/* Adding one copies the list, so a file must not bring them without end. */
#define MOST_CONDITIONS 1000

/* By OwConditionKind, after the limit, which starts with its measure. */
static const char *const kind_words[] = {"together", "either", "inflow", "trip", NULL};

typedef struct {
    const OwNetwork *network;
    char **next; /* the words that are left, and then NULL */
    GArray *arcs, *nodes;
    GError **error;
} Parser;

/* Blames the next word, or the end, for not being what is @expected. Returns FALSE. */
static gboolean
refuse(const Parser *parser, const char *expected)
{
    if (*parser->next)
        /* Translators: a word, and what should be there, such as “a number”. */
        g_set_error(parser->error, OW_ERROR, OW_ERROR_USAGE, _("“%s” stands where %s should be"),
                    *parser->next, expected);
    else
        /* Translators: a word, and what should follow it, such as “a number”. */
        g_set_error(parser->error, OW_ERROR, OW_ERROR_USAGE, _("After “%s”, %s is missing"),
                    parser->next[-1], expected);
    return FALSE;
}

static gboolean
is_at(const Parser *parser, const char *word)
{
    return *parser->next && g_ascii_strcasecmp(*parser->next, word) == 0;
}

static gboolean
take_arc(Parser *parser)
{
    if (!*parser->next)
        return refuse(parser, _("a road"));

    guint road = ow_look_up_road(parser->network, *parser->next++, parser->error);

    if (road == OW_NONE)
        return FALSE;

    OwWay way = is_at(parser, ow_way_words[OW_FORWARD]) ? OW_FORWARD : OW_BACKWARD;
    guint arc = ow_edge_arc(road, way);

    if (!is_at(parser, ow_way_words[way]))
        /* Translators: the two words are typed in English. */
        return refuse(parser, _("“forward” or “backward”"));
    parser->next++;
    g_array_append_val(parser->arcs, arc);
    return TRUE;
}

static gboolean
take_node(Parser *parser)
{
    if (!*parser->next)
        return refuse(parser, _("a node"));

    guint node = ow_look_up_node(parser->network, *parser->next++, parser->error);

    g_array_append_val(parser->nodes, node);
    return node != OW_NONE;
}

/* Takes at least one, and goes on to the end. */
static gboolean
take_all(Parser *parser, gboolean (*take)(Parser *parser))
{
    do {
        if (!take(parser))
            return FALSE;
    } while (*parser->next);
    return TRUE;
}

static gboolean
take_limit(Parser *parser, double *limit)
{
    if (!is_at(parser, "<="))
        return refuse(parser, "“<=”");
    parser->next++;
    if (!*parser->next || !ow_number_parse(*parser->next, limit))
        return refuse(parser, _("a number"));
    parser->next++;
    return TRUE;
}

static gboolean
take_trip(Parser *parser, double *limit)
{
    *limit = INFINITY;
    for (guint end = OW_TRIP_FROM; end <= OW_TRIP_TO; end++)
        if (!take_node(parser))
            return FALSE;
    if (is_at(parser, "<=") && !take_limit(parser, limit))
        return FALSE;
    if (!is_at(parser, "avoiding"))
        return TRUE;
    parser->next++;
    return take_all(parser, take_node);
}

static gboolean
take_kind(Parser *parser, OwCondition *condition)
{
    guint kind = ow_find_word(kind_words, *parser->next);
    guint measure = ow_find_word(ow_measure_get_words(), *parser->next);

    if (kind == OW_NONE && measure == OW_NONE) {
        g_autofree char *kinds = g_strjoinv(", ", (char **)kind_words);
        g_autofree char *measures = g_strjoinv(", ", (char **)ow_measure_get_words());

        g_set_error(
            parser->error, OW_ERROR, OW_ERROR_USAGE,
            _("“%s” starts no condition. The first word, before a space, is one of: %s, %s"),
            *parser->next, kinds, measures);
        return FALSE;
    }
    condition->kind = kind == OW_NONE ? OW_CONDITION_LIMIT : OW_CONDITION_TOGETHER + kind;
    condition->measure = kind == OW_NONE ? ow_measure_get_row(measure)->word : NULL;
    parser->next++;
    return TRUE;
}

static gboolean
take_operands(Parser *parser, OwCondition *condition)
{
    switch (condition->kind) {
    case OW_CONDITION_TOGETHER:
        for (guint i = 0; i < 2; i++)
            if (!take_arc(parser))
                return FALSE;
        return TRUE;
    case OW_CONDITION_EITHER:
        return take_all(parser, take_arc);
    case OW_CONDITION_INFLOW:
        /* A node may be called "<=", so the number of words tells too. */
        if (*parser->next && (!is_at(parser, "<=") || g_strcmp0(parser->next[1], "<=") == 0) &&
            !take_node(parser))
            return FALSE;
        return take_limit(parser, &condition->limit);
    case OW_CONDITION_TRIP:
        return take_trip(parser, &condition->limit);
    default:
        return take_limit(parser, &condition->limit);
    }
}

guint
ow_network_parse_condition(OwNetwork *network, const char *text, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) words = NULL;
    g_autoptr(GError) failure = NULL;

    if (network->properties.n_conditions >= MOST_CONDITIONS) {
        g_set_error(error, OW_ERROR, OW_ERROR_USAGE, _("A network can have at most %d conditions"),
                    MOST_CONDITIONS);
        return OW_NONE;
    }
    if (!g_shell_parse_argv(valid, NULL, &words, &failure)) {
        g_set_error_literal(error, OW_ERROR, OW_ERROR_USAGE,
                            failure->code == G_SHELL_ERROR_EMPTY_STRING
                                ? _("The condition is empty")
                                : _("A quotation in the condition is not closed"));
        return OW_NONE;
    }

    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) nodes = g_array_new(FALSE, FALSE, sizeof(guint));
    Parser parser = {network, words, arcs, nodes, error};
    OwCondition condition = {0};

    if (!take_kind(&parser, &condition) || !take_operands(&parser, &condition))
        return OW_NONE;
    if (*parser.next) {
        refuse(&parser, _("the end of the condition"));
        return OW_NONE;
    }
    condition.arcs = (const guint *)arcs->data;
    condition.n_arcs = arcs->len;
    condition.nodes = (const guint *)nodes->data;
    condition.n_nodes = nodes->len;
    return ow_network_add_condition(network, &condition);
}

static void
append_id(GString *text, const char *id)
{
    gboolean is_plain = *id && *id != '#' && !strpbrk(id, " \t\n\r'\"\\");
    g_autofree char *quoted = is_plain ? NULL : g_shell_quote(id);

    g_string_append_printf(text, " %s", is_plain ? id : quoted);
}

char *
ow_condition_to_text(const OwCondition *condition, const OwNetwork *network)
{
    GString *text = g_string_new(condition->kind == OW_CONDITION_LIMIT
                                     ? condition->measure
                                     : kind_words[condition->kind - OW_CONDITION_TOGETHER]);

    for (guint i = 0; i < condition->n_arcs; i++) {
        append_id(text, network->roads[ow_arc_edge(condition->arcs[i])].id);
        g_string_append_printf(text, " %s", ow_way_words[ow_arc_direction(condition->arcs[i])]);
    }
    for (guint i = 0; i < MIN(condition->n_nodes, OW_TRIP_AVOIDED); i++)
        append_id(text, network->nodes[condition->nodes[i]].id);
    if (condition->n_arcs == 0 && isfinite(condition->limit))
        g_string_append_printf(text, " <= %s", ow_number_to_text(condition->limit).text);
    if (condition->n_nodes > OW_TRIP_AVOIDED)
        g_string_append(text, " avoiding");
    for (guint i = OW_TRIP_AVOIDED; i < condition->n_nodes; i++)
        append_id(text, network->nodes[condition->nodes[i]].id);
    return g_string_free(text, FALSE);
}
