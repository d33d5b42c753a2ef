/* Digit groups in a locale that has none. */
#include "base/text.h"

static void
expect(char *text, const char *wanted)
{
    g_assert_cmpstr(text, ==, wanted);
    g_free(text);
}

static void
test_groups(void)
{
    expect(ow_text_printf("%'u", 50556U), "50556");
    ow_always_group_digits();
    expect(ow_text_printf("%'u of %'u", 999U, 1000U), "999 of 1,000");
    expect(ow_text_printf("%'.1f m", -1234567.25), "-1,234,567.2 m");
    expect(ow_text_printf("%2$'u in %1$s", "A1234", 123456U), "123,456 in A1234");
    expect(ow_text_printf("%u, %'.4f, 5 %%'1234", 2026U, 0.12345678), "2026, 0.1235, 5 %'1234");
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/text/groups", test_groups);
    return g_test_run();
}
