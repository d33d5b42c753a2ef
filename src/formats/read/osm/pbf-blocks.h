/* The blocks of a PBF file, one at a time: framed, unpacked and decoded as pbf.proto says.
 *
 * The memory is that of one block, and is bounded whatever the file claims. */
#pragma once

#include "formats/text/input.h"
#include "model/geometry/point.h"
#include "pbf.pb-c.h"

typedef struct OwPbfBlocks OwPbfBlocks;

/* Borrows @input, of which nothing has been read. The caller frees the result. */
OwPbfBlocks *ow_pbf_blocks_new(OwInput *input);
void ow_pbf_blocks_free(OwPbfBlocks *blocks);

/* Lends the next block of objects until the next call. NULL at the end, and once the input has
 * failed, which it does if the file is damaged or needs what Oneway lacks. Only the form is
 * checked: indices and the lengths of lists may be anything. Linear in the block. */
const Ow__Pbf__Data *ow_pbf_blocks_next(OwPbfBlocks *blocks);

/* The area, in degrees, that the headers so far say the file covers; or an empty box. */
OwBox ow_pbf_blocks_get_bounds(const OwPbfBlocks *blocks);

/* Fails the input, and says where the last block starts. */
void ow_pbf_blocks_fail_as_damaged(OwPbfBlocks *blocks);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OwPbfBlocks, ow_pbf_blocks_free)
