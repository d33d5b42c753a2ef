#include "app/move.h"

#include "solve/cursor.h"

/* Returns how many of the @wanted steps there was room for. */
static guint64
walk(OwCursor *cursor, OwHeading heading, guint64 wanted, OwProgress *progress)
{
    guint64 taken = 0;

    while (taken < wanted && ow_progress_report(progress, (double)taken / wanted) &&
           ow_cursor_step(cursor, heading))
        taken++;
    return taken;
}

static void
step(OwMove *move, OwCursor *cursor, OwProgress *progress)
{
    ow_cursor_seek(cursor, move->layout);

    guint64 taken =
        walk(cursor, move->steps > 0 ? OW_NEXT : OW_PREVIOUS, ABS(move->steps), progress);
    if (mpz_sgn(move->position) != 0)
        (move->steps > 0 ? mpz_add_ui : mpz_sub_ui)(move->position, move->position, taken);
}

static void
go_to(OwMove *move, OwCursor *cursor, OwProgress *progress)
{
    guint64 wanted =
        mpz_fits_ulong_p(move->position) ? mpz_get_ui(move->position) - 1 : G_MAXUINT64;

    ow_cursor_start(cursor, OW_NEXT);
    mpz_set_ui(move->position, 1 + walk(cursor, OW_NEXT, wanted, progress));
}

/* Looks one step each way, which also gives the position of the first and of the last. */
static void
find_ends(OwMove *move, OwCursor *cursor)
{
    for (OwHeading heading = OW_NEXT; heading <= OW_PREVIOUS; heading++) {
        move->is_at_end[heading] = !ow_cursor_step(cursor, heading);
        if (!move->is_at_end[heading])
            ow_cursor_step(cursor, !heading);
    }
    if (move->is_at_end[OW_PREVIOUS])
        mpz_set_si(move->position, 1);
    else if (move->is_at_end[OW_NEXT] && mpz_sgn(move->position) == 0)
        mpz_set_si(move->position, -1);
}

void
ow_move_work(gpointer data, OwProgress *progress)
{
    OwMove *move = data;
    g_autoptr(OwLayout) start = move->layout;

    if (move->kind == OW_MOVE_SETTLE) {
        move->layout = ow_problem_find_layout_near(move->problem, start, progress);
        return;
    }

    g_autoptr(OwCursor) cursor = ow_cursor_new(move->space, progress);
    if (move->kind == OW_MOVE_STEP) {
        step(move, cursor, progress);
    } else if (move->kind == OW_MOVE_TO) {
        go_to(move, cursor, progress);
    } else {
        ow_cursor_start(cursor, move->kind == OW_MOVE_FIRST ? OW_NEXT : OW_PREVIOUS);
        mpz_set_ui(move->position, 0);
    }
    move->layout = ow_cursor_dup_layout(cursor);
    find_ends(move, cursor);
}

void
ow_move_clear(gpointer data)
{
    OwMove *move = data;

    g_clear_pointer(&move->problem, ow_problem_unref);
    g_clear_pointer(&move->space, ow_space_unref);
    g_clear_pointer(&move->layout, ow_layout_unref);
    mpz_clear(move->position);
}
