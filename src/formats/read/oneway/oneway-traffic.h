/* Reading the supply and demand of a .oneway file. */
#pragma once

#include "formats/text/xml.h"
#include "model/network.h"

typedef struct OwTrafficReader OwTrafficReader;

/* Starts at the <traffic> @element, and borrows @network. */
OwTrafficReader *ow_traffic_reader_new(const OwXmlElement *element, OwNetwork *network);

/* For the start and the end of each element in it. Linear in the text. */
void ow_traffic_reader_open(OwTrafficReader *reader, const OwXmlElement *element);
void ow_traffic_reader_close(OwTrafficReader *reader, const OwXmlElement *element);

/* Gives the network what was read, by the tables of its @nodes and @roads, or fails @input. Frees
 * the reader. */
void ow_traffic_reader_finish(OwTrafficReader *reader, OwInput *input, GHashTable *nodes,
                              GHashTable *roads);
