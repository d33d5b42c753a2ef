#include "formats/read/tags/osm-tags.h"

#include "formats/read/tags/lanes.h"
#include "model/supply.h"

/* The keys about vehicles come in fours, from the most particular to the most general. */
enum { N_VEHICLE_KINDS = 4 };

typedef enum {
    ACCESS,
    ACCESS_FORWARD = ACCESS + N_VEHICLE_KINDS,
    ACCESS_BACKWARD = ACCESS_FORWARD + N_VEHICLE_KINDS,
    ONEWAY = ACCESS_BACKWARD + N_VEHICLE_KINDS,
    RESTRICTION = ONEWAY + N_VEHICLE_KINDS,
    HIGHWAY = RESTRICTION + N_VEHICLE_KINDS,
    NAME,
    REF,
    JUNCTION,
    AREA,
    TYPE,
    BARRIER,
    LOCKED,
    BRIDGE,
    TUNNEL,
    LAYER,
    MAXSPEED,
    LANES,
    LANES_FORWARD,
    LANES_BACKWARD,
    EXCEPT,
    OTHER_RESTRICTION, /* for another kind of vehicle */
    TIMED,             /* any rule for cars that holds only at times */
    OTHER_TAGS,        /* never stored */
    N_KEYS
} Key;

/* Parts the values of ways that were joined end to end. */
#define NEXT_WAY "\x1f"

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

struct OwOsmTags {
    GString *text;        /* the values, each with its NUL, after one byte that is not used */
    gsize start[N_KEYS];  /* of each value in the text; 0 if it is absent */
    GHashTable *supplies; /* the pool for the verdicts */
};

OwOsmTags *
ow_osm_tags_new(void)
{
    OwOsmTags *tags = g_new0(OwOsmTags, 1);

    tags->text = g_string_new(" ");
    tags->supplies = ow_supply_pool_new();
    return tags;
}

void
ow_osm_tags_free(OwOsmTags *tags)
{
    g_string_free(tags->text, TRUE);
    g_hash_table_unref(tags->supplies);
    g_free(tags);
}

void
ow_osm_tags_clear(OwOsmTags *tags)
{
    if (tags->text->len > 1) {
        g_string_truncate(tags->text, 1);
        memset(tags->start, 0, sizeof tags->start);
    }
}

/* Moves @key past @word, and the separator after it, if it starts with that word. */
static inline gboolean
skip_word(const char **key, const char *word)
{
    const char *at = *key;

    for (; *word; at++, word++)
        if (*at != *word && *at != *word - 'a' + 'A')
            return FALSE;
    if (*at && *at != ':' && *at != '_')
        return FALSE;
    *key = at + (*at != '\0');
    return TRUE;
}

/* Returns the kind's place among its four keys. */
static guint
skip_vehicle_kind(const char **key)
{
    const char *at = *key;

    if (skip_word(key, "motorcar"))
        return 0;
    /* A shapefile cuts the key to ten characters. */
    if (skip_word(&at, "motor") && (skip_word(&at, "vehicle") || skip_word(&at, "vehi"))) {
        *key = at;
        return 1;
    }
    return skip_word(key, "vehicle") ? 2 : 3;
}

static Key
find_vehicle_key(const char *key)
{
    const char *start = key;
    Key first = skip_word(&key, "oneway")        ? ONEWAY
                : skip_word(&key, "restriction") ? RESTRICTION
                                                 : ACCESS;

    if (first == ACCESS)
        skip_word(&key, "access");

    guint kind = skip_vehicle_kind(&key);
    if (key == start)
        return N_KEYS;
    if (first == ACCESS)
        first = skip_word(&key, "forward")    ? ACCESS_FORWARD
                : skip_word(&key, "backward") ? ACCESS_BACKWARD
                                              : ACCESS;
    if (!*key)
        return first + kind;
    if (skip_word(&key, "conditional"))
        return TIMED;
    return first == RESTRICTION ? OTHER_RESTRICTION : N_KEYS;
}

/* @key is what follows "lanes". */
static Key
find_lanes_key(const char *key)
{
    Key found = skip_word(&key, "forward") || skip_word(&key, "forw")    ? LANES_FORWARD
                : skip_word(&key, "backward") || skip_word(&key, "back") ? LANES_BACKWARD
                                                                         : LANES;

    return *key ? N_KEYS : found;
}

/* N_KEYS if it does not matter. Most keys do not, and are turned away by their first letters. */
static Key
find_key(const char *key)
{
    static const struct {
        const char *text;
        Key key;
    } plain[] = {
        {"highway", HIGHWAY},   {"name", NAME},     {"ref", REF},
        {"junction", JUNCTION}, {"area", AREA},     {"type", TYPE},
        {"barrier", BARRIER},   {"locked", LOCKED}, {"bridge", BRIDGE},
        {"tunnel", TUNNEL},     {"layer", LAYER},   {"other_tags", OTHER_TAGS},
        {"hour_on", TIMED},     {"day_on", TIMED},  {"maxspeed", MAXSPEED},
        {"except", EXCEPT},
    };
    const int lower_case = 'a' - 'A', initial = *key | lower_case;

    for (guint i = 0; i < G_N_ELEMENTS(plain); i++)
        if (initial == plain[i].text[0] && (key[1] | lower_case) == plain[i].text[1] &&
            g_ascii_strcasecmp(key, plain[i].text) == 0)
            return plain[i].key;
    return skip_word(&key, "lanes") ? find_lanes_key(key) : find_vehicle_key(key);
}

gboolean
ow_osm_key_matters(const char *key)
{
    return find_key(key) != N_KEYS;
}

/* Appends the quoted text at @at to @text, and returns what follows it. */
static const char *
unquote(const char *at, GString *text)
{
    char quote = *at++;

    for (; *at && *at != quote; at++) {
        at += *at == '\\' && at[1];
        g_string_append_c(text, *at);
    }
    return at + (*at != '\0');
}

static void
append_list(GString *text, const char *list)
{
    for (guint n = 0; *(list += strspn(list, "[], ")); n++) {
        gsize length = strcspn(list, ",]");

        if (n > 0)
            g_string_append(text, NEXT_WAY);
        if (*list == '\'' || *list == '"') {
            list = unquote(list, text);
        } else {
            g_string_append_len(text, list, (gssize)length);
            list += length;
        }
    }
}

static void
store(OwOsmTags *self, Key key, const char *value)
{
    if (key >= OTHER_TAGS || self->start[key])
        return;
    while (g_ascii_isspace(*value))
        value++;

    gsize length = strlen(value);
    while (length > 0 && g_ascii_isspace(value[length - 1]))
        length--;
    if (length == 0 || strcmp(value, "nan") == 0 || strcmp(value, "None") == 0)
        return;
    self->start[key] = self->text->len;
    if (*value == '[' && key != NAME && key != REF)
        append_list(self->text, value);
    else
        g_string_append_len(self->text, value, (gssize)length);
    g_string_append_c(self->text, '\0');
}

/* Reads "key"=>"value","key"=>"value", or the JSON object that GDAL writes on request. */
static void
store_other_tags(OwOsmTags *self, const char *at)
{
    g_autoptr(GString) key = g_string_new(NULL);
    g_autoptr(GString) value = g_string_new(NULL);

    while ((at = strchr(at, '"'))) {
        at = unquote(at, g_string_truncate(key, 0));
        at += strspn(at, " =>:");
        if (*at == '"') {
            at = unquote(at, g_string_truncate(value, 0));
            store(self, find_key(key->str), value->str);
        }
    }
}

void
ow_osm_tags_add(OwOsmTags *tags, const char *key, const char *value)
{
    Key found = value ? find_key(key) : N_KEYS;

    if (found == OTHER_TAGS)
        store_other_tags(tags, value);
    else
        store(tags, found, value);
}

static const char *
get(const OwOsmTags *self, Key key)
{
    return self->start[key] ? self->text->str + self->start[key] : NULL;
}

/* The most particular of the four keys from @first that is present. */
static const char *
get_for_cars(const OwOsmTags *self, Key first)
{
    for (Key key = first; key < first + N_VEHICLE_KINDS; key++)
        if (self->start[key])
            return get(self, key);
    return NULL;
}

static gboolean
is_among(const char *text, gsize length, const char *const *words)
{
    for (; length > 0 && *text == ' '; length--)
        text++;
    while (length > 0 && text[length - 1] == ' ')
        length--;
    for (; *words; words++)
        if (g_ascii_strncasecmp(text, *words, length) == 0 && !(*words)[length])
            return TRUE;
    return FALSE;
}

/* Whether the value of one of the joined ways passes @test. */
static gboolean
any_way(const char *value, gboolean (*test)(const char *, gsize, const char *const *),
        const char *const *words)
{
    while (value) {
        gsize length = strcspn(value, NEXT_WAY);

        if (test(value, length, words))
            return TRUE;
        value = value[length] ? value + length + 1 : NULL;
    }
    return FALSE;
}

static gboolean
is_not_among(const char *text, gsize length, const char *const *words)
{
    return !is_among(text, length, words);
}

static gboolean
are_all_among(const char *text, gsize length, const char *const *words)
{
    for (const char *end = text + length; text < end; text += length + 1) {
        length = strcspn(text, ";" NEXT_WAY);
        if (!is_among(text, length, words))
            return FALSE;
    }
    return TRUE;
}

#define SAYS(value, ...) any_way(value, is_among, WORDS(__VA_ARGS__))

static gboolean
bars_cars(const char *access)
{
    return any_way(access, are_all_among,
                   WORDS("no", "private", "agricultural", "forestry", "emergency", "psv", "bus"));
}

static const char *const road_classes[] = {
    "residential",   "service",      "unclassified",   "tertiary",
    "secondary",     "primary",      "living_street",  "trunk",
    "tertiary_link", "primary_link", "secondary_link", "trunk_link",
    "road",          "motorway",     "motorway_link",  NULL};

gboolean
ow_osm_tags_are_osm(const OwOsmTags *tags)
{
    const char *highway = get(tags, HIGHWAY);

    return any_way(highway, is_among, road_classes) ||
           SAYS(highway, "footway", "path", "track", "steps", "cycleway", "pedestrian", "bridleway",
                "corridor", "busway", "bus_guideway", "construction", "proposed", "platform",
                "raceway", "elevator");
}

gboolean
ow_osm_tags_are_restriction(const OwOsmTags *tags)
{
    return tags->start[TYPE] && g_str_has_prefix(get(tags, TYPE), "restriction");
}

static gboolean
is_any_among(const char *text, gsize length, const char *const *words)
{
    for (const char *end = text + length; text < end; text += length + 1) {
        length = strcspn(text, ";," NEXT_WAY);
        if (is_among(text, length, words))
            return TRUE;
    }
    return FALSE;
}

OwOsmTurnRule
ow_osm_tags_get_turn_rule(const OwOsmTags *tags)
{
    const char *rule = get_for_cars(tags, RESTRICTION);

    if (!SAYS(get(tags, TYPE), "restriction", "restriction:motorcar", "restriction:motor_vehicle",
              "restriction:vehicle") ||
        any_way(get(tags, EXCEPT), is_any_among, WORDS("motorcar", "motor_vehicle", "vehicle")) ||
        SAYS(rule, "none"))
        return OW_OSM_TURN_NOT_FOR_CARS;
    if (tags->start[TIMED] || (rule && g_str_has_suffix(rule, "_on_red")))
        return OW_OSM_TURN_CONDITIONAL;
    if (!rule)
        return tags->start[OTHER_RESTRICTION] ? OW_OSM_TURN_NOT_FOR_CARS : OW_OSM_TURN_UNKNOWN;
    return g_str_has_prefix(rule, "no_")     ? OW_OSM_TURN_NO
           : g_str_has_prefix(rule, "only_") ? OW_OSM_TURN_ONLY
                                             : OW_OSM_TURN_UNKNOWN;
}

gboolean
ow_osm_tags_block_cars(const OwOsmTags *tags)
{
    if (!tags->start[BARRIER])
        return FALSE;

    const char *access = get_for_cars(tags, ACCESS);
    if (access)
        return bars_cars(access);
    return SAYS(get(tags, LOCKED), "yes") ||
           SAYS(get(tags, BARRIER), "bollard", "block", "bus_trap", "sump_buster", "jersey_barrier",
                "planter", "chain", "fence", "cycle_barrier", "motorcycle_barrier", "stile",
                "turnstile", "kissing_gate");
}

int
ow_osm_tags_get_layer(const OwOsmTags *tags)
{
    const char *const *denials = WORDS("no", "false", "0", "f", "n");
    gint64 layer = tags->start[LAYER] ? g_ascii_strtoll(get(tags, LAYER), NULL, 10) : 0;

    if (layer != 0)
        return (int)CLAMP(layer, G_MININT8, G_MAXINT8);
    if (any_way(get(tags, BRIDGE), is_not_among, denials))
        return 1;
    return any_way(get(tags, TUNNEL), is_not_among, denials) ? -1 : 0;
}

gboolean
ow_osm_highway_is_main(const char *highway)
{
    return SAYS(highway, "motorway", "trunk", "primary", "secondary", "tertiary", "motorway_link",
                "trunk_link", "primary_link", "secondary_link", "tertiary_link");
}

/* The lowest of the limits in a value such as "50", "30 mph" or "50;30", in km/h. 0 if it has none,
 * as "signals" and "DE:urban" do not. */
static double
parse_speed(const char *value)
{
    const double km_per_mile = 1.609344, least = 1, most = 300;
    double lowest = 0;

    while (value) {
        char *unit;
        double speed = g_ascii_strtod(value, &unit);
        gsize length = strcspn(unit, ";|" NEXT_WAY);

        if (is_among(unit, length, WORDS("mph")))
            speed *= km_per_mile;
        else if (!is_among(unit, length, WORDS("", "km/h", "kmh", "kph")))
            speed = 0;
        if (speed >= least && speed <= most && (lowest == 0 || speed < lowest))
            lowest = speed;
        value = unit[length] ? unit + length + 1 : NULL;
    }
    return lowest;
}

/* In km/h; 0 where the usual one for the road's class suits it. */
static double
speed_of(const OwOsmTags *self)
{
    const char *highway = get(self, HIGHWAY);
    double limit = parse_speed(get(self, MAXSPEED));

    if (limit > 0)
        return limit;
    return SAYS(highway, "motorway")        ? 110
           : SAYS(highway, "trunk")         ? 80
           : SAYS(highway, "motorway_link") ? 60
           : SAYS(highway, "service")       ? 20
           : SAYS(highway, "living_street") ? 10
                                            : 0;
}

/* OW_CLOSED if cars may go neither way. */
static OwWay
direction_of(const OwOsmTags *self, gboolean is_one_way_by_kind)
{
    const char *oneway = get_for_cars(self, ONEWAY);
    gboolean forward = !bars_cars(get_for_cars(self, ACCESS_FORWARD)),
             backward = !bars_cars(get_for_cars(self, ACCESS_BACKWARD));

    if (SAYS(oneway, "-1", "-1.0", "reverse"))
        forward = FALSE;
    else if (SAYS(oneway, "yes", "true", "1", "1.0") ||
             (is_one_way_by_kind &&
              !SAYS(oneway, "no", "false", "0", "0.0", "reversible", "alternating")))
        backward = FALSE;
    return forward ? (backward ? OW_BOTH : OW_FORWARD) : (backward ? OW_BACKWARD : OW_CLOSED);
}

static gboolean
is_roundabout(const OwOsmTags *self)
{
    return SAYS(get(self, JUNCTION), "roundabout", "circular");
}

static const OwSupply *
supply_of(const OwOsmTags *self, OwNetwork *network, OwWay way, gboolean is_main)
{
    OwLaneTags tags = {get(self, HIGHWAY),
                       get(self, LANES),
                       {get(self, LANES_FORWARD), get(self, LANES_BACKWARD)},
                       is_roundabout(self)};
    OwSupply supply[2];

    ow_lanes_to_supply(&tags, way, is_main, supply);
    return ow_supply_is_usual(supply, is_main)
               ? NULL
               : ow_network_pool_supply(network, self->supplies, supply);
}

OwOsmVerdict
ow_import_weigh_way(OwImport *import, const OwOsmTags *tags)
{
    const char *highway = get(tags, HIGHWAY);
    OwOsmVerdict verdict = {.way = OW_CLOSED};

    if (!highway)
        return verdict;
    if (!any_way(highway, is_not_among, road_classes) && !SAYS(get(tags, AREA), "yes") &&
        !bars_cars(get_for_cars(tags, ACCESS))) {
        verdict.is_fixed = is_roundabout(tags) || SAYS(highway, "motorway");
        verdict.way = direction_of(tags, verdict.is_fixed);
    }
    verdict.use = verdict.way == OW_CLOSED   ? OW_OSM_NOT_FOR_CARS
                  : SAYS(highway, "service") ? OW_OSM_SERVICE
                                             : OW_OSM_STREET;
    if (verdict.use == OW_OSM_STREET ||
        (verdict.use == OW_OSM_SERVICE && import->options->service_roads)) {
        verdict.is_road = TRUE;
        verdict.is_main = ow_osm_highway_is_main(highway);
        verdict.speed = speed_of(tags);
        verdict.supply = supply_of(tags, import->network, verdict.way, verdict.is_main);
        verdict.is_timed = tags->start[TIMED] || SAYS(get_for_cars(tags, ONEWAY), "reversible");
        verdict.name = ow_import_name(import, get(tags, tags->start[NAME] ? NAME : REF));
        verdict.layer = ow_osm_tags_get_layer(tags);
    }
    return verdict;
}

void
ow_import_count_way(OwImport *import, const OwOsmVerdict *verdict, const char *id)
{
    import->osm.n_not_for_cars += verdict->use == OW_OSM_NOT_FOR_CARS;
    import->osm.n_service += verdict->use == OW_OSM_SERVICE && !verdict->is_road;
    import->osm.n_timed += verdict->is_timed;
    if (verdict->is_timed && id)
        g_hash_table_add(import->osm.timed_ids, g_strdup(id));
}

OwOsmVerdict
ow_import_judge_way(OwImport *import, const OwOsmTags *tags, const char *id)
{
    OwOsmVerdict verdict = ow_import_weigh_way(import, tags);

    ow_import_count_way(import, &verdict, id);
    return verdict;
}

void
ow_import_add_barrier(OwImport *import, const OwOsmTags *tags, const char *node, OwPoint at)
{
    if (ow_osm_tags_block_cars(tags)) {
        OwBarrier barrier = {node ? ow_network_keep_text(import->network, node) : NULL, at};

        g_array_append_val(import->barriers, barrier);
    }
}

/* The ids of the roads that were made from the ways with these ids. */
static GPtrArray *
find_roads_of(const OwNetwork *network, GHashTable *way_ids)
{
    GPtrArray *road_ids = g_ptr_array_new();
    g_autoptr(GString) way = g_string_new(NULL);

    for (const OwRoad *road = network->roads; road < network->roads + network->n_roads; road++) {
        g_string_truncate(g_string_assign(way, road->id), strcspn(road->id, "#~"));
        if (g_hash_table_contains(way_ids, way->str) || g_hash_table_contains(way_ids, road->id))
            g_ptr_array_add(road_ids, (char *)road->id);
    }
    if (road_ids->len == 0)
        g_clear_pointer(&road_ids, g_ptr_array_unref);
    return road_ids;
}

void
ow_import_note_verdicts(OwImport *import)
{
    guint n;

    if ((n = import->osm.n_not_for_cars) > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u path, track or private road.",
                                "Ignored %'u paths, tracks and private roads.", n),
                       n);
    if ((n = import->osm.n_service) > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u service road.", "Ignored %'u service roads.", n), n);
    if ((n = import->osm.n_absent) > 0)
        ow_import_note_roads(import, find_roads_of(import->network, import->osm.cut_ids),
                             ngettext("Cut roads at %'u point that the file lacks.",
                                      "Cut roads at %'u points that the file lacks.", n),
                             n);
    if ((n = import->osm.n_timed) > 0)
        ow_import_note_roads(
            import, find_roads_of(import->network, import->osm.timed_ids),
            ngettext("Ignored %'u rule that depends on the time of day or another condition.",
                     "Ignored %'u rules that depend on the time of day or another condition.", n),
            n);
}
