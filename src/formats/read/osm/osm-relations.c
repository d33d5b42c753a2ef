#include "formats/read/osm/osm-relations.h"

typedef enum { FROM, VIA, TO, N_ROLES } Role;

static const char *const role_words[] = {"from", "via", "to", NULL};

typedef struct {
    gint64 id;
    OwOsmType type;
    Role role;
} Member;

/* Any relation is remembered, since it may be a newer version of a restriction. */
typedef struct {
    gint64 id;
    guint rank; /* of those with one id the highest holds, and the first of equals */
    guint first, n_members;
    gboolean is_restriction;
    OwOsmTurnRule rule;
} Relation;

struct OwOsmRelations {
    GArray *relations;
    GArray *members; /* of the restrictions, and then of the relation being read */
    guint n_members_kept;
};

typedef enum { TAKEN, NOT_FOR_CARS, CONDITIONAL, VIA_WAY, OFF_MAP, UNCLEAR, N_FATES } Fate;

/* The roads on which restrictions are laid. */
typedef struct {
    OwImport *import;
    const OwWays *ways;
    OwGraph *graph;
    GHashTable *lines; /* from the ids of ways to indices */
    GArray *roads[N_ROLES];
} Map;

OwOsmRelations *
ow_osm_relations_new(void)
{
    OwOsmRelations *self = g_new0(OwOsmRelations, 1);

    self->relations = g_array_new(FALSE, FALSE, sizeof(Relation));
    self->members = g_array_new(FALSE, FALSE, sizeof(Member));
    return self;
}

void
ow_osm_relations_free(OwOsmRelations *relations)
{
    g_array_unref(relations->relations);
    g_array_unref(relations->members);
    g_free(relations);
}

gboolean
ow_osm_role_is_of_turn(const char *role)
{
    return role && g_strv_contains(role_words, role);
}

void
ow_osm_relations_add_member(OwOsmRelations *relations, OwOsmType type, gint64 id, const char *role)
{
    for (Role known = FROM; known < N_ROLES; known++)
        if (g_strcmp0(role, role_words[known]) == 0)
            g_array_append_vals(relations->members, &(Member){id, type, known}, 1);
}

void
ow_osm_relations_end(OwOsmRelations *relations, gint64 id, guint version, const OwOsmTags *tags)
{
    Relation relation = {.id = id, .first = relations->n_members_kept};

    if (tags && ow_osm_tags_are_restriction(tags)) {
        relation.is_restriction = TRUE;
        relation.rule = ow_osm_tags_get_turn_rule(tags);
        relation.n_members = relations->members->len - relation.first;
        relations->n_members_kept = relations->members->len;
    }

    /* Overpass may repeat a relation without its tags or members. */
    relation.rank = 3 * version + relation.is_restriction + (relation.n_members > 0);
    g_array_append_val(relations->relations, relation);
    g_array_set_size(relations->members, relations->n_members_kept);
}

static gint
compare_relations(gconstpointer a, gconstpointer b)
{
    const Relation *one = a, *other = b;

    if (one->id != other->id)
        return one->id < other->id ? -1 : 1;
    return (one->rank < other->rank) - (one->rank > other->rank);
}

/* Leaves the restrictions that hold, by id, so that the order of the file makes no difference. */
static void
keep_restrictions(GArray *relations)
{
    guint n = 0;
    gint64 last = 0;

    g_array_sort(relations, compare_relations); /* stable */
    for (guint i = 0; i < relations->len; i++) {
        Relation relation = g_array_index(relations, Relation, i);

        if (relation.is_restriction && (i == 0 || relation.id != last))
            g_array_index(relations, Relation, n++) = relation;
        last = relation.id;
    }
    g_array_set_size(relations, n);
}

static guint
find_id(GHashTable *indices, gint64 id)
{
    char text[24];

    g_snprintf(text, sizeof text, "%" G_GINT64_FORMAT, id);
    return ow_id_table_find(indices, text);
}

/* Adds to the roads of a member's role the one of its way at @via. A way should end there; if it
 * passes through, only its being one-way can tell which half is meant. */
static Fate
add_road(Map *map, const Member *member, guint via)
{
    guint index = find_id(map->lines, member->id), found = OW_NONE, n_found = 0, any = OW_NONE;

    if (index == OW_NONE)
        return OFF_MAP;

    const OwLine *line = &g_array_index(map->ways->lines, OwLine, index);
    OwWay permitted = member->role == FROM ? OW_BACKWARD : OW_FORWARD; /* as seen from @via */

    OW_FOR_ARCS (map->graph, via, arc) {
        guint road = ow_arc_edge(arc);

        if (road < line->first_road || road >= line->first_road + line->n_roads)
            continue;
        any = road;
        if (road != found && (line->way == OW_BOTH || ow_arc_direction(arc) == permitted)) {
            found = road;
            n_found++;
        }
    }
    if (any == OW_NONE)
        return OFF_MAP;
    if (n_found > 1)
        return UNCLEAR;
    g_array_append_vals(map->roads[member->role], n_found == 1 ? &found : &any, 1);
    return TAKEN;
}

static gboolean
has_road(const GArray *roads, guint road)
{
    for (guint i = 0; i < roads->len; i++)
        if (g_array_index(roads, guint, i) == road)
            return TRUE;
    return FALSE;
}

static void
add_bans(Map *map, OwOsmTurnRule rule, guint via)
{
    guint n_bans = 0;

    for (guint i = 0; i < map->roads[FROM]->len; i++) {
        OW_FOR_ARCS (map->graph, via, arc) {
            guint from = g_array_index(map->roads[FROM], guint, i), to = ow_arc_edge(arc);

            if (has_road(map->roads[TO], to) != (rule == OW_OSM_TURN_NO))
                continue;
            if (n_bans++ == 0)
                ow_import_ban(map->import, from, via, to);
            else
                ow_import_ban_also(map->import, from, via, to);
        }
    }
}

static Fate
apply_restriction(Map *map, const Relation *relation, const GArray *members)
{
    enum { MOST_AT_JUNCTION = 64 }; /* bounds the bans that one relation can make */
    guint stop = relation->first + relation->n_members, n_of[N_ROLES] = {0}, via = OW_NONE;

    if (relation->rule == OW_OSM_TURN_NOT_FOR_CARS)
        return NOT_FOR_CARS;
    if (relation->rule == OW_OSM_TURN_CONDITIONAL)
        return CONDITIONAL;
    for (guint i = relation->first; i < stop; i++) {
        const Member *member = &g_array_index(members, Member, i);

        if (member->role == VIA && member->type == OW_OSM_WAY)
            return VIA_WAY;
        if (member->type != (member->role == VIA ? OW_OSM_NODE : OW_OSM_WAY))
            return UNCLEAR;
        if (member->role == VIA)
            via = find_id(map->import->nodes, member->id);
        n_of[member->role]++;
    }
    if (relation->rule == OW_OSM_TURN_UNKNOWN || n_of[FROM] == 0 || n_of[VIA] != 1 || n_of[TO] == 0)
        return UNCLEAR;
    if (via == OW_NONE)
        return OFF_MAP;
    if (MAX(relation->n_members, ow_groups_size(&map->graph->out, via)) > MOST_AT_JUNCTION)
        return UNCLEAR;

    g_array_set_size(map->roads[FROM], 0);
    g_array_set_size(map->roads[TO], 0);
    for (guint i = relation->first; i < stop; i++) {
        const Member *member = &g_array_index(members, Member, i);

        if (member->role != VIA && add_road(map, member, via) == UNCLEAR)
            return UNCLEAR;
    }
    if (map->roads[FROM]->len == 0 || map->roads[TO]->len == 0)
        return OFF_MAP;
    add_bans(map, relation->rule, via);
    return TAKEN;
}

static void
add_notes(OwImport *import, const guint n_of[N_FATES])
{
    guint n;

    if ((n = n_of[VIA_WAY]) > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u turn restriction that spans several intersections.",
                                "Ignored %'u turn restrictions that span several intersections.",
                                n),
                       n);
    if ((n = n_of[CONDITIONAL]) > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u conditional turn restriction.",
                                "Ignored %'u conditional turn restrictions.", n),
                       n);
    if ((n = n_of[NOT_FOR_CARS]) > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u turn restriction that does not apply to cars.",
                                "Ignored %'u turn restrictions that do not apply to cars.", n),
                       n);
    if ((n = n_of[OFF_MAP]) > 0)
        ow_import_note(
            import,
            ngettext("Ignored %'u turn restriction whose roads do not meet on this map.",
                     "Ignored %'u turn restrictions whose roads do not meet on this map.", n),
            n);
    if ((n = n_of[UNCLEAR]) > 0)
        ow_import_note(import,
                       ngettext("Ignored %'u turn restriction that is incomplete or unclear.",
                                "Ignored %'u turn restrictions that are incomplete or unclear.", n),
                       n);
}

void
ow_osm_relations_apply(OwOsmRelations *relations, const OwWays *ways, OwImport *import)
{
    keep_restrictions(relations->relations);

    guint n = relations->relations->len, n_of[N_FATES] = {0};
    if (n == 0)
        return;
    if (!import->options->turn_bans) {
        ow_import_note(
            import, ngettext("Ignored %'u turn restriction.", "Ignored %'u turn restrictions.", n),
            n);
        return;
    }

    g_autoptr(OwGraph) graph = ow_network_to_graph(import->network);
    g_autoptr(GHashTable) lines = ow_id_table_new();
    g_autoptr(GArray) from = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) to = g_array_new(FALSE, FALSE, sizeof(guint));
    Map map = {import, ways, graph, lines, {[FROM] = from, [TO] = to}};

    for (guint i = 0; i < ways->lines->len; i++)
        ow_id_table_add(lines, g_array_index(ways->lines, OwLine, i).id, i);
    for (guint i = 0; i < n; i++)
        n_of[apply_restriction(&map, &g_array_index(relations->relations, Relation, i),
                               relations->members)]++;
    add_notes(import, n_of);
}
