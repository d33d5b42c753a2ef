#include "app/util/settings.h"

#define SCHEMA "org.oneway.Oneway"

GSettings *
ow_settings_new(void)
{
    GSettingsSchemaSource *installed = g_settings_schema_source_get_default();
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = g_path_get_dirname(program ? program : ".");
    const char *const places[] = {"../data", "../../data", "../share/glib-2.0/schemas"};

    for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
        g_autofree char *place = g_build_filename(folder, places[i], NULL);
        g_autoptr(GSettingsSchemaSource) source =
            g_settings_schema_source_new_from_directory(place, installed, TRUE, NULL);
        g_autoptr(GSettingsSchema) schema =
            source ? g_settings_schema_source_lookup(source, SCHEMA, FALSE) : NULL;

        if (schema)
            return g_settings_new_full(schema, NULL, NULL);
    }
    return g_settings_new(SCHEMA);
}
