/* Following whether the user attends to a widget, with the pointer or with the keyboard. */
#pragma once

#include <gtk/gtk.h>

typedef void (*OwAttentionFunc)(gpointer owner, GtkWidget *widget, gboolean is_attended);

/* Calls @func when the pointer or the focus enters or leaves @widget, which lies within @owner. */
void ow_watch_attention(GtkWidget *widget, OwAttentionFunc func, gpointer owner);
