#include "app/util/recent.h"

#include <gtk/gtk.h>

#define KEY "recent-files"

enum { MOST_FILES = 8 };

static GStrv
dup_paths(GSettings *settings)
{
    GStrv paths;

    g_settings_get(settings, KEY, "^aay", &paths);
    return paths;
}

void
ow_recent_add(GSettings *settings, const char *path)
{
    g_autofree char *full = g_canonicalize_filename(path, NULL);
    g_auto(GStrv) before = dup_paths(settings);
    const char *after[MOST_FILES + 1] = {full};
    gboolean is_wanted;
    guint n = 1;

    g_object_get(gtk_settings_get_default(), "gtk-recent-files-enabled", &is_wanted, NULL);
    for (char **old = before; *old && n < MOST_FILES; old++)
        if (strcmp(*old, full) != 0)
            after[n++] = *old;
    if (is_wanted)
        g_settings_set(settings, KEY, "^aay", after);
}

static void
fill(GSettings *settings, const char *key, GMenu *menu)
{
    g_auto(GStrv) paths = dup_paths(settings);

    g_menu_remove_all(menu);
    for (char **path = paths; *path; path++) {
        g_autofree char *name = g_filename_display_basename(*path);
        g_autoptr(GString) label = g_string_new(name);

        /* A single underscore would be taken for a mnemonic. */
        g_string_replace(label, "_", "__", 0);

        g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
        g_menu_item_set_action_and_target(item, "win.open-path", "^ay", *path);
        g_menu_append_item(menu, item);
    }
}

void
ow_recent_fill_menu(GSettings *settings, GMenu *menu)
{
    g_signal_connect_object(settings, "changed::" KEY, G_CALLBACK(fill), menu, 0);
    fill(settings, KEY, menu);
}
