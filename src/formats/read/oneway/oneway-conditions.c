#include "formats/read/oneway/oneway-conditions.h"

#include "formats/text/own-formats.h"
#include "words/condition-text.h"

typedef struct {
    char *text;
    gboolean is_off;
    guint line;
} Noted;

struct OwConditionReader {
    GArray *noted;
};

static void
noted_clear(gpointer noted)
{
    g_free(((Noted *)noted)->text);
}

OwConditionReader *
ow_condition_reader_new(void)
{
    OwConditionReader *reader = g_new(OwConditionReader, 1);

    reader->noted = g_array_new(FALSE, FALSE, sizeof(Noted));
    g_array_set_clear_func(reader->noted, noted_clear);
    return reader;
}

void
ow_condition_reader_add(OwConditionReader *reader, const OwXmlElement *element)
{
    Noted noted = {.text = g_strdup(ow_xml_require(element, "text")), .line = element->line};

    if (ow_xml_get(element, "off"))
        noted.is_off = ow_xml_word(element, "off", (const char *const[]){"false", "true", NULL}, 2);
    g_array_append_val(reader->noted, noted);

    /* Passing over one could let a condition mean something else than its author thought. */
    for (const char *const *pair = element->attributes; *pair; pair += 2)
        if (strcmp(*pair, "text") != 0 && strcmp(*pair, "off") != 0)
            ow_input_fail(element->input, element->line, _("a condition has no attribute “%s”"),
                          *pair);
}

void
ow_condition_reader_finish(OwConditionReader *reader, OwInput *input, OwNetwork *network)
{
    /* A condition that is given twice is kept once, and is on if either is. */
    g_autofree guint8 *is_on = ow_bytes_new(reader->noted->len, FALSE);

    for (guint i = 0; i < reader->noted->len && !ow_input_has_failed(input); i++) {
        const Noted *noted = &g_array_index(reader->noted, Noted, i);
        g_autoptr(GError) error = NULL;
        guint index = ow_network_parse_condition(network, noted->text, &error);

        if (index == OW_NONE)
            /* Translators: the text of a condition, and a sentence on what is wrong with it. */
            ow_input_fail(input, noted->line, _("the condition “%s” cannot be read. %s"),
                          noted->text, error->message);
        else
            is_on[index] |= !noted->is_off;
    }
    for (guint i = 0; i < network->properties.n_conditions; i++)
        if (!is_on[i])
            ow_network_switch_condition(network, i, FALSE);
    g_array_unref(reader->noted);
    g_free(reader);
}

void
ow_refuse_reserved_attributes(const OwXmlElement *element)
{
    static const char *const reserved[] = {OW_ROAD_ATTRIBUTES_3, NULL};

    for (const char *const *name = reserved; *name; name++)
        if (ow_xml_get(element, *name))
            ow_input_fail(element->input, element->line,
                          _("this Oneway cannot yet follow a road’s attribute “%s”: open the file "
                            "with a newer one"),
                          *name);
}
