#include "app/canvas/typed-length.h"

#include "base/number.h"

#include <gdk/gdk.h>

gboolean
ow_typed_length_take_key(OwTypedLength *typed, guint key)
{
    gunichar letter = gdk_keyval_to_unicode(key);
    gsize n = strlen(typed->text);

    if (letter > 0 && letter < 128 && strchr("0123456789.,", (int)letter))
        g_strlcat(typed->text, (char[]){(char)letter, '\0'}, sizeof typed->text);
    else if (n > 0 && key == GDK_KEY_BackSpace)
        typed->text[n - 1] = '\0';
    else
        return FALSE;
    return TRUE;
}

gboolean
ow_typed_length_is_entered(const OwTypedLength *typed, guint key)
{
    return *typed->text && (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter);
}

double
ow_typed_length_get(const OwTypedLength *typed)
{
    double metres;

    return ow_parse_typed_number(typed->text, &metres) && metres > 0 ? metres : 0;
}

void
ow_typed_length_draw(const OwTypedLength *typed, double metres, const char *note, OwPoint pixel,
                     const OwStyle *style)
{
    g_autofree char *length = *typed->text ? g_strdup_printf(_("%s m, then Enter"), typed->text)
                                           : ow_format_distance(metres);
    OwFont font = {.color = style->palette->ink, .size = 12, .halo = style->palette->paper};

    style->painter->text(style->painter, length, ow_point_add(pixel, (OwPoint){16, -14}), &font);
    font.color = style->palette->faint_ink;
    if (note)
        style->painter->text(style->painter, note, ow_point_add(pixel, (OwPoint){16, 2}), &font);
}
