#include "formats/read/oneway/oneway.h"

#include "formats/read/oneway/oneway-conditions.h"
#include "formats/read/oneway/oneway-scenery.h"
#include "formats/read/oneway/oneway-traffic.h"
#include "model/area.h"
#include "model/bans.h"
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

typedef struct {
    const char *from, *at, *to;
    guint line;
} Ban;

typedef struct {
    const char *road;
    guint line;
} Pick;

/* A node or road with attributes of its own, read before the version that says what they mean. */
typedef struct {
    gboolean is_node;
    guint index, line;
} Early;

typedef struct OwOnewayReader {
    OwInput *input;
    OwNetwork *network;
    guint version; /* 0 until it is known, which in GraphML is last */
    GHashTable *nodes, *roads;
    GStringChunk *references;
    GArray *ends, *legs, *bans, *picks, *early, *chosen;
    GArray *bends, *runs; /* of the element being read */
    const OwStreet *street;
    gboolean wants_scenery, has_scenery, is_in_scenery;
    OwConditionReader *conditions;
    OwSceneryReader *scenery; /* if it is wanted and there */
    OwTrafficReader *traffic; /* if it is there */
} Reader;

static const char *const truth_words[] = {"false", "true", NULL};
static const char *const node_attributes[] = {"id", "x", "y", "name", "terminal", NULL};
static const char *const road_attributes[] = {
    "id",           "from",          "to",    "kind",  "name", "locked", "length",
    "cost-forward", "cost-backward", "today", "fixed", NULL};
static const char *const node_attributes_2[] = {OW_NODE_ATTRIBUTES_2, NULL};
static const char *const road_attributes_2[] = {OW_ROAD_ATTRIBUTES_2, NULL};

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

/* The attributes that are not among the @known, nor the @newer if there are any, so that saving
 * does not lose them. */
static const char *const *
extra_of(Reader *self, const OwXmlElement *element, const char *const *known,
         const char *const *newer)
{
    g_autoptr(GPtrArray) extra = NULL;

    for (const char *const *pair = element->attributes; *pair; pair += 2) {
        if (g_strv_contains(known, *pair) || (newer && g_strv_contains(newer, *pair)) ||
            xmlValidateNCName(BAD_CAST * pair, FALSE) != 0 || g_str_has_prefix(*pair, "xml") ||
            ow_xml_get(element, *pair) != pair[1])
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

/* With any other value, the attributes of these hints are the user's own. */
static void
read_hints(Reader *self, const OwXmlElement *element, const char *const *known)
{
    OwProperties *properties = &self->network->properties;
    const char *taken[3] = {NULL};
    guint n_taken = 0;

    properties->is_plain = g_strcmp0(ow_xml_get(element, "drawn-as"), "plain-graph") == 0;
    properties->drives_on_left = g_strcmp0(ow_xml_get(element, "drives-on"), "left") == 0;
    if (properties->is_plain)
        taken[n_taken++] = "drawn-as";
    if (properties->drives_on_left)
        taken[n_taken] = "drives-on";
    properties->extra = extra_of(self, element, known, taken);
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
    else if (version != floor(version))
        ow_input_fail(self->input, element->line, _("the version must be a whole number"));
    self->version = (guint)version;
    self->network->properties.name = text_of(self, element, "name");
    self->network->properties.credit = text_of(self, element, "credit");
    read_hints(self, element, known);
}

static void
read_node_2(const OwXmlElement *element, OwNode *node)
{
    node->is_gate = word_or(element, "gate", truth_words, 2, FALSE);
}

static void
read_road_2(const Reader *self, const OwXmlElement *element, OwRoad *road)
{
    static const char *const class_words[] = {"local", "main", NULL};

    road->is_main = word_or(element, "class", class_words, 2, FALSE);
    road->speed = amount_or(element, "speed", -OW_MAX_AMOUNT, 0);
    road->is_filter = word_or(element, "filter", truth_words, 2, FALSE);
    road->is_cut_off = word_or(element, "cut-off", truth_words, 2, FALSE);
    if (road->speed <= 0 && ow_xml_get(element, "speed"))
        ow_input_fail(element->input, element->line,
                      _("the speed of road “%s” must be more than 0"), road->id);
    if (road->is_filter && road->kind != OW_ROAD_CLOSED)
        ow_input_fail(element->input, element->line,
                      _("road “%s” has a filter, so its kind must be “closed”"), road->id);
    if (self->version >= 3)
        ow_refuse_reserved_attributes(element);
}

static void
read_node(Reader *self, const OwXmlElement *element)
{
    const char *id = ow_xml_require(element, "id");
    guint index = ow_network_add_node(self->network, id, ow_xml_point(element));
    OwNode *node = &self->network->nodes[index];

    node->name = text_of(self, element, "name");
    node->terminal = word_or(element, "terminal", truth_words, 2, FALSE);
    node->extra =
        extra_of(self, element, node_attributes, self->version >= 2 ? node_attributes_2 : NULL);
    if (self->version >= 2)
        read_node_2(element, node);
    else if (self->version == 0 && node->extra)
        g_array_append_vals(self->early, &(Early){TRUE, index, element->line}, 1);
    if (node->id && !ow_id_table_add(self->nodes, node->id, index))
        ow_input_fail(self->input, element->line, _("the node id “%s” is used twice"), id);
}

static void
read_road(Reader *self, const OwXmlElement *element)
{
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
    road->extra =
        extra_of(self, element, road_attributes, self->version >= 2 ? road_attributes_2 : NULL);
    if (self->version >= 2)
        read_road_2(self, element, road);
    else if (self->version == 0 && road->extra)
        g_array_append_vals(self->early, &(Early){FALSE, index, element->line}, 1);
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
read_ban(Reader *self, const OwXmlElement *element)
{
    Ban ban = {.line = element->line};

    if (self->version < 2)
        ow_input_fail(element->input, element->line, _("a ban needs a file of version 2"));
    ban.from = reference(self, element, "from");
    ban.at = reference(self, element, "at");
    ban.to = reference(self, element, "to");
    g_array_append_val(self->bans, ban);
}

static void
read_area(Reader *self, const OwXmlElement *element)
{
    if (self->version < 2)
        ow_input_fail(element->input, element->line, _("an area needs a file of version 2"));

    Pick pick = {reference(self, element, "road"), element->line};
    g_array_append_val(self->picks, pick);
}

static void
read_condition(Reader *self, const OwXmlElement *element)
{
    if (self->version < 3)
        ow_input_fail(element->input, element->line, _("a condition needs a file of version 3"));
    ow_condition_reader_add(self->conditions, element);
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
    OwChosen chosen = {.name = text_of(self, element, "name"),
                       .is_plan = ow_xml_is(element, "network", "plan")};

    if (chosen.is_plan && self->version < 2)
        ow_input_fail(element->input, element->line, _("a plan needs a file of version 2"));
    g_array_append_val(self->chosen, chosen);
}

static void
read_run(Reader *self, const OwXmlElement *element)
{
    OwRun run = {
        ow_network_keep_text(self->network, ow_xml_require(element, "road")),
        ow_xml_word(element, "runs", ow_way_words, ow_xml_is(element, "plan", "run") ? 4 : 2)};

    g_array_append_val(self->runs, run);
}

static void
read_scenery(Reader *self, const OwXmlElement *element)
{
    if (self->version < 2)
        ow_input_fail(element->input, element->line, _("scenery needs a file of version 2"));
    else if (self->has_scenery)
        ow_input_fail(element->input, element->line, _("the file has scenery twice"));
    else if (self->wants_scenery)
        self->scenery = ow_scenery_reader_new(element, self->network);
    self->has_scenery = self->is_in_scenery = TRUE;
}

static void
read_traffic(Reader *self, const OwXmlElement *element)
{
    if (self->version < 2)
        ow_input_fail(element->input, element->line, _("traffic needs a file of version 2"));
    else if (self->traffic)
        ow_input_fail(element->input, element->line, _("the file has traffic twice"));
    else
        self->traffic = ow_traffic_reader_new(element, self->network);
}

static gboolean
is_in_traffic(const Reader *self, const OwXmlElement *element)
{
    return self->traffic && strcmp(element->parent, "traffic") == 0;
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
        {"network", "ban", read_ban},
        {"network", "goal", read_goal},
        {"network", "condition", read_condition},
        {"network", "origin", read_origin},
        {"network", "chosen", read_chosen},
        {"chosen", "run", read_run},
        {"network", "plan", read_chosen},
        {"plan", "run", read_run},
        {"network", "area", read_area},
        {"", "network", read_network},
        {"network", "background", read_background},
        {"network", "scenery", read_scenery},
        {"network", "traffic", read_traffic},
    };
    Reader *self = reader;

    if (self->is_in_scenery && element->depth == 2) {
        if (self->scenery)
            ow_scenery_reader_open(self->scenery, element);
        return;
    }
    if (is_in_traffic(self, element)) {
        ow_traffic_reader_open(self->traffic, element);
        return;
    }
    for (guint i = 0; i < G_N_ELEMENTS(grammar); i++) {
        if (ow_xml_is(element, grammar[i].parent, grammar[i].name)) {
            grammar[i].read(self, element);
            ow_input_check_size(self->input, element->line, self->network->n_nodes,
                                self->network->n_roads);
            return;
        }
    }
    if (self->version >= 3 && ow_xml_is(element, "network", "route"))
        ow_input_fail(
            element->input, element->line,
            _("this Oneway cannot yet follow bus routes: open the file with a newer one"));
    else
        ow_input_fail(element->input, element->line,
                      _("<%s> does not belong here in a Oneway file"), element->name);
}

void
ow_oneway_reader_close(const OwXmlElement *element, gpointer reader)
{
    Reader *self = reader;
    OwNetwork *network = self->network;

    if (self->is_in_scenery) {
        self->is_in_scenery = element->depth > 1;
        if (self->is_in_scenery && self->scenery)
            ow_scenery_reader_close(self->scenery, element);
    } else if (is_in_traffic(self, element)) {
        ow_traffic_reader_close(self->traffic, element);
    } else if (ow_xml_is(element, "network", "road")) {
        ow_network_set_bends(network, network->n_roads - 1, (OwPoint *)self->bends->data,
                             self->bends->len);
        g_array_set_size(self->bends, 0);
    } else if (ow_xml_is(element, "network", "chosen") || ow_xml_is(element, "network", "plan")) {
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

static guint
resolve_banned_road(Reader *self, const Ban *ban, const char *id, guint at)
{
    const OwRoad *roads = self->network->roads;
    guint road = ow_id_table_find(self->roads, id);

    if (road == OW_NONE)
        ow_input_fail(self->input, ban->line, _("the ban has the unknown road “%s”"), id);
    else if (roads[road].from != at && roads[road].to != at)
        ow_input_fail(self->input, ban->line,
                      _("the ban is at node “%s”, but road “%s” does not end there"), ban->at, id);
    return road;
}

static void
resolve_bans(Reader *self)
{
    g_autoptr(GArray) turns = g_array_new(FALSE, FALSE, sizeof(OwTurn));

    for (guint i = 0; i < self->bans->len && !ow_input_has_failed(self->input); i++) {
        const Ban *ban = &g_array_index(self->bans, Ban, i);
        OwTurn turn = {.at = ow_id_table_find(self->nodes, ban->at)};

        if (turn.at == OW_NONE)
            ow_input_fail(self->input, ban->line, _("the ban is at the unknown node “%s”"),
                          ban->at);
        turn.from = resolve_banned_road(self, ban, ban->from, turn.at);
        turn.to = resolve_banned_road(self, ban, ban->to, turn.at);
        g_array_append_val(turns, turn);
    }
    if (!ow_input_has_failed(self->input))
        ow_network_set_bans(self->network, turns);
}

static void
resolve_picks(Reader *self)
{
    g_autofree guint *roads = ow_indices_new(self->picks->len, OW_NONE);

    for (guint i = 0; i < self->picks->len && !ow_input_has_failed(self->input); i++) {
        const Pick *pick = &g_array_index(self->picks, Pick, i);

        roads[i] = ow_id_table_find(self->roads, pick->road);
        if (roads[i] == OW_NONE)
            ow_input_fail(self->input, pick->line, _("the area has the unknown road “%s”"),
                          pick->road);
    }
    if (!ow_input_has_failed(self->input))
        ow_network_pick_area(self->network, roads, self->picks->len);
}

/* Takes what version 2 defines out of the attributes that were only kept. */
static void
resolve_early(Reader *self)
{
    for (guint i = 0; i < self->early->len && !ow_input_has_failed(self->input); i++) {
        const Early *early = &g_array_index(self->early, Early, i);
        OwXmlElement element = {.input = self->input, .line = early->line};

        if (early->is_node) {
            OwNode *node = &self->network->nodes[early->index];

            element.name = "node";
            element.attributes = node->extra;
            read_node_2(&element, node);
            node->extra = extra_of(self, &element, node_attributes_2, NULL);
        } else {
            OwRoad *road = &self->network->roads[early->index];

            element.name = "road";
            element.attributes = road->extra;
            read_road_2(self, &element, road);
            road->extra = extra_of(self, &element, road_attributes_2, NULL);
        }
    }
}

OwOnewayReader *
ow_oneway_reader_new(OwInput *input, OwNetwork *network)
{
    Reader *self = g_new(Reader, 1);

    *self = (Reader){
        .input = input,
        .network = network,
        .conditions = ow_condition_reader_new(),
        .nodes = ow_id_table_new(),
        .roads = ow_id_table_new(),
        .references = g_string_chunk_new(1 << 16),
        .ends = g_array_new(FALSE, FALSE, sizeof(Ends)),
        .legs = g_array_new(FALSE, FALSE, sizeof(Leg)),
        .bans = g_array_new(FALSE, FALSE, sizeof(Ban)),
        .picks = g_array_new(FALSE, FALSE, sizeof(Pick)),
        .early = g_array_new(FALSE, FALSE, sizeof(Early)),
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
    GArray *arrays[] = {reader->ends,  reader->legs,   reader->bans,  reader->picks,
                        reader->early, reader->chosen, reader->bends, reader->runs};

    if (reader->version >= 2)
        resolve_early(reader);
    resolve_ends(reader);
    resolve_legs(reader);
    resolve_bans(reader);
    resolve_picks(reader);
    ow_condition_reader_finish(reader->conditions, reader->input, network);
    if (reader->traffic)
        ow_traffic_reader_finish(reader->traffic, reader->input, reader->nodes, reader->roads);
    g_clear_pointer(&reader->scenery, ow_scenery_reader_finish);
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
ow_oneway_read(OwInput *input, OwNetwork *network, gboolean wants_scenery)
{
    OwOnewayReader *reader = ow_oneway_reader_new(input, network);

    reader->wants_scenery = wants_scenery;
    ow_xml_read(input, ow_oneway_reader_open, ow_oneway_reader_close, reader);
    ow_oneway_reader_finish(reader);
}
