#include "formats/oneway.h"

#include "formats/xml.h"
#include "model/layout.h"
#include "model/street.h"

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

typedef struct {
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
        if (g_strv_contains(known, *pair))
            continue;
        extra = extra ? extra : g_ptr_array_new_null_terminated(2, NULL, TRUE);
        g_ptr_array_add(extra, (gpointer)pair[0]);
        g_ptr_array_add(extra, (gpointer)pair[1]);
    }
    return extra ? ow_network_keep_texts(self->network, (const char *const *)extra->pdata) : NULL;
}

static OwPoint
point_of(const OwXmlElement *element)
{
    double x = ow_xml_number(element, "x", -OW_MAX_COORDINATE, OW_MAX_COORDINATE);

    return (OwPoint){x, ow_xml_number(element, "y", -OW_MAX_COORDINATE, OW_MAX_COORDINATE)};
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
    static const char *const known[] = {"version", "name", NULL};
    double version = ow_xml_number(element, "version", 1, G_MAXINT);

    if (version > OW_FILE_VERSION)
        ow_input_fail(self->input, element->line,
                      _("this file has version %g, and this Oneway reads up to version %d: open it "
                        "with a newer one"),
                      version, OW_FILE_VERSION);
    self->network->plan.name = text_of(self, element, "name");
    self->network->plan.extra = extra_of(self, element, known);
}

static void
read_node(Reader *self, const OwXmlElement *element)
{
    static const char *const known[] = {"id", "x", "y", "name", "terminal", NULL};
    const char *id = ow_xml_require(element, "id");
    guint index = ow_network_add_node(self->network, id, point_of(element));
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
    static const char *const known[] = {"id",     "from",   "to",           "kind",          "name",
                                        "locked", "length", "cost-forward", "cost-backward", NULL};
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
    road->extra = extra_of(self, element, known);
    if (road->id && !ow_id_table_add(self->roads, road->id, index))
        ow_input_fail(self->input, element->line, _("the road id “%s” is used twice"), id);
}

static void
read_bend(Reader *self, const OwXmlElement *element)
{
    OwPoint bend = point_of(element);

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

    self->network->plan.goal = (OwGoal){
        .kind = word_or(element, "kind", ow_goal_words, 3, OW_GOAL_STRONG),
        .rule = word_or(element, "rule", ow_rule_words, 3, OW_RULE_ALL),
        .sinks = word_or(element, "terminals", terminal_words, 2, FALSE),
        .split_streets = word_or(element, "split-streets", truth_words, 2, FALSE),
    };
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

static void
on_open(const OwXmlElement *element, gpointer data)
{
    static const struct {
        const char *parent, *name;
        void (*read)(Reader *self, const OwXmlElement *element);
    } grammar[] = {
        {"network", "node", read_node},     {"network", "road", read_road},
        {"road", "bend", read_bend},        {"network", "street", read_street},
        {"street", "leg", read_leg},        {"network", "goal", read_goal},
        {"network", "chosen", read_chosen}, {"chosen", "run", read_run},
        {"", "network", read_network},
    };
    Reader *self = data;

    for (guint i = 0; i < G_N_ELEMENTS(grammar); i++) {
        if (ow_xml_is(element, grammar[i].parent, grammar[i].name)) {
            grammar[i].read(self, element);
            ow_input_check_size(self->input, element->line, self->network->n_nodes,
                                self->network->n_roads);
            return;
        }
    }
    ow_input_fail(self->input, element->line, _("<%s> does not belong here in a Oneway file"),
                  element->name);
}

static void
on_close(const OwXmlElement *element, gpointer data)
{
    Reader *self = data;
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

void
ow_oneway_read(OwInput *input, OwNetwork *network)
{
    g_autoptr(GHashTable) nodes = ow_id_table_new();
    g_autoptr(GHashTable) roads = ow_id_table_new();
    g_autoptr(GStringChunk) references = g_string_chunk_new(1 << 16);
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(Ends));
    g_autoptr(GArray) legs = g_array_new(FALSE, FALSE, sizeof(Leg));
    g_autoptr(GArray) chosen = g_array_new(FALSE, FALSE, sizeof(OwChosen));
    g_autoptr(GArray) bends = g_array_new(FALSE, FALSE, sizeof(OwPoint));
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(OwRun));
    Reader self = {input, network, nodes, roads, references, ends, legs, chosen, bends, runs, NULL};

    ow_xml_read(input, on_open, on_close, &self);
    resolve_ends(&self);
    resolve_legs(&self);
    network->plan.chosen =
        ow_arena_copy(network->arena, chosen->data, chosen->len * sizeof(OwChosen));
    network->plan.n_chosen = chosen->len;
}
