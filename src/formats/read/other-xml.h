/* XML that Oneway does not read, so that it can be called what it is. */
#pragma once

#include "formats/read/import/import.h"

/* Whether a text with the root <network> is MATSim's and not ours. @head is its start. */
gboolean ow_matsim_recognise(const char *head);

/* Fails the input at its root element, saying what kind of file it is if that is known. */
void ow_other_xml_refuse(OwImport *import);
