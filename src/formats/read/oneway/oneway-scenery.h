/* Reading the scenery of a .oneway file. */
#pragma once

#include "formats/text/xml.h"
#include "model/network.h"

typedef struct OwSceneryReader OwSceneryReader;

/* Starts at the <scenery> @element, and borrows @network. */
OwSceneryReader *ow_scenery_reader_new(const OwXmlElement *element, OwNetwork *network);

/* For the start and the end of each element in it. Linear in the text. */
void ow_scenery_reader_open(OwSceneryReader *reader, const OwXmlElement *element);
void ow_scenery_reader_close(OwSceneryReader *reader, const OwXmlElement *element);

/* Gives the network its scenery, and frees the reader. */
void ow_scenery_reader_finish(OwSceneryReader *reader);
