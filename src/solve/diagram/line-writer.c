#include "solve/diagram/line-writer.h"

/* The buffer and the table are sized to stay in the processor's second cache. */
enum { BUFFER_SIZE = 1 << 17, MOST_TABLE_SIZE = 1 << 18, MOST_LOW = 8, MOST_HIGH = 32 };

typedef guint8 Chunk __attribute__((vector_size(16), aligned(1), may_alias));

typedef struct {
    guint64 words[(1 << MOST_LOW) / 64];
} ValueSet;

struct OwLineWriter {
    OwWriteFunc write;
    gpointer data;
    guint64 allowance; /* 0 also once the reader has had enough */
    char *buffer;
    gsize n_buffered;

    gsize length, n_chunks; /* of a line with its end */
    Chunk *line;            /* with the high variables as they stand, and the low ones forward */
    Chunk *table;
    guint n_high, n_low;
    OwGroups digits; /* of each variable in the tail */

    const OwDiagram *tail;
    ValueSet *allowed; /* by each node of the first low level */
};

OwLineWriter *
ow_line_writer_new(guint64 limit, OwWriteFunc write, gpointer data)
{
    OwLineWriter *self = g_new(OwLineWriter, 1);

    *self = (OwLineWriter){.write = write, .data = data, .allowance = limit};
    return self;
}

static void
forget_shape(OwLineWriter *self)
{
    g_free(self->buffer);
    g_free(self->line);
    g_free(self->table);
    g_free(self->allowed);
    ow_groups_clear(&self->digits);
}

void
ow_line_writer_free(OwLineWriter *writer)
{
    forget_shape(writer);
    g_free(writer);
}

void
ow_line_writer_flush(OwLineWriter *writer)
{
    if (writer->n_buffered > 0 && !writer->write(writer->buffer, writer->n_buffered, writer->data))
        writer->allowance = 0;
    writer->n_buffered = 0;
}

guint64
ow_line_writer_get_allowance(const OwLineWriter *writer)
{
    return writer->allowance;
}

static void
flip(const OwLineWriter *self, Chunk *line, guint variable)
{
    for (guint i = self->digits.first[variable]; i < self->digits.first[variable + 1]; i++)
        ((char *)line)[self->digits.items[i]] ^= 1;
}

void
ow_line_writer_set_shape(OwLineWriter *writer, const guint *literals, guint n_digits,
                         guint tail_start, guint tail_length)
{
    g_autofree guint *variable = ow_indices_new(n_digits, OW_NONE);

    ow_line_writer_flush(writer);
    forget_shape(writer);
    writer->length = n_digits + 1;
    writer->n_chunks = n_digits / sizeof(Chunk) + 1;
    writer->n_low = MIN(tail_length, MOST_LOW);
    while (writer->n_low > 0 && writer->length << writer->n_low > MOST_TABLE_SIZE)
        writer->n_low--;
    writer->n_high = tail_length - writer->n_low;
    g_assert(writer->n_high <= MOST_HIGH);

    for (guint i = 0; i < n_digits; i++)
        if (ow_literal_variable(literals[i]) - tail_start < tail_length)
            variable[i] = ow_literal_variable(literals[i]) - tail_start;
    ow_groups_init(&writer->digits, variable, n_digits, tail_length);

    writer->buffer = g_malloc(BUFFER_SIZE + (writer->length << writer->n_low) + sizeof(Chunk));
    writer->line = g_new0(Chunk, writer->n_chunks);
    writer->table = g_new0(Chunk, writer->n_chunks << writer->n_low);
    for (guint value = 0; value < 1U << writer->n_low; value++)
        for (guint bit = 0; bit < writer->n_low; bit++)
            if (value >> bit & 1)
                flip(writer, writer->table + value * writer->n_chunks, tail_length - 1 - bit);
    writer->allowed = g_memdup2(&(ValueSet){{1}}, sizeof(ValueSet));
}

void
ow_line_writer_set_tail(OwLineWriter *writer, const OwDiagram *tail)
{
    ValueSet *below = g_memdup2(&(ValueSet){{1}}, sizeof(ValueSet));

    for (guint bit = 0; bit < writer->n_low; bit++) {
        const OwLevel *level = &tail->levels[tail->n_variables - 1 - bit];
        ValueSet *sets = g_new0(ValueSet, level->n_nodes);

        for (guint i = 0; i < 2 * level->n_nodes; i++) {
            guint shift = ow_link_value(i) << bit;

            for (guint w = 0; level->children[i] != OW_NONE && 64 * w < 1U << bit; w++)
                sets[ow_link_node(i)].words[w + shift / 64] |= below[level->children[i]].words[w]
                                                               << shift % 64;
        }
        g_free(below);
        below = sets;
    }
    g_free(writer->allowed);
    writer->allowed = below;
    writer->tail = tail;
}

static void
write_run(OwLineWriter *self, const ValueSet *allowed, guint64 *skip)
{
    const Chunk *line = self->line, *table = self->table;
    gsize length = self->length, n_chunks = self->n_chunks;
    char *start = self->buffer + self->n_buffered, *end = start;
    guint64 n = 0;

    for (guint w = 0; w < G_N_ELEMENTS(allowed->words); w++) {
        for (guint64 values = allowed->words[w]; values != 0;
             values &= values - 1, end += length, n++) {
            const Chunk *flips = table + (64 * w + __builtin_ctzll(values)) * n_chunks;

#pragma GCC unroll 4
            for (gsize i = 0; i < n_chunks; i++)
                ((Chunk *)end)[i] = line[i] ^ flips[i];
        }
    }

    /* Too many are written and then cut off, which keeps the tests out of the loop above. */
    guint64 n_skipped = MIN(*skip, n), n_kept = MIN(n - n_skipped, self->allowance);
    if (n_skipped > 0)
        memmove(start, start + n_skipped * length, n_kept * length);
    *skip -= n_skipped;
    self->allowance -= n_kept;
    self->n_buffered += n_kept * length;
    if (self->n_buffered >= BUFFER_SIZE)
        ow_line_writer_flush(self);
}

gboolean
ow_line_writer_write_block(OwLineWriter *writer, const char *digits, guint64 skip)
{
    guint node[MOST_HIGH + 1] = {0}, depth = 0;
    guint8 value[MOST_HIGH + 1] = {OW_FORWARD};

    memcpy(writer->line, digits, writer->length - 1);
    ((char *)writer->line)[writer->length - 1] = '\n';

    /* Depth first through the high variables. The line has each of them as in value[]. */
    while (writer->allowance > 0) {
        guint child = depth < writer->n_high
                          ? writer->tail->levels[depth].children[ow_link(node[depth], value[depth])]
                          : OW_NONE;

        if (child != OW_NONE) {
            guint64 size = writer->tail->levels[depth + 1].counts[child];

            if (skip < size) {
                node[++depth] = child;
                continue;
            }
            skip -= size;
        } else if (depth == writer->n_high) {
            write_run(writer, &writer->allowed[node[depth]], &skip);
            if (depth-- == 0)
                break;
        }
        for (; value[depth] == OW_BACKWARD; depth--) {
            flip(writer, writer->line, depth);
            value[depth] = OW_FORWARD;
            if (depth == 0)
                return writer->allowance > 0;
        }
        flip(writer, writer->line, depth);
        value[depth] = OW_BACKWARD;
    }
    return writer->allowance > 0;
}
