/* The dialogs in which the user says how a file is to be read. */
#pragma once

#include "app/state/files/opener.h"

#include <gtk/gtk.h>

/* Puts the opener's question, which it must have, and hands it the answer if one is given. */
void ow_ask_import_question(GtkWidget *owner, OwOpener *opener);
