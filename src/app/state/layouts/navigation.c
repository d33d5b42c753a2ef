#include "app/state/layouts/navigation.h"

#include "sift/verdict.h"
#include "solve/list/cursor.h"

/* For what nobody asked for: where a layout lies, whether it is the last, a layout that is near. */
#define ASIDE_SECONDS 0.3

static void
set_layout(OwNavigation *navigation, OwLayout *layout)
{
    ow_layout_unref(navigation->layout);
    navigation->layout = layout;
}

static OwHeading
heading_of(const OwNavigation *navigation)
{
    return navigation->kind == OW_NAVIGATE_FIRST || navigation->steps > 0 ? OW_NEXT : OW_PREVIOUS;
}

static void
navigate_by_number(OwNavigation *navigation)
{
    mpz_srcptr count = navigation->count.z;
    g_auto(OwInteger) number = ow_integer(0);

    if (navigation->kind == OW_NAVIGATE_STEP) {
        ow_layout_set_find_number(navigation->set, navigation->layout, number.z);
        (navigation->steps > 0 ? mpz_add_ui : mpz_sub_ui)(number.z, number.z,
                                                          ABS(navigation->steps));
    } else if (navigation->kind != OW_NAVIGATE_FIRST) {
        mpz_sub_ui(number.z, navigation->kind == OW_NAVIGATE_TO ? navigation->position.z : count,
                   1);
    }
    if (mpz_sgn(number.z) < 0)
        mpz_set_ui(number.z, 0);
    if (mpz_cmp(number.z, count) >= 0)
        mpz_sub_ui(number.z, count, 1);

    set_layout(navigation, ow_layout_set_dup_layout(navigation->set, number.z));
    mpz_add_ui(navigation->position.z, number.z, 1);
    navigation->is_at_end[OW_PREVIOUS] = mpz_sgn(number.z) == 0;
    navigation->is_at_end[OW_NEXT] = mpz_cmp(navigation->position.z, count) == 0;
}

static gboolean
keep_line(const char *text, gsize length, gpointer line)
{
    g_string_append_len(line, text, length - 1);
    return FALSE;
}

/* Makes it a step from the layout at its position, or a move to the last if there is none. */
static void
count_off(OwNavigation *navigation, OwProgress *progress)
{
    const OwNetwork *network = ow_layout_set_get_network(navigation->set);
    g_autoptr(GString) line = g_string_new(NULL);
    OwListing listing = {
        ow_integer(0), 1,         0,   1, navigation->has_index ? 0 : OW_DEFAULT_BUDGET,
        FALSE,         keep_line, line};

    mpz_sub_ui(listing.skip.z, navigation->position.z, 1);
    ow_layout_set_list(navigation->set, &listing, progress, &navigation->error);
    ow_integer_clear(&listing.skip);

    OwLayout *found = ow_layout_from_digits(network, line->str, NULL);
    if (found)
        set_layout(navigation, found);
    navigation->kind = found ? OW_NAVIGATE_STEP : OW_NAVIGATE_LAST;
}

static void
navigate_by_cursor(OwNavigation *navigation, OwProgress *progress)
{
    g_autoptr(OwCursor) cursor = ow_cursor_new(ow_layout_set_get_order(navigation->set), progress);
    mpz_ptr position = navigation->position.z;

    if (navigation->kind == OW_NAVIGATE_STEP) {
        ow_cursor_seek(cursor, navigation->layout);
        for (int i = ABS(navigation->steps);
             i > 0 && ow_cursor_step(cursor, navigation->steps > 0 ? OW_NEXT : OW_PREVIOUS); i--)
            (navigation->steps > 0 ? mpz_add_ui : mpz_sub_ui)(position, position,
                                                              mpz_sgn(position) != 0);
    } else {
        ow_cursor_start(cursor, navigation->kind == OW_NAVIGATE_FIRST ? OW_NEXT : OW_PREVIOUS);
        mpz_set_si(position, -1);
    }
    set_layout(navigation, ow_cursor_dup_layout(cursor));

    for (OwHeading heading = OW_NEXT; heading <= OW_PREVIOUS; heading++) {
        navigation->is_at_end[heading] = !ow_cursor_step(cursor, heading);
        if (!navigation->is_at_end[heading])
            ow_cursor_step(cursor, !heading);
    }
    if (navigation->is_at_end[OW_PREVIOUS])
        mpz_set_si(position, 1);
}

/* Returns whether there was a layout to step to from @from, which may be NULL for an end. */
static gboolean
step_in_set(OwNavigation *navigation, const OwLayout *from, OwProgress *progress)
{
    OwLayout *next = ow_layout_set_step(navigation->set, from, heading_of(navigation), progress);

    if (next)
        set_layout(navigation, next);
    return next != NULL;
}

static gboolean
is_last(const OwNavigation *navigation)
{
    return mpz_cmp_si(navigation->position.z, -1) == 0 ||
           (mpz_sgn(navigation->count.z) > 0 &&
            mpz_cmp(navigation->position.z, navigation->count.z) == 0);
}

typedef struct {
    char *digits;
    gulong n_passed;
    gboolean is_found;
} Sought;

static gboolean
pass_lines(const char *text, gsize length, gpointer data)
{
    Sought *sought = data;
    gsize n_digits = strlen(sought->digits);

    for (gsize at = 0; at < length && !sought->is_found; at += n_digits + 1, sought->n_passed++)
        sought->is_found = memcmp(text + at, sought->digits, n_digits) == 0;
    return !sought->is_found;
}

/* Finds the position by listing, if that is soon done. */
static void
count_up_to_layout(OwNavigation *navigation, OwProgress *progress)
{
    OwProgress timed = ow_progress_within(progress, ASIDE_SECONDS);
    Sought sought = {.digits = ow_layout_to_digits(navigation->layout,
                                                   ow_layout_set_get_network(navigation->set))};
    OwListing listing = {ow_integer(0), G_MAXUINT64, 0, 1, 0, FALSE, pass_lines, &sought};

    ow_layout_set_list(navigation->set, &listing, &timed, NULL);
    if (sought.is_found)
        mpz_set_ui(navigation->position.z, sought.n_passed);
    ow_integer_clear(&listing.skip);
    g_free(sought.digits);
}

/* For a narrowed set that is not numbered, in which the next layout may be far off. */
static void
navigate_by_checking(OwNavigation *navigation, OwProgress *progress)
{
    mpz_ptr position = navigation->position.z;
    int n_left = ABS(navigation->steps);

    if (navigation->kind != OW_NAVIGATE_STEP) {
        step_in_set(navigation, NULL, progress);
        mpz_set_si(position, navigation->kind == OW_NAVIGATE_FIRST ? 1 : -1);
    }
    for (; n_left > 0 && step_in_set(navigation, navigation->layout, progress); n_left--)
        (navigation->steps > 0 ? mpz_add_ui : mpz_sub_ui)(position, position,
                                                          mpz_sgn(position) != 0);
    if (n_left > 0 && navigation->steps < 0)
        mpz_set_si(position, 1);
    if (mpz_sgn(position) == 0 && navigation->steps == 0)
        count_up_to_layout(navigation, progress);
    navigation->is_at_end[OW_PREVIOUS] = mpz_cmp_si(position, 1) == 0;
    navigation->is_at_end[OW_NEXT] = is_last(navigation) || (n_left > 0 && navigation->steps > 0);
}

/* Looks down the order for a short while, twice as far each time. */
static gboolean
locate(OwMeasureOrder *ranks, const OwLayout *layout, guint64 *rank, OwProgress *progress)
{
    OwProgress timed = ow_progress_within(progress, ASIDE_SECONDS);

    for (guint64 depth = 1; !ow_measure_order_locate(ranks, layout, rank); depth *= 2) {
        OwRankedLayout found;

        if (ow_progress_is_cancelled(&timed) ||
            ow_measure_order_find(ranks, depth, &found, &timed) != OW_RANK_FOUND)
            return ow_measure_order_locate(ranks, layout, rank);
        ow_layout_unref(found.layout);
    }
    return TRUE;
}

/* Goes to that @rank, or to the last if there are fewer, which halving finds. */
static void
go_to_rank(OwNavigation *navigation, guint64 rank, OwProgress *progress)
{
    for (guint64 low = 0, high = rank + 1; low < high; rank = low + (high - low) / 2) {
        OwRankedLayout found;
        OwRankOutcome outcome = ow_measure_order_find(navigation->ranks, rank, &found, progress);

        if (outcome == OW_RANK_OUT_OF_REACH) {
            g_set_error_literal(&navigation->error, OW_ERROR, OW_ERROR_USAGE,
                                _("That layout is too far down this order to be found. A "
                                  "condition would leave fewer to go through."));
            return;
        }
        if (outcome == OW_RANK_PAST_THE_END) {
            navigation->is_at_end[OW_NEXT] = TRUE;
            high = rank;
            continue;
        }
        set_layout(navigation, found.layout);
        mpz_set_ui(navigation->position.z, rank + 1);
        navigation->is_rank_proven = found.is_proven;
        navigation->is_at_end[OW_PREVIOUS] = rank == 0;
        low = rank + 1;
    }
}

/* A step from a layout whose rank is not known leads to the first. */
static void
navigate_by_rank(OwNavigation *navigation, OwProgress *progress)
{
    guint64 last = MIN(ow_integer_saturate(navigation->count.z) - 1, G_MAXINT32), rank = 0;

    if (navigation->kind == OW_NAVIGATE_LAST) {
        rank = last;
    } else if (navigation->kind == OW_NAVIGATE_TO) {
        rank = ow_integer_saturate(navigation->position.z) - 1;
    } else if (navigation->kind == OW_NAVIGATE_STEP) {
        if (locate(navigation->ranks, navigation->layout, &rank, progress))
            rank = MAX((gint64)rank + navigation->steps, 0);
        else if (navigation->steps == 0)
            return;
        else
            rank = 0;
    }
    go_to_rank(navigation, MIN(rank, last), progress);
    navigation->is_at_end[OW_NEXT] |= is_last(navigation);
}

/* The first step from a layout outside the set leads into it. Returns whether it is in it now. */
static gboolean
enter_set(OwNavigation *navigation, OwProgress *progress)
{
    if (navigation->kind != OW_NAVIGATE_STEP || !navigation->witness ||
        ow_layout_set_has(navigation->set, navigation->layout, progress))
        return TRUE;
    if (navigation->steps == 0)
        return FALSE;
    if (step_in_set(navigation, navigation->layout, progress)) {
        navigation->steps += navigation->steps > 0 ? -1 : 1;
    } else {
        navigation->kind = navigation->steps > 0 ? OW_NAVIGATE_LAST : OW_NAVIGATE_FIRST;
        navigation->steps = 0;
    }
    return TRUE;
}

static OwLayout *
find_feasible(const OwNavigation *navigation, OwProgress *progress)
{
    const OwNetwork *network = ow_problem_get_network(navigation->problem);

    if (!navigation->wish)
        return ow_problem_find_layout_near(navigation->problem, navigation->layout, progress);

    g_autoptr(OwLayout) wished = ow_layout_fill_as_drawn(navigation->wish, network);
    g_autoptr(OwLayout) hint = ow_layout_fill_as_drawn(navigation->layout, network);

    if (!ow_layout_equal(wished, hint) && ow_layout_is_feasible(wished, network))
        return g_steal_pointer(&wished);

    OwLayout *layout = ow_layout_complete(navigation->layout, network, progress);
    return layout ? layout : ow_problem_find_layout_near(navigation->problem, hint, progress);
}

/* A layout that is left out as a mirror image is best replaced by its own. */
static OwLayout *
find_stand_in(const OwNavigation *navigation, OwProgress *progress)
{
    const OwNetwork *network = ow_layout_set_get_network(navigation->set);
    g_autoptr(OwLayout) mirror = ow_layout_copy(navigation->layout);

    for (guint r = 0; r < network->n_roads; r++)
        if (ow_network_directs(network, r))
            mirror->way[r] = ow_direction_reverse(mirror->way[r]);
    if (ow_network_has_mirror_images(network) &&
        ow_layout_set_has(navigation->set, mirror, progress))
        return g_steal_pointer(&mirror);

    OwProgress timed = ow_progress_within(progress, ASIDE_SECONDS);
    g_auto(OwVerdict) verdict = ow_layout_set_judge(navigation->set, navigation->layout, &timed);

    return ow_layout_ref(verdict.layout ? verdict.layout : navigation->witness);
}

static void
settle(OwNavigation *navigation, OwProgress *progress)
{
    set_layout(navigation, find_feasible(navigation, progress));
    navigation->is_displaced = navigation->witness && !ow_progress_is_cancelled(progress) &&
                               !ow_layout_set_has(navigation->set, navigation->layout, progress);
    if (navigation->is_displaced)
        set_layout(navigation, find_stand_in(navigation, progress));
}

/* Makes it a step by none from a random layout. */
static void
shuffle(OwNavigation *navigation, OwProgress *progress)
{
    g_autoptr(GRand) rand = g_rand_new();
    OwLayout *drawn = ow_layout_set_sample(navigation->set, rand, progress);

    if (drawn)
        set_layout(navigation, drawn);
    mpz_set_ui(navigation->position.z, 0);
    navigation->kind = OW_NAVIGATE_STEP;
}

void
ow_navigation_work(gpointer data, OwProgress *progress)
{
    OwNavigation *navigation = data;

    if (navigation->kind == OW_NAVIGATE_SETTLE) {
        settle(navigation, progress);
        return;
    }

    gboolean is_numbered = ow_layout_set_is_numbered(navigation->set);

    if (navigation->kind == OW_NAVIGATE_SHUFFLE) {
        shuffle(navigation, progress);
        if ((!is_numbered && !navigation->witness) || ow_progress_is_cancelled(progress))
            return;
    }
    if (navigation->ranks) {
        navigate_by_rank(navigation, progress);
        return;
    }
    if (!enter_set(navigation, progress))
        return;
    if (is_numbered) {
        navigate_by_number(navigation);
        return;
    }
    if (navigation->kind == OW_NAVIGATE_TO)
        count_off(navigation, progress);
    if (!navigation->error)
        (navigation->witness ? navigate_by_checking : navigate_by_cursor)(navigation, progress);
}

OwLayout *
ow_find_neighbour(const OwLayoutSet *set, OwMeasureOrder *ranks, const OwLayout *layout,
                  OwHeading heading, OwProgress *progress)
{
    OwRankedLayout found;
    guint64 rank;

    if (!ranks)
        return ow_layout_set_step(set, layout, heading, progress);
    if (!ow_measure_order_locate(ranks, layout, &rank) || (rank == 0 && heading == OW_PREVIOUS) ||
        ow_measure_order_find(ranks, heading == OW_NEXT ? rank + 1 : rank - 1, &found, progress) !=
            OW_RANK_FOUND)
        return NULL;
    return found.layout;
}

void
ow_navigation_clear(gpointer data)
{
    OwNavigation *navigation = data;

    g_clear_pointer(&navigation->problem, ow_problem_unref);
    g_clear_pointer(&navigation->set, ow_layout_set_unref);
    g_clear_pointer(&navigation->ranks, ow_measure_order_unref);
    g_clear_pointer(&navigation->witness, ow_layout_unref);
    g_clear_pointer(&navigation->layout, ow_layout_unref);
    g_clear_pointer(&navigation->wish, ow_layout_unref);
    g_clear_error(&navigation->error);
    ow_integer_clear(&navigation->position);
    ow_integer_clear(&navigation->count);
}
