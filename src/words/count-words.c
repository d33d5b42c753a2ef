#include "words/count-words.h"

#include "base/text.h"

/* Longer numbers would not fit the pane's heading. */
enum { MOST_IN_PLAIN_DIGITS = 999999999 };

static char *
format_power(guint exponent)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

    if (exponent < 3)
        return g_strdup_printf("%.0f", pow(10, exponent));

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

gboolean
ow_is_abridged(mpz_srcptr integer)
{
    return mpz_cmp_ui(integer, MOST_IN_PLAIN_DIGITS) > 0;
}

char *
ow_format_integer(mpz_srcptr integer)
{
    if (ow_is_abridged(integer))
        return format_scientific(integer, 2);
    return ow_text_printf("%'" G_GUINT64_FORMAT, ow_integer_saturate(integer));
}

gulong
ow_plural_of(mpz_srcptr integer)
{
    return mpz_fits_uint_p(integer) ? mpz_get_ui(integer) : mpz_fdiv_ui(integer, 1000000) + 1000000;
}

/* @integer has no more than @n_digits that are not 0. */
static char *
format_rounded(mpz_srcptr integer, guint n_digits)
{
    return ow_is_abridged(integer) ? format_scientific(integer, n_digits)
                                   : ow_format_integer(integer);
}

typedef enum { EXACTLY, ABOUT, AT_LEAST } Sureness;

/* As much of the number as is known. */
static char *
format_known(const OwCount *count, Sureness *sureness)
{
    guint n_digits = ow_count_get_known_digits(count), low, high;

    *sureness = count->is_exact ? EXACTLY : n_digits > 0 ? ABOUT : AT_LEAST;
    if (*sureness == EXACTLY)
        return ow_format_integer(count->number.z);
    if (*sureness == ABOUT) {
        g_auto(OwCount) rounded = ow_count_round(count, n_digits);

        return format_rounded(rounded.number.z, n_digits);
    }
    ow_count_get_powers(count, &low, &high);
    return format_power(low);
}

char *
ow_format_count(const OwCount *count)
{
    Sureness sureness;
    g_autofree char *number = format_known(count, &sureness);
    gulong n = ow_plural_of(count->number.z);

    if (sureness == AT_LEAST) /* Translators: %s is a power of ten, such as 10⁴⁵. */
        return g_strdup_printf(_("At least %s layouts"), number);
    return g_strdup_printf(sureness == EXACTLY ? ngettext("%s layout", "%s layouts", n)
                                               : ngettext("About %s layout", "About %s layouts", n),
                           number);
}

char *
ow_format_count_of(const OwCount *count, const OwCount *whole)
{
    Sureness sureness, whole_sureness;
    g_autofree char *number = format_known(count, &sureness);
    g_autofree char *all = format_known(whole, &whole_sureness);
    g_autofree char *marked = g_strconcat(whole_sureness == ABOUT      ? "≈\u00a0"
                                          : whole_sureness == AT_LEAST ? "≥\u00a0"
                                                                       : "",
                                          all, NULL);
    gulong n = ow_plural_of(whole->number.z);

    return g_strdup_printf(
        sureness == EXACTLY ? ngettext("%s of %s layout", "%s of %s layouts", n)
        : sureness == ABOUT ? ngettext("About %s of %s layout", "About %s of %s layouts", n)
                            : ngettext("At least %s of %s layout", "At least %s of %s layouts", n),
        number, marked);
}

char *
ow_format_doubt(const OwCount *count)
{
    guint n_digits = ow_count_get_known_digits(count), low_power, high_power;

    if (n_digits > 1)
        return g_strdup_printf(_("An estimate, give or take %u %%"), ow_count_get_margin(count));

    g_auto(OwCount) rounded = ow_count_round(count, 1);
    ow_count_get_powers(count, &low_power, &high_power);

    g_autofree char *low = n_digits ? format_rounded(rounded.low.z, 1) : format_power(low_power);
    g_autofree char *high = n_digits ? format_rounded(rounded.high.z, 1) : format_power(high_power);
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
