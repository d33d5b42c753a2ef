/* Opening a file, whatever its format. */
#pragma once

#include "base/progress.h"
#include "formats/read/import/summary.h"

/* Call once, before any thread starts. */
void ow_formats_init(void);

/* Reads the file at @path, telling its format by its content. Returns a network for the caller to
 * unref, or NULL with an error that names the file, the line and the cause, or says that it was
 * cancelled. @options, @summary and @progress may be NULL. The path "-" is standard input.
 *
 * @summary receives, for the caller to free, what was kept, closed and ignored, or after a failure
 * any question that would get past it; or NULL for a .oneway file that gets no trip table. The time
 * is about linear in the size of the file, but placing nodes may run Graphviz: the window calls
 * this from a worker. */
OwNetwork *ow_formats_open(const char *path, const OwOpenOptions *options, OwSummary **summary,
                           OwProgress *progress, GError **error);

/* The same for a file in memory, which errors call @name. Scenery is taken, no node is placed,
 * and no file beside it is read. */
OwNetwork *ow_formats_open_bytes(const char *name, GBytes *bytes, GError **error);

/* Borrows @network, and returns whether to carry on. */
typedef gboolean (*OwNetworkFunc)(OwNetwork *network, gpointer data);

/* Gives @take each graph of a graph6, sparse6 or digraph6 stream as soon as its line has arrived,
 * even one with no edges. Stops with an error at the first bad line. @encoding may be NULL. Memory
 * does not grow with the stream. */
gboolean ow_formats_open_each(const char *path, const char *encoding, OwNetworkFunc take,
                              gpointer data, GError **error);
