#include "app/state/layouts/navigation.h"

#include "solve/diagram/listing.h"
#include "solve/list/cursor.h"

static void
set_layout(OwNavigation *navigation, OwLayout *layout)
{
    ow_layout_unref(navigation->layout);
    navigation->layout = layout;
}

static void
navigate_by_number(OwNavigation *navigation)
{
    mpz_srcptr count = ow_index_get_count(navigation->index);
    g_auto(OwInteger) number = ow_integer(0);

    if (navigation->kind == OW_NAVIGATE_STEP) {
        ow_index_find_layout(navigation->index, navigation->layout, number.z);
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

    set_layout(navigation, ow_index_dup_layout(navigation->index, number.z));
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
    const OwNetwork *network = ow_layout_order_get_network(navigation->order);
    g_autoptr(GString) line = g_string_new(NULL);
    OwListing listing = {ow_integer(0), 1,   0, 1, navigation->index ? 0 : OW_DEFAULT_BUDGET, FALSE,
                         keep_line,     line};

    mpz_sub_ui(listing.skip.z, navigation->position.z, 1);
    ow_list_layouts(navigation->order, &listing, progress, &navigation->error);
    ow_integer_clear(&listing.skip);

    OwLayout *found = ow_layout_from_digits(network, line->str, NULL);
    if (found)
        set_layout(navigation, found);
    navigation->kind = found ? OW_NAVIGATE_STEP : OW_NAVIGATE_LAST;
}

static void
navigate_by_cursor(OwNavigation *navigation, OwProgress *progress)
{
    g_autoptr(OwCursor) cursor = ow_cursor_new(navigation->order, progress);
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

static OwLayout *
settle(const OwNavigation *navigation, OwProgress *progress)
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

void
ow_navigation_work(gpointer data, OwProgress *progress)
{
    OwNavigation *navigation = data;

    if (navigation->kind == OW_NAVIGATE_SETTLE) {
        set_layout(navigation, settle(navigation, progress));
        return;
    }
    if (navigation->kind == OW_NAVIGATE_SHUFFLE) {
        g_autoptr(GRand) rand = g_rand_new();

        set_layout(navigation, ow_index_sample(navigation->index, rand, progress));
        mpz_set_ui(navigation->position.z, 0);
        navigation->kind = OW_NAVIGATE_STEP;
        if (!ow_index_is_complete(navigation->index))
            return;
    }
    if (navigation->index && ow_index_is_complete(navigation->index)) {
        navigate_by_number(navigation);
        return;
    }
    if (navigation->kind == OW_NAVIGATE_TO)
        count_off(navigation, progress);
    if (!navigation->error)
        navigate_by_cursor(navigation, progress);
}

void
ow_navigation_clear(gpointer data)
{
    OwNavigation *navigation = data;

    g_clear_pointer(&navigation->problem, ow_problem_unref);
    g_clear_pointer(&navigation->order, ow_layout_order_unref);
    g_clear_pointer(&navigation->index, ow_index_unref);
    g_clear_pointer(&navigation->layout, ow_layout_unref);
    g_clear_pointer(&navigation->wish, ow_layout_unref);
    g_clear_error(&navigation->error);
    ow_integer_clear(&navigation->position);
}
