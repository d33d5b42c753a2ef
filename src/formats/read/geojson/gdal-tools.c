#include "formats/read/geojson/gdal-tools.h"

#include "formats/read/import/readers.h"

#include <glib/gstdio.h>

#define MESSAGES "messages" /* the file in the folder that takes a program's standard error */

static gboolean
fail_with(OwGdal *self, GError *error)
{
    ow_input_fail(self->import->input, 0, "%s", error->message);
    g_error_free(error);
    return FALSE;
}

gboolean
ow_gdal_init(OwGdal *gdal, OwImport *import)
{
    GError *error = NULL;

    *gdal = (OwGdal){.import = import, .folder = g_dir_make_tmp("oneway-XXXXXX", &error)};
    return gdal->folder || fail_with(gdal, error);
}

void
ow_gdal_clear(OwGdal *gdal)
{
    g_autoptr(GDir) folder = gdal->folder ? g_dir_open(gdal->folder, 0, NULL) : NULL;

    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        g_autofree char *path = g_build_filename(gdal->folder, name, NULL);

        g_unlink(path);
    }
    if (folder)
        g_rmdir(gdal->folder);
    g_free(gdal->folder);
    g_free(gdal->other_drivers);
}

void
ow_gdal_add_file(OwGdal *gdal, const char *name, const char *path)
{
    g_autoptr(GFile) link = g_file_new_build_filename(gdal->folder, name, NULL);
    g_autofree char *target = g_canonicalize_filename(path, NULL);
    GError *error = NULL;

    if (!g_file_make_symbolic_link(link, target, NULL, &error))
        fail_with(gdal, error);
}

void
ow_gdal_add_input(OwGdal *gdal, const char *name)
{
    OwInput *input = gdal->import->input;

    if (ow_input_is_plain_file(input)) {
        ow_gdal_add_file(gdal, name, ow_input_get_path(input));
        return;
    }

    g_autoptr(GFile) file = g_file_new_build_filename(gdal->folder, name, NULL);
    GError *error = NULL;
    g_autoptr(GFileOutputStream) copy = g_file_create(file, G_FILE_CREATE_PRIVATE, NULL, &error);
    char buffer[1 << 14];

    for (gsize size; !error && (size = ow_input_read_raw(input, buffer, sizeof buffer)) > 0;)
        g_output_stream_write_all(G_OUTPUT_STREAM(copy), buffer, size, NULL, NULL, &error);
    if (error)
        fail_with(gdal, error);
}

static GSubprocess *
start(OwGdal *self, const char *const *words, const char *skipped_drivers)
{
    g_autoptr(GSubprocessLauncher) launcher =
        g_subprocess_launcher_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE);
    g_autofree char *messages = g_build_filename(self->folder, MESSAGES, NULL);
    const char *const settings[][2] = {
        {"GDAL_SKIP", skipped_drivers},
        {"GDAL_DRIVER_PATH", "disable"},
        {"PROJ_NETWORK", "OFF"},
        /* These would let a table of a GeoPackage stand for another file. */
        {"SPATIALITE_LOAD", "NO"},
        {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
        /* This would write beside the user's file. */
        {"SHAPE_RESTORE_SHX", "NO"},
    };
    GError *error = NULL;

    for (guint i = 0; i < G_N_ELEMENTS(settings); i++)
        g_subprocess_launcher_setenv(launcher, settings[i][0], settings[i][1], TRUE);
    if (self->import->options->encoding)
        g_subprocess_launcher_setenv(launcher, "SHAPE_ENCODING", self->import->options->encoding,
                                     TRUE);
    g_unlink(messages);
    g_subprocess_launcher_set_cwd(launcher, self->folder);
    g_subprocess_launcher_set_stderr_file_path(launcher, messages);

    GSubprocess *process = g_subprocess_launcher_spawnv(launcher, words, &error);
    if (g_error_matches(error, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT))
        ow_input_fail(self->import->input, 0,
                      _("Shapefiles and GeoPackages are read with GDAL's ogr2ogr and ogrinfo: "
                        "install the package gdal-bin"));
    if (error)
        fail_with(self, error);
    return process;
}

/* The first of the last program's messages that starts with @kind, as in "ERROR 4: text". */
static char *
find_message(OwGdal *self, const char *kind)
{
    g_autofree char *path = g_build_filename(self->folder, MESSAGES, NULL);
    g_autoptr(OwInput) messages = ow_input_new_for_file(path, "ISO-8859-1", NULL);
    g_autoptr(GString) line = g_string_new(NULL);

    for (guint number = 0; ow_input_read_line(messages, g_string_truncate(line, 0), &number);)
        if (g_str_has_prefix(line->str, kind) && strstr(line->str, ": "))
            return g_strdup(strstr(line->str, ": ") + 2);
    return NULL;
}

/* Waits for a program, stopping it first if its @output was given up. After some errors GDAL
 * carries on with features missing, so any error is a failure. */
static gboolean
finish(OwGdal *self, GSubprocess *process, OwInput *output)
{
    OwInput *input = self->import->input;

    if (ow_input_has_failed(output))
        g_subprocess_force_exit(process);
    g_input_stream_close(g_subprocess_get_stdout_pipe(process), NULL, NULL);

    gboolean has_succeeded = g_subprocess_wait_check(process, NULL, NULL);
    g_autofree char *cause = find_message(self, "ERROR");
    if (cause)
        ow_input_fail(input, 0, _("GDAL cannot read this file: %s"), cause);
    ow_input_adopt_failure(input, output);
    if (!has_succeeded)
        ow_input_fail(input, 0, _("GDAL cannot read this file as a Shapefile or a GeoPackage"));
    return !ow_input_has_failed(input);
}

/* All that a program prints; NULL after a failure. */
static char *
ask(OwGdal *self, const char *const *words, const char *skipped_drivers)
{
    OwInput *input = self->import->input;
    g_autoptr(GSubprocess) process =
        ow_input_has_failed(input) ? NULL : start(self, words, skipped_drivers);

    if (!process)
        return NULL;

    g_autoptr(OwInput) output =
        ow_input_new_for_conversion(input, g_subprocess_get_stdout_pipe(process));
    g_autoptr(GString) text = g_string_new(NULL);
    char buffer[1 << 12];

    for (gsize size; (size = ow_input_read_raw(output, buffer, sizeof buffer)) > 0;)
        g_string_append_len(text, buffer, size);
    return finish(self, process, output) ? g_utf8_make_valid(text->str, text->len) : NULL;
}

/* Before 3.10, ogr2ogr cannot be told which drivers to use, only which to skip. They are listed as
 * "  ESRI Shapefile -vector- (rw+v): …". Those for rasters alone are never tried. */
static char *
list_other_drivers(OwGdal *self)
{
    g_autofree char *text = ask(self, (const char *const[]){"ogr2ogr", "--formats", NULL}, "");
    g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);
    g_autoptr(GString) others = g_string_new(NULL);

    for (char **line = lines; *line; line++) {
        const char *name = g_strchug(*line);
        char *end = strstr(name, " -");

        if (!end)
            continue;
        *end = '\0';
        if (!g_strv_contains((const char *const[]){"ESRI Shapefile", "GPKG", "GeoJSON", NULL},
                             name))
            g_string_append_printf(others, "%s,", name);
    }
    if (others->len == 0)
        ow_input_fail(self->import->input, 0, _("GDAL's list of formats was not understood"));
    return g_strdup(others->str);
}

char *
ow_gdal_describe(OwGdal *gdal, const char *source)
{
    const char *words[] = {"ogrinfo",   "-ro",   "-al",  "-so", "-nocount",
                           "-noextent", "-nomd", source, NULL};

    if (!gdal->other_drivers)
        gdal->other_drivers = list_other_drivers(gdal);

    g_autofree char *skipped = g_strconcat(gdal->other_drivers, "GeoJSON", NULL);
    return ask(gdal, words, skipped);
}

void
ow_gdal_read_layer(OwGdal *gdal, const char *source, const char *layer)
{
    OwImport *import = gdal->import;
    OwInput *input = import->input;
    g_autofree char *query = g_strdup_printf("SELECT * FROM \"%s\"", layer);
    gboolean looks_like_option = *layer == '-';
    const char *words[] = {"ogr2ogr",
                           "-f",
                           "GeoJSON",
                           "-dim",
                           "XY",
                           "-nlt",
                           "CONVERT_TO_LINEAR",
                           "/vsistdout/",
                           source,
                           looks_like_option ? "-sql" : layer,
                           looks_like_option ? query : NULL,
                           NULL};

    if (looks_like_option && strpbrk(layer, "\"\\")) {
        ow_input_fail(input, 0, _("GDAL cannot be asked for the layer “%s”: rename it"), layer);
        return;
    }

    g_autoptr(GSubprocess) process = start(gdal, words, gdal->other_drivers);
    if (!process)
        return;

    g_autoptr(OwInput) output =
        ow_input_new_for_conversion(input, g_subprocess_get_stdout_pipe(process));
    import->input = output;
    ow_geojson_read(import);
    import->input = input;

    g_autofree char *warning = finish(gdal, process, output) ? find_message(gdal, "Warning") : NULL;
    if (warning)
        ow_import_note(import, _("GDAL gave a warning: %s"), warning);
}
