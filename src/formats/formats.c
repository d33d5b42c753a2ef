#include "formats/formats.h"

#include "formats/oneway.h"
#include "render/sheet.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <libxml/parser.h>
#include <stdlib.h>

void
ow_formats_init(void)
{
    xmlInitParser();
}

static OwNetwork *
read_input(OwInput *input, GError **error)
{
    g_autoptr(OwNetwork) network = ow_network_new();

    ow_oneway_read(input, network);
    return ow_input_check(input, error) ? g_steal_pointer(&network) : NULL;
}

OwNetwork *
ow_formats_open(const char *path, OwProgress *progress, GError **error)
{
    g_autoptr(OwInput) input = ow_input_new_for_file(path, progress);

    return read_input(input, error);
}

OwNetwork *
ow_formats_open_bytes(const char *name, GBytes *bytes, GError **error)
{
    g_autoptr(OwInput) input = ow_input_new_for_bytes(name, bytes);

    return read_input(input, error);
}

gboolean
ow_formats_write_bytes(const char *path, GBytes *bytes, GError **error)
{
    /* Renaming into place would replace a link, not its target, and ignore write protection. */
    g_autofree char *target = realpath(path, NULL);
    GStatBuf status = {.st_mode = S_IFREG | 0666};
    gsize size;
    const char *data = g_bytes_get_data(bytes, &size);

    if (target &&
        (g_stat(target, &status) != 0 || g_access(target, W_OK) != 0 || !S_ISREG(status.st_mode))) {
        g_autofree char *name = g_filename_display_name(path);

        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_ACCES,
                    _("“%s” is write-protected or not an ordinary file"), name);
        return FALSE;
    }
    return g_file_set_contents_full(target ? target : path, data, size,
                                    G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                    status.st_mode & 0777, error);
}

static gboolean
write_oneway(const char *path, const OwExport *export, GError **error)
{
    g_autoptr(OwNetwork) network = ow_network_copy(export->network);

    if (export->layout)
        ow_network_add_chosen(network, export->subtitle ? export->subtitle : _("Exported layout"),
                              export->layout);

    g_autoptr(GBytes) bytes = ow_oneway_write(network);
    return ow_formats_write_bytes(path, bytes, error);
}

static gboolean
write_svg(const char *path, const OwExport *export, GError **error)
{
    g_autoptr(OwSheet) sheet =
        ow_sheet_new(export->network, export->layout, export->title, export->subtitle);
    g_autoptr(GBytes) bytes = ow_page_to_svg(ow_sheet_get_page(sheet));

    return ow_formats_write_bytes(path, bytes, error);
}

const OwWriter *
ow_formats_find_writer(const char *path, GError **error)
{
    static const OwWriter writers[] = {{".svg", TRUE, write_svg}, {".oneway", FALSE, write_oneway}};
    g_autofree char *lower = g_ascii_strdown(path, -1);
    g_autoptr(GString) endings = g_string_new(NULL);

    for (guint i = 0; i < G_N_ELEMENTS(writers); i++) {
        if (g_str_has_suffix(lower, writers[i].ending))
            return &writers[i];
        g_string_append_printf(endings, " %s", writers[i].ending);
    }
    g_set_error(error, OW_ERROR, OW_ERROR_USAGE,
                _("The name of the file to write must end in one of: %s"), endings->str + 1);
    return NULL;
}

char *
ow_formats_dup_stem(const char *path)
{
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
