#include "formats/read/oneway/oneway-scenery.h"

#include "model/scenery-builder.h"

#define SPACES " \t\r\n"

struct OwSceneryReader {
    OwSceneryBuilder *builder;
    OwBox extent;

    /* The feature being read. */
    OwSceneryKind kind;
    char *name;
    guint line;
    OwParts *parts;
};

OwSceneryReader *
ow_scenery_reader_new(const OwXmlElement *element, OwNetwork *network)
{
    const double most = OW_MAX_COORDINATE;
    OwSceneryReader *self = g_new0(OwSceneryReader, 1);

    self->builder = ow_scenery_builder_new(network);
    self->parts = ow_parts_new();
    self->extent.min.x = ow_xml_number(element, "west", -most, most);
    self->extent.min.y = ow_xml_number(element, "south", -most, most);
    self->extent.max.x = ow_xml_number(element, "east", self->extent.min.x, most);
    self->extent.max.y = ow_xml_number(element, "north", self->extent.min.y, most);
    return self;
}

void
ow_scenery_reader_open(OwSceneryReader *reader, const OwXmlElement *element)
{
    guint kind = ow_find_word(ow_scenery_kind_words, element->name);

    if (kind == OW_NONE) {
        ow_input_fail(element->input, element->line,
                      _("<%s> does not belong here in a Oneway file"), element->name);
        return;
    }
    reader->kind = kind;
    reader->line = element->line;
    g_free(reader->name);
    reader->name =
        g_strdup(ow_scenery_kind_get_fewest_points(kind) == 1 ? ow_xml_require(element, "name")
                                                              : ow_xml_get(element, "name"));
}

/* Adds the whole number at @text to @steps, and moves on. Returns whether there was one. */
static gboolean
read_step(const char **text, double *steps)
{
    char *end;

    *steps += (double)g_ascii_strtoll(*text, &end, 10);
    if (end == *text || !strchr(SPACES ";", *end))
        return FALSE;
    *text = end + strspn(end, SPACES);
    return TRUE;
}

/* Returns what is wrong with @text, or NULL. */
static const char *
read_parts(OwSceneryReader *self, const char *text)
{
    guint fewest = ow_scenery_kind_get_fewest_points(self->kind);
    OwPoint steps = {0, 0};

    do {
        guint n = 0;

        for (; n == 0 || (*text && *text != ';'); n++) {
            if (!read_step(&text, &steps.x) || !read_step(&text, &steps.y))
                return _("its points must be pairs of whole numbers");

            OwPoint at = {steps.x / OW_SCENERY_STEPS, steps.y / OW_SCENERY_STEPS};
            if (!ow_point_equal(at, ow_point_confine(at)))
                return _("it has a point that is too far away");
            g_array_append_val(self->parts->points, at);
        }
        if (n < fewest)
            return _("it has a part with too few points");
        ow_parts_end(self->parts, fewest);
    } while (*text++ == ';');
    return fewest == 1 && self->parts->points->len > 1 ? _("it must have just one point") : NULL;
}

void
ow_scenery_reader_close(OwSceneryReader *reader, const OwXmlElement *element)
{
    const char *fault = read_parts(reader, element->text);

    if (fault)
        ow_input_fail(element->input, reader->line, _("the scenery’s <%s> is wrong: %s"),
                      element->name, fault);
    else
        ow_scenery_builder_add(reader->builder, reader->kind, reader->name, reader->parts);
    ow_parts_empty(reader->parts);
}

void
ow_scenery_reader_finish(OwSceneryReader *reader)
{
    ow_scenery_builder_finish(reader->builder, reader->extent);
    ow_scenery_builder_free(reader->builder);
    ow_parts_free(reader->parts);
    g_free(reader->name);
    g_free(reader);
}
