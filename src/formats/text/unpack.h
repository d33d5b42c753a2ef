/* Unpacks gzip and bzip2 as they stream in, any number of members one after another. */
#pragma once

#include "base/base.h"

#define OW_TYPE_UNPACKER (ow_unpacker_get_type())
G_DECLARE_FINAL_TYPE(OwUnpacker, ow_unpacker, OW, UNPACKER, GInputStream)

/* A stream of what @packed holds, for the caller to unref, or NULL if its first bytes are of
 * neither format. Those must be in the buffer already. The stream keeps a reference to @packed. */
GInputStream *ow_unpacker_new(GBufferedInputStream *packed);

/* How many packed bytes have been used so far, as a measure of progress. */
guint64 ow_unpacker_get_consumed(OwUnpacker *self);
