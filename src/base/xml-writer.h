/* Writes an indented UTF-8 document into memory, with libxml2 doing the escaping. */
#pragma once

#include "base/base.h"

typedef struct OwXmlWriter OwXmlWriter;

OwXmlWriter *ow_xml_writer_new(void);

/* Closes whatever is open, and frees the writer. */
GBytes *ow_xml_writer_finish(OwXmlWriter *writer);

void ow_xml_open(OwXmlWriter *writer, const char *element);
void ow_xml_close(OwXmlWriter *writer);

/* Sets an attribute of the element just opened. Does nothing if @value is NULL. */
void ow_xml_set(OwXmlWriter *writer, const char *attribute, const char *value);
void ow_xml_set_number(OwXmlWriter *writer, const char *attribute, double value);
void ow_xml_text(OwXmlWriter *writer, const char *text);
void ow_xml_comment(OwXmlWriter *writer, const char *text);
