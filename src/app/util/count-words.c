#include "app/util/count-words.h"

#include "base/text.h"

/* Longer numbers would not fit the pane's heading. */
enum { MOST_IN_PLAIN_DIGITS = 999999999 };

static char *
format_power(guint exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    GString *power = g_string_new(NULL);

    do
        g_string_prepend(power, raised[exponent % 10]);
    while ((exponent /= 10) > 0);
    return g_string_free(g_string_prepend(power, "10"), FALSE);
}

static char *
format_scientific(mpz_srcptr integer, guint n_digits)
{
    guint exponent;
    double leading = ow_integer_to_scientific(integer, n_digits, &exponent);
    g_autofree char *power = format_power(exponent);

    return g_strdup_printf("%.*f\u00a0×\u00a0%s", (int)n_digits - 1, leading, power);
}

char *
ow_format_integer(mpz_srcptr integer)
{
    if (mpz_cmp_ui(integer, MOST_IN_PLAIN_DIGITS) > 0)
        return format_scientific(integer, 2);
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
    guint n_digits = ow_count_get_known_digits(count), low, high;

    if (n_digits == 0) {
        ow_count_get_powers(count, &low, &high);

        g_autofree char *power = format_power(low);
        /* Translators: %s is a power of ten, such as 10⁴⁵. */
        return g_strdup_printf(_("At least %s layouts"), power);
    }

    g_autofree char *number = count->is_exact ? ow_format_integer(count->number.z)
                                              : format_scientific(count->number.z, n_digits);
    gulong n = ow_plural_of(count->number.z);

    return g_strdup_printf(count->is_exact ? ngettext("%s layout", "%s layouts", n)
                                           : ngettext("About %s layout", "About %s layouts", n),
                           number);
}

char *
ow_format_doubt(const OwCount *count)
{
    guint n_digits = ow_count_get_known_digits(count), low_power, high_power;

    if (n_digits > 1)
        return g_strdup_printf(_("An estimate, give or take %u %%"), ow_count_get_margin(count));

    g_auto(OwCount) rounded = ow_count_round(count, 1);
    ow_count_get_powers(count, &low_power, &high_power);

    g_autofree char *low = n_digits ? format_scientific(rounded.low.z, 1) : format_power(low_power);
    g_autofree char *high =
        n_digits ? format_scientific(rounded.high.z, 1) : format_power(high_power);
    /* Translators: two numbers of layouts. Keep it short. */
    return g_strdup_printf(_("Between %s and %s"), low, high);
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
