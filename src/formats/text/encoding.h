/* What a text file says about its own encoding. */
#pragma once

#include "base/base.h"

/* The name of the encoding that the first @length bytes show by a byte-order mark, by the zero
 * bytes of UTF-16 or UTF-32, or by an XML declaration. The caller frees it. NULL for UTF-8 or if
 * nothing shows. It looks at 1 KiB at most. */
char *ow_detect_encoding(const char *start, gsize length);

/* The length of the XML declaration that starts a text, or 0. @offset receives the length of the
 * white space before it. */
gsize ow_find_xml_declaration(const char *text, gsize *offset);
