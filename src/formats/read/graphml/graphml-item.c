#include "formats/read/graphml/graphml-item.h"

void
ow_graphml_put(GPtrArray *data, const char *name, const char *value)
{
    if (value) {
        g_ptr_array_add(data, g_strdup(name));
        g_ptr_array_add(data, g_strdup(value));
    }
}

static const char *
look_up(const GPtrArray *data, const char *name)
{
    for (guint i = 0; name && i < data->len; i += 2)
        if (g_ascii_strcasecmp(data->pdata[i], name) == 0)
            return data->pdata[i + 1];
    return NULL;
}

const char *
ow_graphml_get(const OwGraphmlItem *item, const char *name)
{
    const char *value = look_up(item->data, name);

    return value ? value : look_up(item->defaults, name);
}

const char *
ow_graphml_get_stated(const OwGraphmlItem *item, const char *name)
{
    const char *value = ow_graphml_get(item, name);

    return value && ow_find_word((const char *const[]){"", "nan", NULL}, value) == OW_NONE &&
                   strcmp(value, "None") != 0
               ? value
               : NULL;
}

const char *
ow_graphml_get_name(const OwGraphmlItem *item)
{
    const char *name = ow_graphml_get(item, "name");

    return name ? name : ow_graphml_get(item, "label");
}

double
ow_graphml_get_number(const OwGraphmlItem *item, const char *name, double least, double most)
{
    const char *text = ow_graphml_get_stated(item, name);

    return text ? ow_input_number(item->input, item->line, name, text, least, most) : NAN;
}

void
ow_graphml_get_tags(const OwGraphmlItem *item, OwOsmTags *tags)
{
    ow_osm_tags_clear(tags);
    for (guint i = 0; i < item->data->len; i += 2)
        ow_osm_tags_add(tags, item->data->pdata[i], item->data->pdata[i + 1]);
    for (guint i = 0; i < item->defaults->len; i += 2)
        ow_osm_tags_add(tags, item->defaults->pdata[i], item->defaults->pdata[i + 1]);
}
