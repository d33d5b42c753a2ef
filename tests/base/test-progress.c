/* Deadlines, and how one progress sits within another. */
#include "base/progress.h"

#include <math.h>

static void
test_deadline_stops_only_the_part(void)
{
    g_autoptr(GError) error = NULL;
    OwProgress outer = {0}, past = ow_progress_within(&outer, 0);
    OwProgress inner = ow_progress_within(&past, 3600), unwatched = ow_progress_unwatched(&past);

    g_assert_false(ow_progress_is_cancelled(&outer));
    g_assert_true(ow_progress_is_cancelled(&inner) && ow_progress_is_cancelled(&unwatched));
    g_assert_cmpfloat(ow_progress_get_seconds_left(&inner), ==, 0);
    g_assert_cmpfloat(ow_progress_get_share_spent(&inner), ==, 1);
    g_assert_false(ow_progress_check(&inner, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_part_follows_the_whole(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    OwProgress outer = {.cancellable = cancellable}, endless = ow_progress_share(&outer, 0.5);
    OwProgress day = ow_progress_within(&endless, 86400), half = ow_progress_share(&day, 0.5);
    OwProgress unwatched = ow_progress_unwatched(&half);

    g_assert_true(isinf(ow_progress_get_seconds_left(&endless)));
    g_assert_cmpfloat_with_epsilon(ow_progress_get_seconds_left(&half), 43200, 600);
    g_assert_true(ow_progress_report(&half, 0.25) && ow_progress_report(&unwatched, 0.75));
    g_assert_cmpfloat(ow_progress_get_fraction(&outer), ==, 0.25);
    g_cancellable_cancel(cancellable);
    g_assert_false(ow_progress_report_time(&half));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/progress/deadline-stops-only-the-part", test_deadline_stops_only_the_part);
    g_test_add_func("/progress/part-follows-the-whole", test_part_follows_the_whole);
    return g_test_run();
}
