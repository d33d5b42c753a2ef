/* The layouts of a set as lines of text. */
#include "sift/set-search.h"
#include "solve/diagram/line-writer.h"

/* The last so many variables of a diagram make a block for the line writer. */
enum { MOST_TAIL = 24 };

typedef struct {
    const OwLayoutDiagram *held;
    guint n_head;    /* the variables above the tail */
    guint8 *values;  /* forward in the tail, and in one more, for the settled roads */
    guint *node;     /* above each variable of the head, and above the tail */
    guint *literals; /* of each digit */
    char *digits;
    guint n_digits;
    OwDiagram tail; /* borrows the arrays of the last levels */
} Blocks;

static void
blocks_init(Blocks *self, const OwLayoutDiagram *held)
{
    const OwBranch *branch = held->branch;
    const OwLayout *settled = branch->reduction->settled;
    guint n = branch->n_variables, n_tail = MIN(n, MOST_TAIL);

    *self = (Blocks){.held = held,
                     .n_head = n - n_tail,
                     .values = ow_bytes_new(n + 1, OW_FORWARD),
                     .node = ow_indices_new(n + 1, 0),
                     .literals = ow_indices_new(settled->n_roads, 0),
                     .digits = (char *)ow_bytes_new(settled->n_roads, 0),
                     .tail = {.levels = g_memdup2(held->diagram->levels + n - n_tail,
                                                  (n_tail + 1) * sizeof(OwLevel)),
                              .n_variables = n_tail}};
    for (guint r = 0; r < settled->n_roads; r++) {
        if (branch->literal[r] != OW_NONE)
            self->literals[self->n_digits++] = branch->literal[r];
        else if (ow_way_is_directed(settled->way[r]))
            self->literals[self->n_digits++] = ow_literal(n, settled->way[r] == OW_BACKWARD);
    }
}

static void
blocks_clear(Blocks *self)
{
    g_free(self->values);
    g_free(self->node);
    g_free(self->literals);
    g_free(self->digits);
    g_free(self->tail.levels);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Blocks, blocks_clear)

static guint
get_child(const Blocks *self, guint x, OwWay value)
{
    return self->held->diagram->levels[x].children[ow_link(self->node[x], value)];
}

/* Goes to the block of the path with this @number, which becomes its number in the block. */
static void
seek_block(Blocks *self, mpz_ptr number)
{
    mpz_t view;

    for (guint x = 0; x < self->n_head; x++) {
        mpz_srcptr n_forward = ow_level_count(&self->held->diagram->levels[x + 1],
                                              get_child(self, x, OW_FORWARD), view);

        self->values[x] = mpz_cmp(number, n_forward) >= 0;
        if (self->values[x] == OW_BACKWARD)
            mpz_sub(number, number, n_forward);
        self->node[x + 1] = get_child(self, x, self->values[x]);
    }
}

static gboolean
step_block(Blocks *self)
{
    guint x = self->n_head;

    do {
        if (x-- == 0)
            return FALSE;
    } while (self->values[x] == OW_BACKWARD || get_child(self, x, OW_BACKWARD) == OW_NONE);
    for (guint turned = x; x < self->n_head; x++) {
        self->values[x] = x == turned || get_child(self, x, OW_FORWARD) == OW_NONE;
        self->node[x + 1] = get_child(self, x, self->values[x]);
    }
    return TRUE;
}

static gboolean
write_block(Blocks *self, OwLineWriter *writer, guint64 skip)
{
    /* The writer starts at the first node of the tail, so that level is made to start at ours. */
    if (self->n_head > 0)
        self->tail.levels[0].children = self->held->diagram->levels[self->n_head].children +
                                        ow_link(self->node[self->n_head], OW_FORWARD);
    for (guint i = 0; i < self->n_digits; i++)
        self->digits[i] = (char)('0' + ow_literal_value(self->literals[i], self->values));
    return ow_line_writer_write_block(writer, self->digits, skip);
}

static void
list_numbered(const OwLayoutSet *set, const OwListing *listing, OwProgress *progress)
{
    g_auto(OwInteger) skip = ow_integer(0);
    guint64 limit = ow_listing_locate(listing, ow_layout_set_count_candidates(set), skip.z);
    g_autoptr(OwLineWriter) writer = ow_line_writer_new(limit, listing->write, listing->data);
    gboolean carries_on = limit > 0;
    mpz_t view;

    for (guint d = 0; d < set->diagrams->len && carries_on; d++) {
        const OwLayoutDiagram *held = set->diagrams->pdata[d];
        mpz_srcptr count = ow_diagram_count(held->diagram, view);

        if (mpz_cmp(skip.z, count) >= 0) {
            mpz_sub(skip.z, skip.z, count);
            continue;
        }

        g_auto(Blocks) blocks;
        blocks_init(&blocks, held);
        ow_line_writer_set_shape(writer, blocks.literals, blocks.n_digits, blocks.n_head,
                                 blocks.tail.n_variables);
        ow_line_writer_set_tail(writer, &blocks.tail);
        seek_block(&blocks, skip.z);
        do {
            carries_on =
                write_block(&blocks, writer, mpz_get_ui(skip.z)) &&
                ow_progress_report(progress, 1 - (double)ow_line_writer_get_allowance(writer) /
                                                     (double)limit);
            mpz_set_ui(skip.z, 0);
        } while (carries_on && step_block(&blocks));
    }
    ow_line_writer_flush(writer);
}

typedef struct {
    const OwListing *listing;
    const OwNetwork *network;
    guint64 n_found, skip, allowance;
} Dealer;

/* Without numbers, the layouts are dealt to the shards in turn. */
static gboolean
deal(const OwLayout *layout, const OwBranch *branch, const guint8 *values, gpointer data)
{
    Dealer *self = data;

    if (self->n_found++ % self->listing->n_shards != self->listing->shard)
        return TRUE;
    if (self->skip > 0) {
        self->skip--;
        return TRUE;
    }

    g_autofree char *line = ow_layout_to_digits(layout, self->network);
    gsize length = strlen(line);

    line[length] = '\n';
    return self->listing->write(line, length + 1, self->listing->data) && --self->allowance > 0;
}

gboolean
ow_layout_set_list(const OwLayoutSet *set, const OwListing *listing, OwProgress *progress,
                   GError **error)
{
    if (!set->checker)
        return ow_list_layouts(set->order, listing, progress, error);

    Dealer dealer = {listing, set->network, 0, ow_integer_saturate(listing->skip.z),
                     listing->limit};

    if (ow_layout_set_is_numbered(set) && !listing->steady) {
        list_numbered(set, listing, progress);
    } else if (dealer.skip > OW_MAX_BLIND_SKIP) {
        g_set_error(error, OW_ERROR, OW_ERROR_LIMIT,
                    _("The layouts that meet these conditions could not be numbered, so they "
                      "cannot be skipped that far. Allow more time or memory."));
        return FALSE;
    } else if (listing->limit > 0) {
        ow_layout_set_search(set, &(OwSetSearch){.found = deal, .data = &dealer}, progress);
    }
    return ow_progress_check(progress, error);
}
