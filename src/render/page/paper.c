#include "render/page/paper.h"

#include <locale.h>

#define POINTS_PER_MM (72 / 25.4)

const char *const ow_paper_words[] = {"a4", "letter", "a3", NULL};

OwPaper
ow_paper_get_default(void)
{
    static const char *const letter_countries[] = {"US", "CA", "MX", "PH", "PR", "CL", "CO",
                                                   "CR", "GT", "NI", "PA", "SV", "VE"};
#ifdef LC_PAPER
    const char *locale = setlocale(LC_PAPER, NULL);
#else
    const char *locale = setlocale(LC_CTYPE, NULL);
#endif
    const char *country = locale ? strchr(locale, '_') : NULL;

    for (guint i = 0; country && i < G_N_ELEMENTS(letter_countries); i++)
        if (g_str_has_prefix(country + 1, letter_countries[i]))
            return OW_PAPER_LETTER;
    return OW_PAPER_A4;
}

OwPoint
ow_paper_get_size(OwPaper paper)
{
    static const OwPoint millimetres[] = {{210, 297}, {215.9, 279.4}, {297, 420}};

    return (OwPoint){millimetres[paper].x * POINTS_PER_MM, millimetres[paper].y * POINTS_PER_MM};
}
