/* Puts on show the layout whose digits the user has pasted, once it is known to work and to meet
 * the conditions. Signal: "refused", with a message, if it does not. */
#pragma once

#include "app/state/layouts/worker.h"

#define OW_TYPE_DIGIT_READER (ow_digit_reader_get_type())
G_DECLARE_FINAL_TYPE(OwDigitReader, ow_digit_reader, OW, DIGIT_READER, OwWorker)

OwDigitReader *ow_digit_reader_new(OwBrowser *browser);

/* @text is a line as the command line lists it. Spaces, and all from a tab on, are passed over. */
void ow_digit_reader_read(OwDigitReader *self, const char *text);
