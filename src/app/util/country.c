#include "app/util/country.h"

#include <string.h>

/* ISO 3166 codes. */
static const char keep_left[] =
    "AG AI AU BB BD BM BN BS BT BW CC CK CX CY DM FJ FK GB GD GG GY HK ID IE IM IN JE JM JP KE KI "
    "KN KY LC LK LS MO MS MT MU MV MW MY MZ NA NF NP NR NU NZ PG PK PN SB SC SG SH SR SZ TC TH TK "
    "TL TO TT TV TZ UG VC VG VI WS ZA ZM ZW";

/* The formats say more of where one lives than the language does. */
static const char *
find_locale(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_ADDRESS", "LC_MEASUREMENT", "LANG"};

    for (guint i = 0; i < G_N_ELEMENTS(variables); i++) {
        const char *name = g_getenv(variables[i]);

        if (name && *name)
            return name;
    }
    return "C";
}

gboolean
ow_locale_drives_on_left(void)
{
    const char *mark = strchr(find_locale(), '_');

    return mark && g_ascii_isupper(mark[1]) && g_ascii_isupper(mark[2]) &&
           strstr(keep_left, (char[]){mark[1], mark[2], '\0'});
}
