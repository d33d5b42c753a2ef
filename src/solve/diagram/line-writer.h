/* Turns blocks of layouts into buffered text.
 *
 * The lines of a block differ only in its tail. For the last eight variables a table holds, for
 * each of their 256 values, the digits that differ from all forward; and each node of that level
 * of the diagram has the set of values that it allows. A line is then one exclusive or. */
#pragma once

#include "solve/diagram/diagram.h"
#include "solve/diagram/listing.h"

typedef struct OwLineWriter OwLineWriter;

/* A writer that hands at most @limit lines to @write, with @data. The caller flushes and frees
 * it. */
OwLineWriter *ow_line_writer_new(guint64 limit, OwWriteFunc write, gpointer data);
void ow_line_writer_free(OwLineWriter *writer);

/* Says which literal each of the @n_digits has, and which variables make the tail. Call it before
 * the first block and whenever these change. Flushes, and builds the table anew. */
void ow_line_writer_set_shape(OwLineWriter *writer, const guint *literals, guint n_digits,
                              guint tail_start, guint tail_length);

/* Borrows the diagram of a tail that is not empty, for the blocks that follow. Linear in its
 * size. */
void ow_line_writer_set_tail(OwLineWriter *writer, const OwDiagram *tail);

/* Writes a line for each orientation of the tail but the first @skip. @digits is the block's line
 * with the whole tail forward. Returns whether to carry on. Linear in the text. */
gboolean ow_line_writer_write_block(OwLineWriter *writer, const char *digits, guint64 skip);

/* How many more lines may be written. */
guint64 ow_line_writer_get_allowance(const OwLineWriter *writer);

/* Hands over the lines in the buffer. */
void ow_line_writer_flush(OwLineWriter *writer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwLineWriter, ow_line_writer_free)
