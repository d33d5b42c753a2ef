/* JSON put together as text, for long lists: JSON-GLib is ten times slower, and gives every number
 * 17 digits. The caller writes the brackets. Each value is followed by a comma. */
#pragma once

#include "base/base.h"

/* These append a member of an object, or with a NULL @name an element of an array. A NULL text and
 * a number that is not finite become null. The @name must need no escaping. */
void ow_json_add_text(GString *json, const char *name, const char *text);
void ow_json_add_number(GString *json, const char *name, double number);
void ow_json_add_flag(GString *json, const char *name, gboolean flag);

/* Starts an object or an array with this @bracket. */
void ow_json_open(GString *json, const char *name, char bracket);

/* Ends one, dropping the comma after its last value. */
void ow_json_close(GString *json, char bracket);
