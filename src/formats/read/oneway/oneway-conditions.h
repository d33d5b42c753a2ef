/* Reading what version 3 adds to a .oneway file. */
#pragma once

#include "formats/text/xml.h"
#include "model/network.h"

typedef struct OwConditionReader OwConditionReader;

OwConditionReader *ow_condition_reader_new(void);

/* Notes a <condition> @element, whose roads and nodes may be yet to come. */
void ow_condition_reader_add(OwConditionReader *reader, const OwXmlElement *element);

/* Gives the conditions to the complete @network, or fails @input. Frees the reader. */
void ow_condition_reader_finish(OwConditionReader *reader, OwInput *input, OwNetwork *network);

/* Fails the input if a road's @element has an attribute that version 3 sets aside. */
void ow_refuse_reserved_attributes(const OwXmlElement *element);
