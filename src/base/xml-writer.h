/* Writes an indented UTF-8 document into memory, with libxml2 doing the escaping. */
#pragma once

#include "base/base.h"

typedef struct OwXmlWriter OwXmlWriter;

/* A document with only its XML declaration. Release it with ow_xml_writer_finish(). */
OwXmlWriter *ow_xml_writer_new(void);

/* Closes whatever is open, frees the writer and gives the document. */
GBytes *ow_xml_writer_finish(OwXmlWriter *writer);

/* Starts an element inside the one that is open, and ends the one started last. */
void ow_xml_open(OwXmlWriter *writer, const char *element);
void ow_xml_close(OwXmlWriter *writer);

/* Sets an attribute of the element just opened. Does nothing if @value is NULL. */
void ow_xml_set(OwXmlWriter *writer, const char *attribute, const char *value);
void ow_xml_set_number(OwXmlWriter *writer, const char *attribute, double value);

/* These add to the open element, and take plain text. In a comment, "--" becomes "- -". */
void ow_xml_text(OwXmlWriter *writer, const char *text);
void ow_xml_comment(OwXmlWriter *writer, const char *text);
