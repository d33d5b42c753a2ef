/* Reading the program's own file. data/oneway.rng is its schema. */
#pragma once

#include "formats/text/own-formats.h"
#include "formats/text/xml.h"
#include "model/network.h"

/* Fills an empty network, which means nothing if the input fails. Unless @wants_scenery, that is
 * passed over unchecked. Linear in the text. */
void ow_oneway_read(OwInput *input, OwNetwork *network, gboolean wants_scenery);

/* The rest is for GraphML, which carries the same elements and attributes. */

typedef struct OwOnewayReader OwOnewayReader;

/* Borrows @input and the empty @network until the reader is finished. */
OwOnewayReader *ow_oneway_reader_new(OwInput *input, OwNetwork *network);

/* The two OwXmlHandlers that feed it. */
void ow_oneway_reader_open(const OwXmlElement *element, gpointer reader);
void ow_oneway_reader_close(const OwXmlElement *element, gpointer reader);

/* Resolves the ids that elements refer to, failing the input if one is unknown. Frees the reader,
 * so call it after a failure too. */
void ow_oneway_reader_finish(OwOnewayReader *reader);
