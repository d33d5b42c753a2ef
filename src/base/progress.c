#include "base/progress.h"

gboolean
ow_progress_report(OwProgress *progress, double fraction)
{
    if (progress)
        g_atomic_int_set(&progress->ten_thousandths, (gint)(CLAMP(fraction, 0, 1) * 10000));
    return !ow_progress_is_cancelled(progress);
}

double
ow_progress_get_fraction(OwProgress *progress)
{
    return g_atomic_int_get(&progress->ten_thousandths) / 10000.0;
}

gboolean
ow_progress_is_cancelled(const OwProgress *progress)
{
    return progress && g_cancellable_is_cancelled(progress->cancellable);
}

gboolean
ow_progress_check(const OwProgress *progress, GError **error)
{
    return !progress || !g_cancellable_set_error_if_cancelled(progress->cancellable, error);
}
