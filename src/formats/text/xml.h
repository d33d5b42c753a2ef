/* Streams an XML document through libxml2, safely: no network, no entities, bounded nesting. */
#pragma once

#include "formats/text/input.h"

#include "model/geometry/point.h"

typedef struct {
    OwInput *input;
    guint line;
    guint depth;                   /* 0 for the root */
    const char *name;              /* without its namespace prefix */
    const char *parent;            /* "" for the root */
    const char *const *attributes; /* name, value, ...; none when it closes */
    const char *text;              /* what stood between the last tag and this one */
} OwXmlElement;

/* The element and all its texts are lent for the call. */
typedef void (*OwXmlHandler)(const OwXmlElement *element, gpointer data);

/* Calls @opened at each start tag and @closed, which may be NULL, at each end tag. Bad XML fails
 * @input, and any failure stops the reading. Linear in the text; no tree is built. */
void ow_xml_read(OwInput *input, OwXmlHandler opened, OwXmlHandler closed, gpointer data);

/* Whether the element is a @name directly inside a @parent. */
gboolean ow_xml_is(const OwXmlElement *element, const char *parent, const char *name);

/* Lends the value, or gives NULL if the attribute is absent. O(attributes). */
const char *ow_xml_get(const OwXmlElement *element, const char *attribute);

/* These fail the input if the attribute is absent, empty or wrong, and then give "" or 0. */
const char *ow_xml_require(const OwXmlElement *element, const char *attribute);
double ow_xml_number(const OwXmlElement *element, const char *attribute, double least, double most);

/* The index of the value among the first @n_words of @words. */
guint ow_xml_word(const OwXmlElement *element, const char *attribute, const char *const *words,
                  guint n_words);

/* From the attributes x and y. */
OwPoint ow_xml_point(const OwXmlElement *element);
