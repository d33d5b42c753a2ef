#include "app/state/navigation.h"

#include "solve/list/cursor.h"
#include "solve/diagram/listing.h"

static void
set_layout(OwMove *move, OwLayout *layout)
{
    ow_layout_unref(move->layout);
    move->layout = layout;
}

static void
move_by_number(OwMove *move)
{
    mpz_srcptr count = ow_index_get_count(move->index);
    g_auto(OwInteger) number = ow_integer(0);

    if (move->kind == OW_MOVE_STEP) {
        ow_index_find_layout(move->index, move->layout, number.z);
        (move->steps > 0 ? mpz_add_ui : mpz_sub_ui)(number.z, number.z, ABS(move->steps));
    } else if (move->kind != OW_MOVE_FIRST) {
        mpz_sub_ui(number.z, move->kind == OW_MOVE_TO ? move->position.z : count, 1);
    }
    if (mpz_sgn(number.z) < 0)
        mpz_set_ui(number.z, 0);
    if (mpz_cmp(number.z, count) >= 0)
        mpz_sub_ui(number.z, count, 1);

    set_layout(move, ow_index_dup_layout(move->index, number.z));
    mpz_add_ui(move->position.z, number.z, 1);
    move->is_at_end[OW_PREVIOUS] = mpz_sgn(number.z) == 0;
    move->is_at_end[OW_NEXT] = mpz_cmp(move->position.z, count) == 0;
}

static gboolean
keep_line(const char *text, gsize length, gpointer line)
{
    g_string_append_len(line, text, length - 1);
    return FALSE;
}

/* Makes it a step from the layout at its position, or a move to the last if there is none. */
static void
count_off(OwMove *move, OwProgress *progress)
{
    const OwNetwork *network = ow_space_get_network(move->space);
    g_autoptr(GString) line = g_string_new(NULL);
    OwListing listing = {ow_integer(0), 1,         0,   1, move->index ? 0 : OW_DEFAULT_BUDGET,
                         FALSE,         keep_line, line};

    mpz_sub_ui(listing.skip.z, move->position.z, 1);
    ow_list_layouts(move->space, &listing, progress, &move->error);
    ow_integer_clear(&listing.skip);

    OwLayout *found = ow_layout_from_digits(network, line->str, NULL);
    if (found)
        set_layout(move, found);
    move->kind = found ? OW_MOVE_STEP : OW_MOVE_LAST;
}

static void
move_by_cursor(OwMove *move, OwProgress *progress)
{
    g_autoptr(OwCursor) cursor = ow_cursor_new(move->space, progress);
    mpz_ptr position = move->position.z;

    if (move->kind == OW_MOVE_STEP) {
        ow_cursor_seek(cursor, move->layout);
        for (int i = ABS(move->steps);
             i > 0 && ow_cursor_step(cursor, move->steps > 0 ? OW_NEXT : OW_PREVIOUS); i--)
            (move->steps > 0 ? mpz_add_ui : mpz_sub_ui)(position, position, mpz_sgn(position) != 0);
    } else {
        ow_cursor_start(cursor, move->kind == OW_MOVE_FIRST ? OW_NEXT : OW_PREVIOUS);
        mpz_set_si(position, -1);
    }
    set_layout(move, ow_cursor_dup_layout(cursor));

    for (OwHeading heading = OW_NEXT; heading <= OW_PREVIOUS; heading++) {
        move->is_at_end[heading] = !ow_cursor_step(cursor, heading);
        if (!move->is_at_end[heading])
            ow_cursor_step(cursor, !heading);
    }
    if (move->is_at_end[OW_PREVIOUS])
        mpz_set_si(position, 1);
}

void
ow_move_work(gpointer data, OwProgress *progress)
{
    OwMove *move = data;

    if (move->kind == OW_MOVE_SETTLE) {
        set_layout(move, ow_problem_find_layout_near(move->problem, move->layout, progress));
        return;
    }
    if (move->kind == OW_MOVE_SHUFFLE) {
        g_autoptr(GRand) rand = g_rand_new();

        set_layout(move, ow_index_sample(move->index, rand, progress));
        mpz_set_ui(move->position.z, 0);
        move->kind = OW_MOVE_STEP;
        if (!ow_index_is_complete(move->index))
            return;
    }
    if (move->index && ow_index_is_complete(move->index)) {
        move_by_number(move);
        return;
    }
    if (move->kind == OW_MOVE_TO)
        count_off(move, progress);
    if (!move->error)
        move_by_cursor(move, progress);
}

void
ow_move_clear(gpointer data)
{
    OwMove *move = data;

    g_clear_pointer(&move->problem, ow_problem_unref);
    g_clear_pointer(&move->space, ow_space_unref);
    g_clear_pointer(&move->index, ow_index_unref);
    g_clear_pointer(&move->layout, ow_layout_unref);
    g_clear_error(&move->error);
    ow_integer_clear(&move->position);
}
