/* A file being read: its bytes, its progress and the first thing that went wrong.
 * A reader calls ow_input_fail() and carries on harmlessly; nothing more is read after that. */
#pragma once

#include "base/progress.h"

/* The most that is read from one file. */
#define OW_MAX_INPUT_BYTES (G_GUINT64_CONSTANT(4) << 30)

typedef struct OwInput OwInput;

OwInput *ow_input_new_for_file(const char *path, OwProgress *progress);
OwInput *ow_input_new_for_bytes(const char *name, GBytes *bytes);
void ow_input_free(OwInput *input);

/* Returns 0 at the end, and after a failure. */
gsize ow_input_read(OwInput *input, void *buffer, gsize size);

/* Records "FILE:LINE: cause", or "FILE: cause" for line 0, unless there is a failure already. */
void ow_input_fail(OwInput *input, guint line, const char *format, ...) G_GNUC_PRINTF(3, 4);
gboolean ow_input_has_failed(const OwInput *input);

/* Returns whether all went well, and hands over the failure if not. */
gboolean ow_input_check(OwInput *input, GError **error);

/* Parses @text, which the file calls @what, as a number in a range. Fails and gives 0 otherwise. */
double ow_input_number(OwInput *input, guint line, const char *what, const char *text, double least,
                       double most);

/* Fails if a network of this size is past the model's limits. */
void ow_input_check_size(OwInput *input, guint line, gsize n_nodes, gsize n_roads);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwInput, ow_input_free)
