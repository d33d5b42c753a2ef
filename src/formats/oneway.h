/* The program's own file. data/oneway.rng is its schema. */
#pragma once

#include "formats/input.h"
#include "model/network.h"

#define OW_FILE_VERSION 1

/* Like every reader, this fills an empty network, which means nothing if the input fails. */
void ow_oneway_read(OwInput *input, OwNetwork *network);

GBytes *ow_oneway_write(const OwNetwork *network);
