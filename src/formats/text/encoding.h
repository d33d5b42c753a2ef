/* What a text file says about its own encoding. */
#pragma once

#include "base/base.h"

/* The encoding shown by a byte-order mark, by the zero bytes of UTF-16 or UTF-32, or by an XML
 * declaration; NULL for UTF-8 or if nothing shows. */
char *ow_detect_encoding(const char *start, gsize length);

/* Finds the XML declaration at the start of a text. Returns its length, or 0. */
gsize ow_find_xml_declaration(const char *text, gsize *offset);
