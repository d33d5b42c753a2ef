#include "formats/read/graphml/graphml-edges.h"

#include "formats/read/finish/pairing.h"
#include "formats/read/import/directions.h"
#include "formats/read/import/units.h"
#include "formats/read/tags/classes.h"

/* What a link has in the direction column. */
typedef struct {
    guint road, code;
    gboolean is_judged; /* by OpenStreetMap's tags, which have given it a direction already */
} Coded;

struct OwGraphmlEdges {
    OwImport *import;
    const char *keys[OW_N_COLUMN_ROLES]; /* their names, or NULL */
    OwOsmTags *tags;
    OwClasses *classes;
    GPtrArray *class_keys;    /* the names of those that may give a class or a speed */
    OwDirections *directions; /* NULL if there is no key for them */
    GArray *coded;
    gboolean overrules_tags; /* the codes are the user's, or not OpenStreetMap's */
    gboolean needs_codes;    /* some link has nothing else to go by */
    guint n_unsure;          /* one-way links whose ends may be in either order */
};

/* The key that the user has given by name or number; NULL for none. */
static const char *
find_chosen_key(OwImport *import, const GPtrArray *keys, const char *chosen)
{
    guint64 number;

    if (!*chosen)
        return NULL;
    for (guint i = 0; i < keys->len; i++)
        if (g_ascii_strcasecmp(keys->pdata[i], chosen) == 0)
            return keys->pdata[i];
    if (keys->len > 0 && g_ascii_string_to_unsigned(chosen, 10, 1, keys->len, &number, NULL))
        return keys->pdata[number - 1];
    ow_input_fail(import->input, 0, _("the edges have no data called “%s”"), chosen);
    return NULL;
}

static const char *
find_direction_key(const OwImport *import, const GPtrArray *keys)
{
    /* In a plain graph, names as vague as "direction" may mean anything. */
    guint least = import->is_map ? OW_NONE : ow_direction_column_rank("direction");
    const char *best = NULL;

    for (guint i = 0; i < keys->len; i++) {
        guint rank = ow_direction_column_rank(keys->pdata[i]);

        if (rank < least) {
            least = rank;
            best = keys->pdata[i];
        }
    }
    return best;
}

OwGraphmlEdges *
ow_graphml_edges_new(OwImport *import, const GPtrArray *keys)
{
    const OwOpenOptions *options = import->options;
    OwGraphmlEdges *self = g_new(OwGraphmlEdges, 1);

    *self = (OwGraphmlEdges){
        .import = import,
        .keys = {[OW_COLUMN_FROM] = "from",
                 [OW_COLUMN_TO] = "to",
                 [OW_COLUMN_DIRECTION] = find_direction_key(import, keys),
                 [OW_COLUMN_LENGTH] = "length",
                 [OW_COLUMN_GEOMETRY] = "geometry"},
        .tags = ow_osm_tags_new(),
        .classes = ow_classes_new(0, TRUE),
        .class_keys = g_ptr_array_new_with_free_func(g_free),
        .coded = g_array_new(FALSE, FALSE, sizeof(Coded)),
    };
    for (guint i = 0; i < keys->len; i++)
        if (ow_classes_want(self->classes, keys->pdata[i]))
            g_ptr_array_add(self->class_keys, g_strdup(keys->pdata[i]));
    for (guint role = 0; role < OW_N_COLUMN_ROLES; role++)
        if (options->columns[role])
            self->keys[role] = find_chosen_key(import, keys, options->columns[role]);

    const char *direction = self->keys[OW_COLUMN_DIRECTION], *length = self->keys[OW_COLUMN_LENGTH];
    if (direction) {
        self->directions = ow_directions_new(direction);
        self->overrules_tags =
            options->direction_values || g_ascii_strcasecmp(direction, "oneway") != 0;
    }
    import->length_unit = length ? ow_unit_from_heading(length) : 0;
    import->has_loose_unit = import->length_unit == 0 && options->length_unit;
    return self;
}

static const char *
get(const OwGraphmlEdges *self, const OwGraphmlItem *item, OwColumnRole role)
{
    return ow_graphml_get_stated(item, self->keys[role]);
}

static gboolean
is_chosen(const OwGraphmlEdges *self, OwColumnRole role)
{
    return self->import->options->columns[role] != NULL;
}

static gboolean
says(const OwGraphmlItem *item, const char *name, const char *word)
{
    const char *value = ow_graphml_get(item, name);

    return value && g_ascii_strcasecmp(value, word) == 0;
}

/* The id of the edge's first way, or else its own; for the caller to free. May be NULL. */
static char *
make_id(const OwGraphmlEdges *self, const OwGraphmlItem *item)
{
    const char *osmid = ow_graphml_get(item, "osmid");

    if (is_chosen(self, OW_COLUMN_ID))
        return g_strdup(get(self, item, OW_COLUMN_ID));
    if (!osmid)
        return g_strdup(ow_graphml_get(item, " id"));
    osmid += *osmid == '[';
    return g_strndup(osmid, strcspn(osmid, ",]"));
}

/* An undirected graph lists an edge's ends in any order, so OSMnx keeps the true one as data.
 * Returns whether the order is known. */
static gboolean
find_ends(const OwGraphmlEdges *self, const OwGraphmlItem *item, gboolean is_arc, guint ends[2])
{
    const char *source = ow_graphml_get(item, " source"), *target = ow_graphml_get(item, " target");
    const char *from = get(self, item, OW_COLUMN_FROM), *to = get(self, item, OW_COLUMN_TO);
    gboolean is_stated = from && to &&
                         (is_chosen(self, OW_COLUMN_FROM) || is_chosen(self, OW_COLUMN_TO) ||
                          (!is_arc && (self->import->is_map || self->directions) &&
                           ((strcmp(from, source) == 0 && strcmp(to, target) == 0) ||
                            (strcmp(from, target) == 0 && strcmp(to, source) == 0))));

    ends[0] = ow_import_node(self->import, item->line, is_stated ? from : source);
    ends[1] = ow_import_node(self->import, item->line, is_stated ? to : target);
    return is_stated || is_arc;
}

/* Makes the item's shape that of a WKT line, with all its parts. Returns whether there is one. */
static gboolean
read_line(const OwGraphmlItem *item, const char *wkt)
{
    if (!wkt || !strchr(wkt, '('))
        return FALSE;

    g_autofree char *points = g_strdelimit(g_strdup(strchr(wkt, '(')), "()", ' ');
    ow_parse_points(item->input, item->line, points, ',', g_array_set_size(item->shape, 0));
    return item->shape->len > 0;
}

static gboolean
is_drawn_backward(const OwNetwork *network, const guint ends[2], const GArray *line)
{
    OwPoint from = network->nodes[ends[0]].at, to = network->nodes[ends[1]].at;
    OwPoint first = g_array_index(line, OwPoint, 0),
            last = g_array_index(line, OwPoint, line->len - 1);

    return ow_point_distance(first, to) + ow_point_distance(last, from) <
           ow_point_distance(first, from) + ow_point_distance(last, to);
}

static void
reverse(GArray *line)
{
    OwPoint *points = (OwPoint *)line->data;

    for (guint i = 0; i < line->len / 2; i++)
        OW_SWAP(OwPoint, points[i], points[line->len - 1 - i]);
}

/* How the edge runs by its own form, without tags or codes. */
static OwWay
plain_way_of(const OwImport *import, const OwGraphmlItem *item, gboolean is_arc)
{
    const char *arrows = ow_graphml_get(item, " arrows");

    if (import->is_map)
        return is_arc ? OW_FORWARD : OW_BOTH;
    if (arrows)
        return ow_find_word(ow_way_words, arrows);
    return is_arc ? OW_FORWARD : OW_OPEN;
}

/* How the edge runs, given how its tags say that its way does; OW_OPEN if it is to be left out. */
static OwWay
tagged_way_of(const OwGraphmlItem *item, gboolean is_arc, const char *oneway, OwWay tagged)
{
    if (tagged == OW_BOTH)
        return is_arc && !oneway ? OW_FORWARD : OW_BOTH;

    /* OSMnx adds an arc against a way that it takes for two-way, and copies the tags unchanged. */
    if (says(item, "reversed", "True") && says(item, "oneway", "False"))
        return is_arc ? OW_OPEN : ow_direction_reverse(tagged);
    return tagged;
}

static void
add_code(OwGraphmlEdges *self, const OwGraphmlItem *item, const char *text, gboolean is_judged)
{
    static const char *const osm_words[] = {"yes",     "true",       "1",           "1.0", "no",
                                            "false",   "0",          "0.0",         "-1",  "-1.0",
                                            "reverse", "reversible", "alternating", NULL};
    Coded coded = {self->import->network->n_roads - 1,
                   ow_directions_add(self->directions, text, item->line), is_judged};

    g_array_append_val(self->coded, coded);
    self->overrules_tags |= text && ow_find_word(osm_words, text) == OW_NONE;
    self->needs_codes |= text && !is_judged;
}

/* The verdict of OpenStreetMap's tags if the edge has them, and else the edge as it stands. */
static OwOsmVerdict
judge(OwGraphmlEdges *self, const OwGraphmlItem *item, gboolean is_arc, const char *id,
      gboolean *is_judged)
{
    OwImport *import = self->import;

    ow_graphml_get_tags(item, self->tags);
    *is_judged = ow_osm_tags_are_osm(self->tags) ||
                 (import->is_map && ow_graphml_get_stated(item, "highway"));
    if (*is_judged) {
        import->is_map = TRUE;
        return ow_import_judge_way(import, self->tags, id);
    }
    return (OwOsmVerdict){
        .is_road = TRUE,
        .way = plain_way_of(import, item, is_arc),
        .is_fixed = says(item, "junction", "roundabout") || says(item, "junction", "circular"),
    };
}

void
ow_graphml_edges_add(OwGraphmlEdges *self, const OwGraphmlItem *item, gboolean is_arc)
{
    OwImport *import = self->import;
    g_autofree char *id = make_id(self, item);
    const char *code = get(self, item, OW_COLUMN_DIRECTION);
    gboolean is_judged;
    OwOsmVerdict verdict = judge(self, item, is_arc, id, &is_judged);

    /* A list is of ways that OSMnx merged, and its arc stands as it is. */
    code = code && *code == '[' ? NULL : code;
    if (is_judged && verdict.is_road) {
        verdict.way = tagged_way_of(item, is_arc, code, verdict.way);
        verdict.is_road = verdict.way != OW_OPEN;
    }
    if (!verdict.is_road)
        return;

    for (guint i = 0; i < self->class_keys->len; i++)
        ow_classes_offer(self->classes, self->class_keys->pdata[i],
                         ow_graphml_get(item, self->class_keys->pdata[i]));
    ow_classes_take(self->classes, &verdict, is_judged);

    guint ends[2];
    gboolean knows_order = find_ends(self, item, is_arc, ends);
    gboolean has_line = read_line(item, get(self, item, OW_COLUMN_GEOMETRY));
    if (has_line && is_drawn_backward(import->network, ends, item->shape)) {
        if (knows_order || !import->is_map)
            reverse(item->shape);
        else
            OW_SWAP(guint, ends[0], ends[1]);
    }

    OwRoad *road = ow_import_link(import, item->line, id, ends[0], ends[1], verdict.way);
    road->name =
        ow_import_name(import, is_chosen(self, OW_COLUMN_NAME) ? get(self, item, OW_COLUMN_NAME)
                                                               : ow_graphml_get_name(item));
    if (!road->name && !is_chosen(self, OW_COLUMN_NAME))
        road->name = verdict.name;
    road->length = ow_graphml_get_number(item, self->keys[OW_COLUMN_LENGTH], 0, OW_MAX_AMOUNT);
    road->is_fixed = verdict.is_fixed;
    road->is_main = verdict.is_main;
    road->speed = verdict.speed;
    road->supply = verdict.supply;
    if (has_line)
        ow_import_shape(import, (OwPoint *)item->shape->data, item->shape->len);
    else
        ow_network_set_bends(import->network, import->network->n_roads - 1,
                             (OwPoint *)item->shape->data, item->shape->len);
    if (self->directions)
        add_code(self, item, code, is_judged);
    if (import->is_map) {
        ow_import_set_way_id(import, ow_graphml_get(item, "osmid"));
        import->pairs_links |= is_arc && !code;
        self->n_unsure += !knows_order && !has_line && ow_way_is_directed(verdict.way);
    }
}

static void
apply_codes(OwGraphmlEdges *self)
{
    for (guint i = 0; i < self->coded->len; i++) {
        const Coded *coded = &g_array_index(self->coded, Coded, i);
        OwWay way = ow_directions_get(self->directions, coded->code);

        if (way != OW_OPEN && (self->overrules_tags || !coded->is_judged))
            ow_directions_apply(&self->import->network->roads[coded->road], way);
    }
}

void
ow_graphml_edges_finish(OwGraphmlEdges *self)
{
    OwImport *import = self->import;

    if (self->coded->len > 0 && (self->overrules_tags || self->needs_codes) &&
        !ow_input_has_failed(import->input) && ow_directions_decide(self->directions, import))
        apply_codes(self);
    if (self->n_unsure > 0)
        ow_import_note(import,
                       ngettext("%'u one-way road is an undirected edge, and was taken to run from "
                                "its source to its target.",
                                "%'u one-way roads are undirected edges, and were taken to run "
                                "from source to target.",
                                self->n_unsure),
                       self->n_unsure);
    ow_classes_note(self->classes, import);
    ow_classes_free(self->classes);
    g_ptr_array_unref(self->class_keys);
    g_clear_pointer(&self->directions, ow_directions_free);
    g_array_unref(self->coded);
    ow_osm_tags_free(self->tags);
    g_free(self);
}
