#include "base/xml-writer.h"

#include "base/number.h"

#include <libxml/xmlwriter.h>

struct OwXmlWriter {
    xmlTextWriter *xml;
    GString *text;
};

static int
append(void *text, const char *bytes, int length)
{
    g_string_append_len(text, bytes, length);
    return length;
}

OwXmlWriter *
ow_xml_writer_new(void)
{
    OwXmlWriter *writer = g_new(OwXmlWriter, 1);

    writer->text = g_string_new(NULL);
    writer->xml = xmlNewTextWriter(xmlOutputBufferCreateIO(append, NULL, writer->text, NULL));
    xmlTextWriterSetIndent(writer->xml, TRUE);
    xmlTextWriterSetIndentString(writer->xml, BAD_CAST "  ");
    xmlTextWriterStartDocument(writer->xml, NULL, "UTF-8", NULL);
    return writer;
}

GBytes *
ow_xml_writer_finish(OwXmlWriter *writer)
{
    GString *text = writer->text;

    xmlTextWriterEndDocument(writer->xml);
    xmlFreeTextWriter(writer->xml);
    g_free(writer);
    return g_string_free_to_bytes(text);
}

void
ow_xml_open(OwXmlWriter *writer, const char *element)
{
    g_return_if_fail(element);

    xmlTextWriterStartElement(writer->xml, BAD_CAST element);
}

void
ow_xml_close(OwXmlWriter *writer)
{
    xmlTextWriterEndElement(writer->xml);
}

void
ow_xml_set(OwXmlWriter *writer, const char *attribute, const char *value)
{
    if (value)
        xmlTextWriterWriteAttribute(writer->xml, BAD_CAST attribute, BAD_CAST value);
}

void
ow_xml_set_number(OwXmlWriter *writer, const char *attribute, double value)
{
    OwNumberText number = ow_number_to_text(value);

    ow_xml_set(writer, attribute, number.text);
}

void
ow_xml_text(OwXmlWriter *writer, const char *text)
{
    xmlTextWriterWriteString(writer->xml, BAD_CAST text);
}

void
ow_xml_comment(OwXmlWriter *writer, const char *text)
{
    g_autoptr(GString) padded = g_string_new(NULL);

    g_string_printf(padded, " %s ", text);
    while (g_string_replace(padded, "--", "- -", 0) > 0)
        continue;
    xmlTextWriterWriteComment(writer->xml, BAD_CAST padded->str);
}
