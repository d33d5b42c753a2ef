/* Shorthand for the signals by which the parts of the window follow each other. */
#pragma once

#include <glib-object.h>

/* Defines a signal without arguments. */
guint ow_signal_new(gpointer klass, const char *name);

/* The same, with a text for the user. */
guint ow_message_signal_new(gpointer klass, const char *name);

/* Calls handler(watcher) at each such signal, for as long as the watcher lives. */
#define ow_watch(object, signal, handler, watcher)                                                 \
    g_signal_connect_object(object, signal, G_CALLBACK(handler), watcher, G_CONNECT_SWAPPED)

/* The flags of a property that anyone may read, and of one that may be set too. Either is notified
 * only when its value changes. */
#define OW_READABLE (G_PARAM_READABLE | G_PARAM_STATIC_STRINGS | G_PARAM_EXPLICIT_NOTIFY)
#define OW_WRITABLE (OW_READABLE | G_PARAM_WRITABLE)

/* For a property by which a template or a setting hands a widget something. */
#define OW_WRITE_ONLY (G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS)
