#include "formats/read/demand/tntp-lines.h"

char *
ow_tntp_split_metadata(char *text, char **value)
{
    char *end = strchr(text, '>');

    if (*text != '<' || !end)
        return NULL;
    for (char *c = text; c < end; c++)
        *c = g_ascii_toupper(*c);
    *end = '\0';
    *value = g_strstrip(end + 1);
    return text + 1;
}
