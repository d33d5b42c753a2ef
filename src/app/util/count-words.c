#include "app/util/count-words.h"

#include "base/text.h"

/* Longer numbers would not fit the pane's heading. */
enum { MOST_IN_PLAIN_DIGITS = 999999999 };

static char *
format_scientific(mpz_srcptr integer)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    guint exponent;
    double leading = ow_integer_to_scientific(integer, 2, &exponent);
    g_autoptr(GString) power = g_string_new(NULL);

    do
        g_string_prepend(power, raised[exponent % 10]);
    while ((exponent /= 10) > 0);
    return g_strdup_printf("%.1f\u00a0×\u00a010%s", leading, power->str);
}

char *
ow_format_integer(mpz_srcptr integer)
{
    if (mpz_cmp_ui(integer, MOST_IN_PLAIN_DIGITS) > 0)
        return format_scientific(integer);
    return ow_text_printf("%'" G_GUINT64_FORMAT, ow_integer_saturate(integer));
}

gulong
ow_plural_of(mpz_srcptr integer)
{
    return mpz_fits_uint_p(integer) ? mpz_get_ui(integer) : mpz_fdiv_ui(integer, 1000000) + 1000000;
}

char *
ow_format_count(const OwCount *count)
{
    g_autofree char *number =
        count->is_exact ? ow_format_integer(count->number.z) : format_scientific(count->number.z);
    gulong n = ow_plural_of(count->number.z);

    return g_strdup_printf(count->is_exact ? ngettext("%s layout", "%s layouts", n)
                                           : ngettext("About %s layout", "About %s layouts", n),
                           number);
}

char *
ow_format_all_digits(mpz_srcptr integer)
{
    g_autofree char *digits = ow_integer_to_text(integer);
    GString *grouped = g_string_new(NULL);

    for (gsize i = 0, n = strlen(digits); i < n; i++)
        g_string_append_c(i > 0 && (n - i) % 3 == 0 ? g_string_append_c(grouped, ' ') : grouped,
                          digits[i]);
    return g_string_free(grouped, FALSE);
}
