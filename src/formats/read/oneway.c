#include "formats/read/oneway.h"

#include "model/layout.h"
#include "model/street.h"

#include <libxml/tree.h>

/* Elements may come in any order, so references wait until the end. */
typedef struct {
    const char *from, *to;
    guint line;
} Ends;

typedef struct {
    const char *road;
    const OwStreet *street;
    OwWay runs;
    guint line;
} Leg;

typedef struct OwOnewayReader {
    OwInput *input;
    OwNetwork *network;
    GHashTable *nodes, *roads;
    GStringChunk *references;
    GArray *ends, *legs, *chosen;
    GArray *bends, *runs; /* of the element being read */
    const OwStreet *street;
} Reader;

static const char *const truth_words[] = {"false", "true", NULL};

static const char *
text_of(Reader *self, const OwXmlElement *element, const char *attribute)
{
    return ow_network_keep_text(self->network, ow_xml_get(element, attribute));
}

static const char *
reference(Reader *self, const OwXmlElement *element, const char *attribute)
{
    return g_string_chunk_insert(self->references, ow_xml_require(element, attribute));
}

/* The attributes that are not among the @known, so that saving does not lose them. */
static const char *const *
extra_of(Reader *self, const OwXmlElement *element, const char *const *known)
{
    g_autoptr(GPtrArray) extra = NULL;

    for (const char *const *pair = element->attributes; *pair; pair += 2) {
        if (g_strv_contains(known, *pair) || xmlValidateNCName(BAD_CAST * pair, FALSE) != 0 ||
            g_str_has_prefix(*pair, "xml") || ow_xml_get(element, *pair) != pair[1])
            continue;
        extra = extra ? extra : g_ptr_array_new_null_terminated(2, NULL, TRUE);
        g_ptr_array_add(extra, (gpointer)pair[0]);
        g_ptr_array_add(extra, (gpointer)pair[1]);
    }
    return extra ? ow_network_keep_texts(self->network, (const char *const *)extra->pdata) : NULL;
}

static double
amount_or(const OwXmlElement *element, const char *attribute, double least, double absent)
{
    return ow_xml_get(element, attribute) ? ow_xml_number(element, attribute, least, OW_MAX_AMOUNT)
                                          : absent;
}

static guint
word_or(const OwXmlElement *element, const char *attribute, const char *const *words, guint n_words,
        guint absent)
{
    return ow_xml_get(element, attribute) ? ow_xml_word(element, attribute, words, n_words)
                                          : absent;
}

static void
read_network(Reader *self, const OwXmlElement *element)
{
    static const char *const known[] = {"version", "name", "credit", NULL};
    double version = ow_xml_number(element, "version", 1, G_MAXINT);

    if (version > OW_FILE_VERSION)
        ow_input_fail(self->input, element->line,
                      _("this file has version %g, and this Oneway reads up to version %d: open it "
                        "with a newer one"),
                      version, OW_FILE_VERSION);
    self->network->properties.name = text_of(self, element, "name");
    self->network->properties.credit = text_of(self, element, "credit");
    self->network->properties.extra = extra_of(self, element, known);
}

static void
read_node(Reader *self, const OwXmlElement *element)
{
    static const char *const known[] = {"id", "x", "y", "name", "terminal", NULL};
    const char *id = ow_xml_require(element, "id");
    guint index = ow_network_add_node(self->network, id, ow_xml_point(element));
    OwNode *node = &self->network->nodes[index];

    node->name = text_of(self, element, "name");
    node->terminal = word_or(element, "terminal", truth_words, 2, FALSE);
    node->extra = extra_of(self, element, known);
    if (node->id && !ow_id_table_add(self->nodes, node->id, index))
        ow_input_fail(self->input, element->line, _("the node id “%s” is used twice"), id);
}

static void
read_road(Reader *self, const OwXmlElement *element)
{
    static const char *const known[] = {
        "id",           "from",          "to",    "kind",  "name", "locked", "length",
        "cost-forward", "cost-backward", "today", "fixed", NULL};
    const char *id = ow_xml_require(element, "id");
    Ends ends = {reference(self, element, "from"), reference(self, element, "to"), element->line};
    guint index = ow_network_add_road(self->network, id, 0, 0,
                                      ow_xml_word(element, "kind", ow_road_kind_words, 3));
    OwRoad *road = &self->network->roads[index];

    g_array_append_val(self->ends, ends);
    road->name = text_of(self, element, "name");
    road->lock = word_or(element, "locked", ow_way_words, 2, OW_OPEN);
    road->length = amount_or(element, "length", 0, NAN);
    road->cost[OW_FORWARD] = amount_or(element, "cost-forward", -OW_MAX_AMOUNT, 0);
    road->cost[OW_BACKWARD] = amount_or(element, "cost-backward", -OW_MAX_AMOUNT, 1);
    road->today = word_or(element, "today", ow_way_words, 4, OW_OPEN);
    road->is_fixed = word_or(element, "fixed", truth_words, 2, FALSE);
    road->extra = extra_of(self, element, known);
    if (road->id && !ow_id_table_add(self->roads, road->id, index))
        ow_input_fail(self->input, element->line, _("the road id “%s” is used twice"), id);
}

static void
read_bend(Reader *self, const OwXmlElement *element)
{
    OwPoint bend = ow_xml_point(element);

    g_array_append_val(self->bends, bend);
}

static void
read_street(Reader *self, const OwXmlElement *element)
{
    self->street = ow_network_new_street(self->network, ow_xml_get(element, "name"));
}

static void
read_leg(Reader *self, const OwXmlElement *element)
{
    Leg leg = {reference(self, element, "road"), self->street,
               ow_xml_word(element, "runs", ow_way_words, 2), element->line};

    g_array_append_val(self->legs, leg);
}

static void
read_goal(Reader *self, const OwXmlElement *element)
{
    static const char *const terminal_words[] = {"sources", "sinks", NULL};

    self->network->properties.goal = (OwGoal){
        .kind = word_or(element, "kind", ow_goal_words, 3, OW_GOAL_STRONG),
        .rule = word_or(element, "rule", ow_rule_words, 3, OW_RULE_ALL),
        .sinks = word_or(element, "terminals", terminal_words, 2, FALSE),
        .split_streets = word_or(element, "split-streets", truth_words, 2, FALSE),
    };
}

static void
read_origin(Reader *self, const OwXmlElement *element)
{
    double longitude = ow_xml_number(element, "lon", -180, 180);

    self->network->properties.origin = (OwPoint){longitude, ow_xml_number(element, "lat", -90, 90)};
    self->network->properties.has_origin = TRUE;
}

static void
read_background(Reader *self, const OwXmlElement *element)
{
    OwBackdrop backdrop = {.file = ow_xml_require(element, "file")};

    backdrop.centre = ow_xml_point(element);
    backdrop.width = ow_xml_number(element, "width", 0, OW_MAX_COORDINATE);
    backdrop.opacity = ow_xml_number(element, "opacity", 0, 1);
    ow_network_set_backdrop(self->network, &backdrop);
}

static void
read_chosen(Reader *self, const OwXmlElement *element)
{
    OwChosen chosen = {.name = text_of(self, element, "name")};

    g_array_append_val(self->chosen, chosen);
}

static void
read_run(Reader *self, const OwXmlElement *element)
{
    OwRun run = {ow_network_keep_text(self->network, ow_xml_require(element, "road")),
                 ow_xml_word(element, "runs", ow_way_words, 2)};

    g_array_append_val(self->runs, run);
}

void
ow_oneway_reader_open(const OwXmlElement *element, gpointer reader)
{
    static const struct {
        const char *parent, *name;
        void (*read)(Reader *self, const OwXmlElement *element);
    } grammar[] = {
        {"network", "node", read_node},
        {"network", "road", read_road},
        {"road", "bend", read_bend},
        {"network", "street", read_street},
        {"street", "leg", read_leg},
        {"network", "goal", read_goal},
        {"network", "origin", read_origin},
        {"network", "chosen", read_chosen},
        {"chosen", "run", read_run},
        {"", "network", read_network},
        {"network", "background", read_background},
    };
    Reader *self = reader;

    for (guint i = 0; i < G_N_ELEMENTS(grammar); i++) {
        if (ow_xml_is(element, grammar[i].parent, grammar[i].name)) {
            grammar[i].read(self, element);
            ow_input_check_size(self->input, element->line, self->network->n_nodes,
                                self->network->n_roads);
            return;
        }
    }
    ow_input_fail(element->input, element->line, _("<%s> does not belong here in a Oneway file"),
                  element->name);
}

void
ow_oneway_reader_close(const OwXmlElement *element, gpointer reader)
{
    Reader *self = reader;
    OwNetwork *network = self->network;

    if (ow_xml_is(element, "network", "road")) {
        ow_network_set_bends(network, network->n_roads - 1, (OwPoint *)self->bends->data,
                             self->bends->len);
        g_array_set_size(self->bends, 0);
    } else if (ow_xml_is(element, "network", "chosen")) {
        OwChosen *chosen = &g_array_index(self->chosen, OwChosen, self->chosen->len - 1);

        chosen->runs =
            ow_arena_copy(network->arena, self->runs->data, self->runs->len * sizeof(OwRun));
        chosen->n_runs = self->runs->len;
        g_array_set_size(self->runs, 0);
    } else if (ow_xml_is(element, "network", "street")) {
        if (self->legs->len == 0 ||
            g_array_index(self->legs, Leg, self->legs->len - 1).street != self->street)
            ow_input_fail(self->input, element->line, _("the street has no legs"));
    }
}

static void
resolve_ends(Reader *self)
{
    for (guint r = 0; r < self->ends->len && !ow_input_has_failed(self->input); r++) {
        const Ends *ends = &g_array_index(self->ends, Ends, r);
        OwRoad *road = &self->network->roads[r];

        road->from = ow_id_table_find(self->nodes, ends->from);
        road->to = ow_id_table_find(self->nodes, ends->to);
        if (road->from == OW_NONE || road->to == OW_NONE)
            ow_input_fail(self->input, ends->line, _("road “%s” ends at the unknown node “%s”"),
                          road->id, road->from == OW_NONE ? ends->from : ends->to);
    }
}

static void
resolve_legs(Reader *self)
{
    const OwRoad *last = NULL;

    for (guint i = 0; i < self->legs->len && !ow_input_has_failed(self->input); i++) {
        const Leg *leg = &g_array_index(self->legs, Leg, i);
        guint index = ow_id_table_find(self->roads, leg->road);

        if (index == OW_NONE) {
            ow_input_fail(self->input, leg->line, _("the street has the unknown road “%s”"),
                          leg->road);
            return;
        }

        OwRoad *road = &self->network->roads[index];
        gboolean continues = last && last->street == leg->street;
        if (road->street)
            ow_input_fail(self->input, leg->line, _("road “%s” is in a street already"), road->id);
        else if (continues && ow_road_start(road, leg->runs) != ow_road_start(last, !last->runs))
            ow_input_fail(self->input, leg->line,
                          _("the street is broken: road “%s” does not start where “%s” ends"),
                          road->id, last->id);
        ow_road_set_street(road, leg->street, continues ? last->leg + 1 : 0, leg->runs);
        last = road;
    }
}

OwOnewayReader *
ow_oneway_reader_new(OwInput *input, OwNetwork *network)
{
    Reader *self = g_new(Reader, 1);

    *self = (Reader){
        .input = input,
        .network = network,
        .nodes = ow_id_table_new(),
        .roads = ow_id_table_new(),
        .references = g_string_chunk_new(1 << 16),
        .ends = g_array_new(FALSE, FALSE, sizeof(Ends)),
        .legs = g_array_new(FALSE, FALSE, sizeof(Leg)),
        .chosen = g_array_new(FALSE, FALSE, sizeof(OwChosen)),
        .bends = g_array_new(FALSE, FALSE, sizeof(OwPoint)),
        .runs = g_array_new(FALSE, FALSE, sizeof(OwRun)),
    };
    return self;
}

void
ow_oneway_reader_finish(OwOnewayReader *reader)
{
    OwNetwork *network = reader->network;
    GArray *arrays[] = {reader->ends, reader->legs, reader->chosen, reader->bends, reader->runs};

    resolve_ends(reader);
    resolve_legs(reader);
    network->properties.chosen =
        ow_arena_copy(network->arena, reader->chosen->data, reader->chosen->len * sizeof(OwChosen));
    network->properties.n_chosen = reader->chosen->len;

    for (guint i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_hash_table_unref(reader->nodes);
    g_hash_table_unref(reader->roads);
    g_string_chunk_free(reader->references);
    g_free(reader);
}

void
ow_oneway_read(OwInput *input, OwNetwork *network)
{
    OwOnewayReader *reader = ow_oneway_reader_new(input, network);

    ow_xml_read(input, ow_oneway_reader_open, ow_oneway_reader_close, reader);
    ow_oneway_reader_finish(reader);
}
