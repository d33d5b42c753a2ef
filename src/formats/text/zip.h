/* The table of contents of a ZIP archive. Nothing is unpacked. */
#pragma once

#include "base/base.h"

/* The members' paths in UTF-8, for the caller to free, with the sum of their unpacked sizes in
 * @size. NULL if the table is missing or damaged. Linear in the table. */
GStrv ow_zip_list(GBytes *archive, guint64 *size);
