/* Shapefiles and GeoPackages, zipped or not: finds the layer of roads, for GDAL to convert. */
#include "formats/read/geojson/gdal-tools.h"
#include "formats/read/import/readers.h"
#include "formats/text/zip.h"

/* Names in GDAL's private folder. */
#define SHAPES "shapes"
#define ARCHIVE "archive.zip"
#define PACKAGE "package.gpkg"

enum { MOST_SOURCES = 64 }; /* in an archive; each costs a run of ogrinfo */

static const char *const shapefile_parts[] = {"shp", "shx", "dbf", "prj", "cpg", NULL};

typedef enum { OTHER_SHAPES, ANY_SHAPES, LINES } Content;

typedef struct {
    char *source, *name; /* as GDAL knows them */
    char *title;         /* as the user does */
    char *crs;           /* WKT, or NULL */
    Content content;
} Layer;

static void
layer_clear(gpointer data)
{
    Layer *layer = data;

    g_free(layer->source);
    g_free(layer->name);
    g_free(layer->title);
    g_free(layer->crs);
}

static gboolean
has_ending(const char *path, const char *ending)
{
    const char *dot = path ? strrchr(path, '.') : NULL;

    return dot && g_ascii_strcasecmp(dot + 1, ending) == 0;
}

/* The file named like @path but for its @ending, in either case; NULL if there is none. */
static char *
find_part(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    g_autofree char *upper = g_ascii_strup(ending, -1);

    for (guint i = 0; dot && i < 2; i++) {
        g_autofree char *part =
            g_strdup_printf("%.*s.%s", (int)(dot - path), path, i ? upper : ending);

        if (g_file_test(part, G_FILE_TEST_IS_REGULAR))
            return g_steal_pointer(&part);
    }
    return NULL;
}

static gboolean
is_archive(OwInput *input)
{
    return ow_input_has_magic(input, 0, "PK\3\4");
}

static gboolean
is_database(OwInput *input)
{
    return ow_input_has_magic(input, 0, "SQLite format 3");
}

gboolean
ow_gdal_recognise(OwInput *input)
{
    const char *path = ow_input_get_path(input);

    if (is_archive(input) || is_database(input) || has_ending(path, "shp") ||
        has_ending(path, "dbf") || ow_input_has_bytes(input, 0, "\0\0\x27\x0a\0\0\0\0", 8))
        return TRUE;
    for (const char *const *ending = shapefile_parts; *ending; ending++) {
        g_autofree char *shapes = has_ending(path, *ending) ? find_part(path, "shp") : NULL;

        if (shapes)
            return TRUE;
    }
    return FALSE;
}

/* A copy of what lies between the two marks; NULL if either is missing. */
static char *
text_between(const char *text, const char *before, const char *after)
{
    const char *start = strstr(text, before);
    const char *end = start ? strstr(start += strlen(before), after) : NULL;

    return end ? g_strndup(start, end - start) : NULL;
}

static Content
content_of(const char *geometry)
{
    if (!geometry || strstr(geometry, "Polygon"))
        return OTHER_SHAPES;
    if (strstr(geometry, "Line String") || strstr(geometry, "Curve") ||
        strstr(geometry, "Circular"))
        return LINES;
    return strstr(geometry, "Unknown") || strstr(geometry, "Collection") ? ANY_SHAPES
                                                                         : OTHER_SHAPES;
}

/* Adds the layers of @source, with @prefix before their titles. */
static void
add_layers(OwGdal *gdal, GArray *layers, const char *source, const char *prefix)
{
    g_autofree char *text = ow_gdal_describe(gdal, source);
    g_auto(GStrv) parts = g_strsplit(text ? text : "", "\nLayer name: ", -1);

    for (guint i = 1; parts[0] && parts[i]; i++) {
        g_autofree char *geometry = text_between(parts[i], "\nGeometry: ", "\n");
        Layer layer = {
            .source = g_strdup(source),
            .name = g_strndup(parts[i], strcspn(parts[i], "\n")),
            .crs = text_between(parts[i], "\nLayer SRS WKT:\n", "\nData axis"),
            .content = content_of(geometry),
        };

        /* A GeoPackage has stand-ins for a system that is not known. */
        if (layer.crs && (strstr(layer.crs, "CRS[\"Undefined ") || !strchr(layer.crs, '[')))
            g_clear_pointer(&layer.crs, g_free);
        layer.title = g_strconcat(prefix, layer.name, NULL);
        g_array_append_val(layers, layer);
    }
}

static void
add_shapefile(OwGdal *gdal, GArray *layers)
{
    OwInput *input = gdal->import->input;
    const char *path = ow_input_get_path(input);

    if (!ow_input_is_plain_file(input)) {
        ow_input_fail(input, 0,
                      _("this is only one part of a Shapefile: open the .shp file where it lies "
                        "with its other parts, or a ZIP archive of them all"));
        return;
    }
    for (const char *const *ending = shapefile_parts; *ending; ending++) {
        g_autofree char *part = find_part(path, *ending),
                        *name = g_strconcat(SHAPES ".", *ending, NULL);

        if (part)
            ow_gdal_add_file(gdal, name, part);
        else if (g_str_has_prefix(*ending, "sh"))
            ow_input_fail(input, 0,
                          _("a Shapefile needs its .%s file, which is not beside this one"),
                          *ending);
        else if (strcmp(*ending, "dbf") == 0)
            ow_import_note(gdal->import,
                           _("The .dbf file, with names and directions, is missing."));
    }
    add_layers(gdal, layers, SHAPES ".shp", "");
    if (layers->len == 1) {
        Layer *layer = &g_array_index(layers, Layer, 0);
        g_autofree char *name = g_filename_display_basename(path);

        g_free(layer->title);
        layer->title = g_strndup(name, strrchr(name, '.') - name);
    }
}

/* Where GDAL finds a member: a GeoPackage is a source, and so is a folder of Shapefiles. NULL for
 * any other, and for the shadows that macOS adds. */
static char *
source_of(const char *member)
{
    const char *slash = strrchr(member, '/'), *name = slash ? slash + 1 : member;

    if (g_str_has_prefix(name, "._") || strstr(member, "../"))
        return NULL;
    return has_ending(name, "gpkg")  ? g_strdup(member)
           : has_ending(name, "shp") ? g_strndup(member, slash ? slash - member : 0)
                                     : NULL;
}

static void
add_archive(OwGdal *gdal, GArray *layers)
{
    OwInput *input = gdal->import->input;
    g_autofree char *path = g_build_filename(gdal->folder, ARCHIVE, NULL);

    ow_gdal_add_input(gdal, ARCHIVE);

    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    g_autoptr(GBytes) bytes = file ? g_mapped_file_get_bytes(file) : NULL;
    g_autoptr(GPtrArray) sources = g_ptr_array_new_with_free_func(g_free);
    guint64 size = 0;
    g_auto(GStrv) members = bytes ? ow_zip_list(bytes, &size) : NULL;

    for (char **member = members; member && *member && sources->len <= MOST_SOURCES; member++) {
        g_autofree char *source = source_of(*member);

        if (source && !g_ptr_array_find_with_equal_func(sources, source, g_str_equal, NULL))
            g_ptr_array_add(sources, g_steal_pointer(&source));
    }
    if (!members)
        ow_input_fail(input, 0, _("this ZIP archive or spreadsheet is cut short or damaged"));
    else if (sources->len == 0)
        ow_input_fail(input, 0,
                      _("this is a ZIP archive or a spreadsheet: unpack it, or save it as CSV"));
    else if (sources->len > MOST_SOURCES || size >= OW_MAX_INPUT_BYTES - 1)
        ow_input_fail(input, 0, _("this ZIP archive holds too much: unpack it, and open one file"));

    for (guint i = 0; i < sources->len; i++) {
        const char *member = sources->pdata[i];
        g_autofree char *source = g_build_filename("/vsizip/" ARCHIVE, member, NULL),
                        *prefix = g_strconcat(member, *member ? "/" : "", NULL);

        add_layers(gdal, layers, source, sources->len > 1 ? prefix : "");
    }
}

/* The layer that was asked for, or else the only one that is likely to hold roads. */
static const Layer *
choose_layer(OwImport *import, const GArray *layers)
{
    const Layer *first = (const Layer *)layers->data, *chosen = NULL;
    const char *wanted = import->options->layer;
    g_autoptr(GString) titles = g_string_new(NULL);
    Content best = ANY_SHAPES;
    guint n_listed = 0;

    for (guint i = 0; i < layers->len; i++) {
        if (g_strcmp0(first[i].title, wanted) == 0)
            return &first[i];
        best = MAX(best, first[i].content);
    }
    for (guint i = 0; i < layers->len; i++) {
        if (first[i].content == best) {
            chosen = &first[i];
            g_string_append_printf(titles, "%s“%s”", n_listed++ ? ", " : "", chosen->title);
        }
    }

    if (n_listed == 0)
        ow_input_fail(import->input, 0, _("there is no layer of lines in this file"));
    else if (wanted)
        ow_input_fail(import->input, 0, _("there is no layer “%s”; those with lines are: %s"),
                      wanted, titles->str);
    else if (n_listed > 1)
        ow_input_fail(import->input, 0,
                      _("several layers have lines, so name one with --layer or in the import "
                        "options: %s"),
                      titles->str);
    else
        return chosen;
    return NULL;
}

/* GDAL's GeoJSON names a reference system only by its EPSG code, which many have not. So the whole
 * definition goes to the reader as if the user had given it. */
static void
read_layer(OwGdal *gdal, const Layer *layer)
{
    OwImport *import = gdal->import;
    const OwOpenOptions *given = import->options;
    OwOpenOptions options = *given;

    options.crs = given->crs ? given->crs : layer->crs;
    import->options = &options;
    ow_gdal_read_layer(gdal, layer->source, layer->name);
    import->options = given;
    g_free(import->crs);
    import->crs = g_strdup(options.crs);
}

void
ow_gdal_read(OwImport *import)
{
    const char *encoding = import->options->encoding;
    g_autoptr(GCharsetConverter) converter =
        encoding ? g_charset_converter_new("UTF-8", encoding, NULL) : NULL;
    g_autoptr(GArray) layers = g_array_new(FALSE, FALSE, sizeof(Layer));
    g_auto(OwGdal) gdal;

    g_array_set_clear_func(layers, layer_clear);
    if (!ow_gdal_init(&gdal, import))
        return;
    if (encoding && !converter)
        ow_input_fail(import->input, 0, _("the encoding “%s” is not known"), encoding);

    if (is_archive(import->input)) {
        add_archive(&gdal, layers);
    } else if (is_database(import->input)) {
        ow_gdal_add_input(&gdal, PACKAGE);
        add_layers(&gdal, layers, PACKAGE, "");
    } else {
        add_shapefile(&gdal, layers);
    }

    const Layer *layer = ow_input_has_failed(import->input) ? NULL : choose_layer(import, layers);
    if (layer && layers->len > 1)
        ow_import_note(import, _("Read the layer “%s” and no other."), layer->title);
    if (layer)
        read_layer(&gdal, layer);
}
