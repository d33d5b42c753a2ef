#include "formats/read/osm/osm-objects.h"

#include "formats/read/import/ways.h"
#include "formats/read/tags/scenery-tags.h"

OwOsmObjects *
ow_osm_objects_new(GArray *nodes)
{
    OwOsmObjects *self = g_new(OwOsmObjects, 1);

    *self = (OwOsmObjects){
        .nodes = g_array_ref(nodes),
        .places = g_array_new(FALSE, FALSE, sizeof(OwOsmObject)),
        .ways = g_array_new(FALSE, FALSE, sizeof(OwOsmObject)),
        .relations = g_array_new(FALSE, FALSE, sizeof(OwOsmObject)),
        .references = g_array_new(FALSE, FALSE, sizeof(gint64)),
        .positions = g_array_new(FALSE, FALSE, sizeof(OwPoint)),
        .members = g_array_new(FALSE, FALSE, sizeof(OwOsmMember)),
        .names = g_string_chunk_new(1 << 12),
        .name = g_string_new(NULL),
    };
    return self;
}

void
ow_osm_objects_free(OwOsmObjects *objects)
{
    GArray *arrays[] = {objects->nodes,     objects->places,     objects->ways,
                        objects->relations, objects->references, objects->positions,
                        objects->members};

    for (guint i = 0; i < G_N_ELEMENTS(arrays); i++)
        g_array_unref(arrays[i]);
    g_string_chunk_free(objects->names);
    g_string_free(objects->name, TRUE);
    g_free(objects);
}

static void
append(OwOsmObjects *self, GArray *array, gconstpointer elements, guint n)
{
    self->is_too_large |= n > OW_MAX_POINTS - array->len;
    if (!self->is_too_large)
        g_array_append_vals(array, elements, n);
}

void
ow_osm_objects_add_fault(OwOsmObjects *objects)
{
    if (objects)
        objects->n_faults++;
}

void
ow_osm_objects_add_tag(OwOsmObjects *objects, const char *key, const char *value)
{
    if (strcmp(key, "name") == 0)
        g_string_assign(objects->name, value);
    else
        objects->traits |= ow_scenery_judge_tag(key, value);
}

void
ow_osm_objects_add_member(OwOsmObjects *objects, gint64 way, const char *role)
{
    OwOsmMember member = {way, {objects->positions->len, 0}, g_strcmp0(role, "inner") == 0};

    objects->skips_member = !member.is_inner && role && *role && strcmp(role, "outer") != 0;
    if (!objects->skips_member)
        append(objects, objects->members, &member, 1);
}

void
ow_osm_objects_add_position(OwOsmObjects *objects, OwPoint degrees)
{
    if (objects->skips_member)
        return;
    append(objects, objects->positions, &degrees, 1);
    if (objects->members->len > objects->first_member)
        g_array_index(objects->members, OwOsmMember, objects->members->len - 1).positions.n++;
}

static OwOsmObject
describe(OwOsmObjects *self, gint64 id, guint version, gboolean is_deleted)
{
    OwOsmObject object = {.id = id, .version = version, .traits = is_deleted ? 0 : self->traits};

    if (object.traits & OW_TRAIT_UNDERGROUND)
        object.traits &= ~(OW_TRAITS_OF_AREAS | OW_TRAITS_OF_LINES);
    if (object.traits & OW_TRAITS_OF_NAMES && *g_strstrip(self->name->str))
        object.name = g_string_chunk_insert(self->names, self->name->str);
    return object;
}

static void
end_object(OwOsmObjects *self)
{
    self->traits = 0;
    self->skips_member = FALSE;
    g_string_truncate(self->name, 0);
    self->first_position = self->positions->len;
    self->first_member = self->members->len;
}

void
ow_osm_objects_end_node(OwOsmObjects *objects, gint64 id, guint version)
{
    OwOsmObject place = describe(objects, id, version, FALSE);

    if (place.name)
        append(objects, objects->places, &place, 1);
    end_object(objects);
}

void
ow_osm_objects_end_way(OwOsmObjects *objects, gint64 id, guint version, gboolean is_deleted,
                       const gint64 *references, guint n_references)
{
    OwOsmObject way = describe(objects, id, version, is_deleted);

    way.is_located = objects->positions->len - objects->first_position == n_references;
    way.span = (OwOsmSpan){way.is_located ? objects->first_position : objects->references->len,
                           is_deleted ? 0 : n_references};
    if (!way.is_located)
        append(objects, objects->references, references, way.span.n);
    append(objects, objects->ways, &way, 1);
    end_object(objects);
}

void
ow_osm_objects_end_relation(OwOsmObjects *objects, gint64 id, guint version, gboolean is_deleted)
{
    OwOsmObject relation = describe(objects, id, version, is_deleted);

    if (!(relation.traits & OW_TRAIT_MULTIPOLYGON)) {
        g_array_set_size(objects->members, objects->first_member);
        g_array_set_size(objects->positions, objects->first_position);
    }
    relation.span =
        (OwOsmSpan){objects->first_member, objects->members->len - objects->first_member};
    append(objects, objects->relations, &relation, 1);
    end_object(objects);
}

static gint
compare_ids(gconstpointer a, gconstpointer b)
{
    const OwOsmObject *one = a, *other = b;

    return (one->id > other->id) - (one->id < other->id);
}

static void
settle(GArray *objects)
{
    OwOsmObject *object = (OwOsmObject *)objects->data;
    guint n = 1;

    while (n < objects->len && object[n - 1].id < object[n].id)
        n++;
    if (n >= objects->len)
        return;

    g_array_sort(objects, compare_ids); /* stable */
    n = 1;
    for (guint i = 1; i < objects->len; i++) {
        OwOsmObject *last = &object[n - 1];

        if (object[i].id != last->id) {
            object[n++] = object[i];
        } else if (object[i].version > last->version) {
            *last = object[i];
        } else if (object[i].version == last->version) {
            /* Overpass repeats an object, once without its tags or once without its nodes. */
            OwOsmObject tagged = last->traits ? *last : object[i];

            if (last->span.n == 0)
                *last = object[i];
            last->traits = tagged.traits;
            last->name = tagged.name;
        }
    }
    g_array_set_size(objects, n);
}

void
ow_osm_objects_settle(OwOsmObjects *objects)
{
    settle(objects->places);
    settle(objects->ways);
    settle(objects->relations);
}

OwOsmObject *
ow_osm_objects_find_way(const OwOsmObjects *objects, gint64 id)
{
    guint index;

    return g_array_binary_search(objects->ways, &(OwOsmObject){.id = id}, compare_ids, &index)
               ? &g_array_index(objects->ways, OwOsmObject, index)
               : NULL;
}
