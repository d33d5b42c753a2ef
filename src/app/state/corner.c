#include "app/state/corner.h"

#include "app/state/document/condition-edits.h"
#include "base/text.h"
#include "words/count-words.h"

/* Fewer points of a sample than the first say little, and than the second only one digit. */
enum { FEW_POINTS = 5, MANY_POINTS = 400 };

/* Also notes in @cuts which limits leave a point out. */
static guint
count_within(const GArray *points, const double limits[2], gboolean cuts[2])
{
    guint n = 0;

    for (guint i = 0; i < points->len; i++) {
        const double *values = g_array_index(points, OwPlotPoint, i).values;
        gboolean is_left = ow_is_within(values[0], limits[0]);
        gboolean is_below = ow_is_within(values[1], limits[1]);

        cuts[0] |= !is_left;
        cuts[1] |= !is_below;
        n += is_left && is_below;
    }
    return n;
}

OwCorner
ow_corner_new(const OwOverviewFindings *findings, const double limits[2])
{
    gboolean cuts[2] = {FALSE, FALSE};
    OwCorner corner = {.n_kept = count_within(findings->spread, limits, cuts)};

    corner.keeps_any = count_within(findings->front, limits, cuts) + corner.n_kept > 0;
    for (guint axis = 0; axis < 2; axis++)
        if (cuts[axis])
            corner.conditions[corner.n_conditions++] =
                (OwCondition){.kind = OW_CONDITION_LIMIT,
                              .measure = ow_measure_get_row(findings->measures[axis])->word,
                              .limit = limits[axis]};
    return corner;
}

static char *
describe_share(guint n_kept, guint n_sampled, const OwCount *count)
{
    g_auto(OwCount) share = ow_count_copy(count);

    mpz_mul_ui(share.number.z, share.number.z, n_kept);
    mpz_cdiv_q_ui(share.number.z, share.number.z, n_sampled);

    g_auto(OwCount) plain = ow_count_from_integer(share.number.z);
    g_auto(OwCount) rounded = ow_count_round(&plain, n_kept < MANY_POINTS ? 1 : 2);
    g_autofree char *number = ow_format_integer(rounded.number.z);

    return g_strdup_printf(ngettext("Leaves about %s layout", "Leaves about %s layouts",
                                    ow_plural_of(rounded.number.z)),
                           number);
}

char *
ow_corner_describe_rest(const OwCorner *corner, const OwOverviewFindings *findings,
                        const OwCount *count)
{
    guint n = corner->n_kept;

    if (!corner->keeps_any)
        return g_strdup(findings->spread_kind == OW_SPREAD_WHOLE || findings->is_front_proven
                            ? _("No layout lies here")
                            : _("No layout has been found here"));
    if (findings->spread_kind == OW_SPREAD_WHOLE)
        return ow_text_printf(ngettext("Leaves %'u layout", "Leaves %'u layouts", n), n);
    if (n < FEW_POINTS)
        return g_strdup(_("Leaves too small a share to estimate"));
    if (findings->spread_kind == OW_SPREAD_UNIFORM && count && ow_count_get_known_digits(count) > 0)
        return describe_share(n, findings->spread->len, count);
    return ow_text_printf(_("Leaves %'u of the sample of %'u"), n, findings->spread->len);
}

void
ow_corner_apply(const OwCorner *corner, OwDocument *document)
{
    if (corner->keeps_any && corner->n_conditions > 0)
        ow_conditions_add(document, corner->conditions, corner->n_conditions);
}
