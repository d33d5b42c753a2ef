/* A cursor steps through all but the last few variables of the last part. For each of its places
 * a small diagram gives the rest, a block of layouts; a line writer writes those. So the cost of
 * the cursor, and the width of the network, are shared among up to a million layouts. */
#include "solve/diagram/listing.h"

#include "solve/diagram/folds.h"
#include "solve/diagram/frontier.h"
#include "solve/diagram/line-writer.h"
#include "solve/list/cursor-private.h"
#include "solve/list/subcore.h"

/* Counting off this many takes less time than most diagrams. */
#define SHORT_SKIP 10000000

/* A tail always has a diagram. */
G_STATIC_ASSERT(OW_MAX_SUBCORE_NODES <= OW_MAX_SLOTS);

typedef struct {
    OwLayout *start; /* or NULL for the first layout */
    guint64 skip, limit;
    guint64 shard, n_shards; /* of blocks */
} Stretch;

static void
stretch_clear(Stretch *stretch)
{
    g_clear_pointer(&stretch->start, ow_layout_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stretch, stretch_clear)

static void
find_shard_bound(mpz_srcptr count, guint64 shard, guint64 n_shards, mpz_ptr bound)
{
    mpz_mul_ui(bound, count, shard);
    mpz_fdiv_q_ui(bound, bound, n_shards);
}

guint64
ow_listing_locate(const OwListing *listing, mpz_srcptr count, mpz_ptr first)
{
    g_auto(OwInteger) length = ow_integer(0);

    find_shard_bound(count, listing->shard, listing->n_shards, first);
    find_shard_bound(count, listing->shard + 1, listing->n_shards, length.z);
    mpz_add(first, first, listing->skip.z);
    mpz_sub(length.z, length.z, first);
    return mpz_sgn(length.z) > 0 ? MIN(listing->limit, ow_integer_saturate(length.z)) : 0;
}

static void
look_up_stretch(const OwIndex *index, const OwListing *listing, Stretch *stretch)
{
    g_auto(OwInteger) first = ow_integer(0);

    *stretch = (Stretch){.limit = ow_listing_locate(listing, ow_index_get_count(index), first.z),
                         .n_shards = 1};
    if (stretch->limit > 0)
        stretch->start = ow_index_dup_layout(index, first.z);
}

static gboolean
find_stretch(const OwLayoutOrder *order, const OwListing *listing, Stretch *stretch,
             OwProgress *progress, GError **error)
{
    *stretch = (Stretch){NULL, ow_integer_saturate(listing->skip.z), listing->limit, listing->shard,
                         listing->n_shards};
    if (listing->n_shards == 1 && stretch->skip <= SHORT_SKIP)
        return TRUE;

    g_autoptr(OwIndex) index = ow_index_new(order, listing->budget, progress);
    if (index && ow_index_is_complete(index)) {
        look_up_stretch(index, listing, stretch);
    } else if (index && stretch->skip > OW_MAX_BLIND_SKIP) {
        g_set_error(error, OW_ERROR, OW_ERROR_LIMIT,
                    _("This network is too wide to number all its layouts in the memory allowed. "
                      "Only the first 100 billion can be reached by number; lock some roads, or "
                      "allow more memory."));
        return FALSE;
    }
    return ow_progress_check(progress, error);
}

typedef struct {
    guint branch;       /* the number of the cursor's; OW_NONE at first */
    const OwCore *part; /* the branch's last; NULL if it has none */
    guint start;        /* of the tail, in the part */
    guint offset;       /* and in the branch */
    OwDiagram *diagram; /* NULL if the tail is empty */
} Block;

static void
block_clear(Block *block)
{
    g_clear_pointer(&block->diagram, ow_diagram_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Block, block_clear)

static void
follow_cursor(Block *block, const OwCursor *cursor, OwLineWriter *writer)
{
    const OwBranch *branch = cursor->branch;

    if (branch->number != block->branch) {
        block_clear(block);
        *block = (Block){.branch = branch->number,
                         .part = branch->n_parts > 0 ? branch->parts[branch->n_parts - 1] : NULL};
        if (block->part) {
            block->start = ow_tail_find_start(block->part);
            block->offset = branch->offset[branch->n_parts - 1] + block->start;
        }
        ow_line_writer_set_shape(writer, cursor->digit_literal, cursor->n_digits, block->offset,
                                 branch->n_variables - block->offset);
    }

    /* A tail that is its whole part is the same every time. */
    if (block->offset < branch->n_variables && (block->start > 0 || !block->diagram)) {
        g_autoptr(OwCore) tail =
            ow_tail_new(block->part, block->start, cursor->values + block->offset - block->start);

        block_clear(block);
        block->diagram = ow_diagram_new(tail, G_MAXSIZE, NULL);
        ow_line_writer_set_tail(writer, block->diagram);
    }
}

static void
list_blocks(const OwLayoutOrder *order, const OwListing *listing, const Stretch *stretch,
            OwProgress *progress)
{
    g_autoptr(OwCursor) cursor = ow_cursor_new_for_blocks(order, progress);
    g_autoptr(OwLineWriter) writer =
        ow_line_writer_new(stretch->limit, listing->write, listing->data);
    g_auto(Block) block = {.branch = OW_NONE};
    g_auto(OwInteger) number = ow_integer(0);
    guint64 skip = stretch->skip, n_blocks = 0;
    gboolean more = TRUE;

    if (stretch->start)
        ow_cursor_seek(cursor, stretch->start);
    else
        ow_cursor_start(cursor, OW_NEXT);

    for (; more && !ow_progress_is_cancelled(progress);
         more = more && ow_cursor_step(cursor, OW_NEXT)) {
        if (n_blocks++ % stretch->n_shards != stretch->shard)
            continue;
        follow_cursor(&block, cursor, writer);
        if (n_blocks == 1 && stretch->start && block.diagram) {
            ow_diagram_rank(block.diagram, cursor->values + block.offset, number.z);
            skip = mpz_get_ui(number.z);
        }
        memset(cursor->values + block.offset, OW_FORWARD,
               cursor->branch->n_variables - block.offset);

        guint64 size = block.diagram ? block.diagram->levels[0].counts[0] : 1;
        if (skip < size)
            more = ow_line_writer_write_block(writer, ow_cursor_get_digits(cursor, NULL), skip);
        skip -= MIN(skip, size);
        ow_progress_report(progress, skip > 0 ? 1 - (double)skip / stretch->skip
                                              : 1 - (double)ow_line_writer_get_allowance(writer) /
                                                        stretch->limit);
    }
    ow_line_writer_flush(writer);
}

static gboolean
list_steadily(const OwLayoutOrder *order, const OwListing *listing, OwProgress *progress,
              GError **error)
{
    g_autoptr(OwCursor) cursor = ow_cursor_new_steady(order, progress, error);
    g_autoptr(GString) line = g_string_new(NULL);

    if (!cursor)
        return FALSE;
    ow_cursor_start(cursor, OW_NEXT);
    for (guint64 n = 0; n < listing->limit && !ow_progress_is_cancelled(progress); n++) {
        g_string_append_c(g_string_assign(line, ow_cursor_get_digits(cursor, NULL)), '\n');
        if (!listing->write(line->str, line->len, listing->data) ||
            !ow_cursor_step(cursor, OW_NEXT))
            break;
    }
    return ow_progress_check(progress, error);
}

gboolean
ow_list_layouts(const OwLayoutOrder *order, const OwListing *listing, OwProgress *progress,
                GError **error)
{
    g_return_val_if_fail(order && listing, FALSE);
    g_return_val_if_fail(listing->shard < listing->n_shards, FALSE);
    g_return_val_if_fail(
        !listing->steady || (listing->n_shards == 1 && mpz_sgn(listing->skip.z) == 0), FALSE);

    g_auto(Stretch) stretch = {0};

    if (listing->steady)
        return list_steadily(order, listing, progress, error);
    if (!find_stretch(order, listing, &stretch, progress, error))
        return FALSE;
    if (stretch.limit > 0)
        list_blocks(order, listing, &stretch, progress);
    return ow_progress_check(progress, error);
}
