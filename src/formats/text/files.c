/* Files, whatever they hold: replacing one safely, and telling which it is. */
#include "formats/text/files.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <unistd.h>

gboolean
ow_formats_write_bytes(const char *path, GBytes *bytes, GError **error)
{
    g_return_val_if_fail(path != NULL && bytes != NULL, FALSE);
    g_return_val_if_fail(error == NULL || *error == NULL, FALSE);

    /* Renaming into place would replace a link, not its target, and ignore write protection. */
    g_autofree char *target = realpath(path, NULL);
    g_autofree char *name = g_filename_display_name(path);
    g_autoptr(GError) failure = NULL;
    GStatBuf status = {.st_mode = S_IFREG | 0666};
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);

    if (target &&
        (g_stat(target, &status) != 0 || g_access(target, W_OK) != 0 || !S_ISREG(status.st_mode))) {
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_ACCES,
                    _("“%s” is write-protected or not an ordinary file"), name);
        return FALSE;
    }
    if (g_file_set_contents_full(target ? target : path, data, size,
                                 G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                 status.st_mode & 0777, &failure))
        return TRUE;

    /* GLib's message names its temporary file, and ends with the cause. */
    const char *cause = g_strrstr(failure->message, ": ");
    g_set_error(error, failure->domain, failure->code, _("“%s” cannot be written: %s"), name,
                cause ? cause + 2 : failure->message);
    return FALSE;
}

gboolean
ow_formats_is_same_file(const char *path, const char *other)
{
    GStatBuf one, two;

    return path && other && g_stat(path, &one) == 0 && g_stat(other, &two) == 0 &&
           one.st_dev == two.st_dev && one.st_ino == two.st_ino;
}

char *
ow_formats_dup_stem(const char *path)
{
    g_return_val_if_fail(path != NULL, NULL);

    static const char *const inner_endings[] = {".osm", ".net"};
    char *stem = g_filename_display_basename(path);
    char *dot = strrchr(stem, '.');

    if (dot && dot != stem)
        *dot = '\0';
    for (guint i = 0; i < G_N_ELEMENTS(inner_endings); i++)
        if (g_str_has_suffix(stem, inner_endings[i]))
            stem[strlen(stem) - strlen(inner_endings[i])] = '\0';
    return stem;
}

char *
ow_formats_dup_stamp(const char *path)
{
    g_return_val_if_fail(path != NULL, NULL);

    GStatBuf status;

    if (g_stat(path, &status) != 0)
        return NULL;
    return g_strdup_printf("%" G_GINT64_FORMAT ".%09ld %" G_GINT64_FORMAT,
                           (gint64)status.st_mtim.tv_sec, (long)status.st_mtim.tv_nsec,
                           (gint64)status.st_size);
}
