/* A file being read: its text, its progress and the first thing that went wrong.
 *
 * Whatever the file's compression, encoding and line ends, readers get valid UTF-8 with "\n". A
 * reader calls ow_input_fail() and carries on harmlessly; nothing more is read after that.
 * The text streams through a small buffer, in time linear in its size. One thread uses an input. */
#pragma once

#include "base/progress.h"

/* The most that is read from one file, once unpacked. */
#define OW_MAX_INPUT_BYTES (G_GUINT64_CONSTANT(4) << 30)
/* The most in one line of a table, one feature of a map, or one text of an XML file. */
#define OW_MAX_RECORD_BYTES (16 << 20)
#define OW_MAX_NESTING 64

typedef struct OwInput OwInput;

/* Never NULL: a file that cannot be opened gives an input that has failed. The caller frees it.
 * @encoding is for a file that does not show its own; NULL means UTF-8. @progress is borrowed, and
 * may be NULL. */
OwInput *ow_input_new_for_file(const char *path, const char *encoding, OwProgress *progress);

/* The same for a file that a user has named, where "-" is standard input.
 *
 * With @is_live, each line is given as soon as it has arrived, the head is just the first line, and
 * there is no limit to the number of lines. */
OwInput *ow_input_new_for_operand(const char *path, const char *encoding, gboolean is_live,
                                  OwProgress *progress);

/* What another program makes of @original. Errors name the original, and no line. Keeps a reference
 * to @stream. */
OwInput *ow_input_new_for_conversion(const OwInput *original, GInputStream *stream);

/* Keeps a reference to @bytes. Errors call them @name. */
OwInput *ow_input_new_for_bytes(const char *name, GBytes *bytes);
void ow_input_free(OwInput *input);

/* Lends what errors call it. */
const char *ow_input_get_name(const OwInput *input);

/* Lends the path; NULL for bytes and streams. */
const char *ow_input_get_path(const OwInput *input);

/* Whether another program would find the same bytes at the path: it is not packed, nor a pipe. */
gboolean ow_input_is_plain_file(const OwInput *input);

/* Whether the file has these bytes at an offset near its start, before any decoding. */
gboolean ow_input_has_magic(OwInput *input, gsize offset, const char *magic);
gboolean ow_input_has_bytes(OwInput *input, gsize offset, const void *bytes, gsize size);

/* Lends the first 64 KiB or so of the text until the next read, without using it up. */
const char *ow_input_get_head(OwInput *input);

/* Copies up to @size bytes of text and returns how many: 0 at the end, and after a failure. */
gsize ow_input_read(OwInput *input, void *buffer, gsize size);

/* Copies @size bytes, unpacked but not decoded, and returns how many: fewer only at the end, and 0
 * after a failure. Not for an input whose text has been asked for. */
gsize ow_input_read_raw(OwInput *input, void *buffer, gsize size);

/* Appends the next line, without its end, and counts it in @number. FALSE if there is none, and
 * after a failure. */
gboolean ow_input_read_line(OwInput *input, GString *line, guint *number);

/* Records "FILE:LINE: cause", or "FILE: cause" for line 0, unless there is a failure already. */
void ow_input_fail(OwInput *input, guint line, const char *format, ...) G_GNUC_PRINTF(3, 4);
gboolean ow_input_has_failed(const OwInput *input);

/* Copies any failure of a file that was read along with this one, unless this has its own. */
void ow_input_adopt_failure(OwInput *input, OwInput *other);

/* Gives the failure that a bad value has just caused, and lets the reading go on. */
GError *ow_input_take_failure(OwInput *input);

/* Returns whether all went well, and sets @error to a copy of the failure if not. */
gboolean ow_input_check(OwInput *input, GError **error);

/* Parses @text, which the file calls @what, as a number in a range. Fails and gives 0 otherwise. */
double ow_input_number(OwInput *input, guint line, const char *what, const char *text, double least,
                       double most);

/* Fails if a network of this size is past the model's limits. */
void ow_input_check_size(OwInput *input, guint line, gsize n_nodes, gsize n_roads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwInput, ow_input_free)
