/* The modal questions. Each calls back with its @owner, a widget, only if there is an answer. */
#pragma once

#include <adwaita.h>

/* @context is what the question was given: NULL, or a value, usually floating, that says what it is
 * about. The answer borrows both it and the @text. */
typedef void (*OwAnswer)(gpointer owner, const char *text, GVariant *context);

void ow_ask_for_text(GtkWidget *owner, const char *heading, const char *text, OwAnswer answer,
                     GVariant *context);

typedef void (*OwFormAnswer)(gpointer owner, GtkBuilder *form);

/* Shows the widget "form" of a file in ui/. Returns its builder, for setting what it starts with.
 */
GtkBuilder *ow_ask_with_form(GtkWidget *owner, const char *heading, const char *file,
                             OwFormAnswer answer);

/* @suggestion is a file name for saving. @patterns, separated by spaces, make a filter. */
void ow_ask_for_path(GtkWidget *owner, GtkFileChooserAction action, const char *title,
                     const char *suggestion, const char *filter_name, const char *patterns,
                     OwAnswer answer, GVariant *context);

/* A dialog to which the caller adds responses. Its texts are plain. */
AdwMessageDialog *ow_dialog_new(GtkWidget *owner, const char *heading, const char *body);

/* Presents a choice between "discard", "keep" and, labelled @neither, "close". The caller connects
 * to its "response". */
AdwMessageDialog *ow_ask_to_keep(GtkWidget *owner, const char *heading, const char *body,
                                 const char *neither, const char *keep);
void ow_tell(GtkWidget *owner, const char *heading, const char *body);
