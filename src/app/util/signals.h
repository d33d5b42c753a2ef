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
