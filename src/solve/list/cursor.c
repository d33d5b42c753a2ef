#include "solve/list/cursor-private.h"

#include "solve/list/subcore.h"
#include "solve/reduce/sweep.h"

OwCursor *
ow_cursor_new(const OwLayoutOrder *order, OwProgress *progress)
{
    g_return_val_if_fail(order, NULL);

    OwCursor *cursor = g_new0(OwCursor, 1);
    guint n_roads = ow_layout_order_get_network(order)->n_roads;

    cursor->order = ow_layout_order_ref(order);
    cursor->progress = progress;
    cursor->listers = g_ptr_array_new_with_free_func((GDestroyNotify)ow_lister_free);
    cursor->values = ow_bytes_new(n_roads + 1, 0);
    cursor->digit_literal = ow_indices_new(n_roads, 0);
    cursor->digits = (char *)ow_bytes_new(n_roads + 1, '\0');
    return cursor;
}

OwCursor *
ow_cursor_new_steady(const OwLayoutOrder *order, OwProgress *progress, GError **error)
{
    g_return_val_if_fail(order, NULL);

    const GPtrArray *parts = order->problem->first->parts;
    const OwCore *largest = parts->len > 0 ? parts->pdata[parts->len - 1] : NULL;

    if (largest && !largest->may_be_source && largest->n_variables > OW_MAX_STEADY_CHOICES) {
        g_set_error(error, OW_ERROR, OW_ERROR_LIMIT,
                    _("A steady listing takes at most %d connected open roads"),
                    OW_MAX_STEADY_CHOICES);
        return NULL;
    }

    OwCursor *cursor = ow_cursor_new(order, progress);
    cursor->kind = OW_CURSOR_STEADY;
    return cursor;
}

OwCursor *
ow_cursor_new_for_blocks(const OwLayoutOrder *order, OwProgress *progress)
{
    OwCursor *cursor = ow_cursor_new(order, progress);

    cursor->kind = OW_CURSOR_BLOCKS;
    return cursor;
}

void
ow_cursor_free(OwCursor *cursor)
{
    g_ptr_array_unref(cursor->listers);
    g_clear_pointer(&cursor->branch, ow_branch_unref);
    ow_layout_order_unref(cursor->order);
    g_free(cursor->values);
    g_free(cursor->digit_literal);
    g_free(cursor->digits);
    g_free(cursor);
}

static OwLister *
lister_for(const OwCursor *self, const OwCore *part, guint8 *values)
{
    gboolean leaves_tail =
        self->kind == OW_CURSOR_BLOCKS && part == self->branch->parts[self->branch->n_parts - 1];
    guint depth = leaves_tail ? ow_tail_find_start(part) : part->n_variables;

    if (!part->may_be_source)
        return self->kind == OW_CURSOR_STEADY
                   ? ow_steady_lister_new(part, values, self->progress)
                   : ow_tree_lister_new(part, depth, values, self->progress);
    if (!leaves_tail && !ow_core_has_locks(part) && ow_core_is_well_ordered(part))
        return ow_acyclic_lister_new(part, values);
    return ow_guessing_lister_new(part, depth, values, self->progress);
}

/* Takes over the reference to @branch. */
static void
enter_branch(OwCursor *self, OwBranch *branch)
{
    g_autoptr(OwBranch) left = self->branch;
    const OwLayout *settled = branch->reduction->settled;

    self->branch = branch;
    if (branch == left && self->kind != OW_CURSOR_STEADY)
        return;
    g_ptr_array_set_size(self->listers, 0);
    for (guint p = 0; p < branch->n_parts; p++)
        g_ptr_array_add(self->listers,
                        lister_for(self, branch->parts[p], self->values + branch->offset[p]));

    self->values[branch->n_variables] = 0;
    self->n_digits = 0;
    for (guint r = 0; r < settled->n_roads; r++) {
        if (branch->literal[r] != OW_NONE)
            self->digit_literal[self->n_digits++] = branch->literal[r];
        else if (ow_way_is_directed(settled->way[r]))
            self->digit_literal[self->n_digits++] =
                ow_literal(branch->n_variables, settled->way[r] == OW_BACKWARD);
    }
}

static void
start_parts(OwCursor *self, guint from, guint to, OwHeading heading)
{
    for (guint p = from; p < to; p++) {
        OwLister *lister = self->listers->pdata[p];
        lister->start(lister, heading);
    }
}

static void
start_branch(OwCursor *self, guint index, OwHeading heading)
{
    enter_branch(self, ow_layout_order_dup_branch(self->order, index));
    start_parts(self, 0, self->branch->n_parts, heading);
}

void
ow_cursor_start(OwCursor *cursor, OwHeading heading)
{
    g_return_if_fail(cursor->kind != OW_CURSOR_STEADY || heading == OW_NEXT);

    start_branch(cursor, heading == OW_NEXT ? 0 : cursor->order->n_branches - 1, heading);
}

/* Steps the odometer within the branch. */
static gboolean
turn(OwCursor *self, OwHeading heading)
{
    for (guint p = self->branch->n_parts; p-- > 0;) {
        OwLister *lister = self->listers->pdata[p];

        if (lister->step(lister, heading)) {
            start_parts(self, p + 1, self->branch->n_parts, heading);
            return TRUE;
        }
    }
    return FALSE;
}

gboolean
ow_cursor_step(OwCursor *cursor, OwHeading heading)
{
    g_return_val_if_fail(cursor->branch, FALSE);

    if (turn(cursor, heading))
        return TRUE;

    guint here = cursor->branch->number;
    guint next = heading == OW_NEXT ? here + 1 : here - 1;
    if (next >= cursor->order->n_branches)
        return FALSE;
    start_branch(cursor, next, heading);
    return TRUE;
}

void
ow_cursor_seek(OwCursor *cursor, const OwLayout *layout)
{
    g_return_if_fail(layout->n_roads == ow_layout_order_get_network(cursor->order)->n_roads);
    g_return_if_fail(cursor->kind != OW_CURSOR_STEADY);

    g_autofree guint8 *values = NULL;

    enter_branch(cursor, ow_layout_order_locate(cursor->order, layout, &values));
    memcpy(cursor->values, values, cursor->branch->n_variables);
    for (guint p = 0; p < cursor->listers->len; p++) {
        OwLister *lister = cursor->listers->pdata[p];
        lister->seek(lister);
    }
}

OwLayout *
ow_cursor_dup_layout(const OwCursor *cursor)
{
    g_return_val_if_fail(cursor->branch, NULL);

    return ow_branch_expand(cursor->branch, cursor->values);
}

const char *
ow_cursor_get_digits(OwCursor *cursor, gsize *length)
{
    const guint *literal = cursor->digit_literal;
    const guint8 *values = cursor->values;
    char *digits = cursor->digits;
    guint n_digits = cursor->n_digits;

    for (guint i = 0; i < n_digits; i++)
        digits[i] = '0' + ow_literal_value(literal[i], values);
    if (length)
        *length = n_digits;
    return digits;
}
