/* GDAL's programs, held to Shapefile and GeoPackage.
 *
 * GDAL goes by a file's content and reads meaning into its name, and some of its formats name other
 * files or web addresses. So it runs with its other drivers taken out, in a private folder where
 * the user's files have plain names. What goes wrong fails the import's input. */
#pragma once

#include "formats/read/import/import.h"

typedef struct {
    OwImport *import;
    char *folder;        /* private; the programs run in it */
    char *other_drivers; /* between commas; NULL until a program is first run */
} OwGdal;

/* Makes the folder, which clearing removes with all that is in it. */
gboolean ow_gdal_init(OwGdal *gdal, OwImport *import);
void ow_gdal_clear(OwGdal *gdal);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(OwGdal, ow_gdal_clear)

/* These put a file in the folder under @name: the one at @path, or the bytes of the input. */
void ow_gdal_add_file(OwGdal *gdal, const char *name, const char *path);
void ow_gdal_add_input(OwGdal *gdal, const char *name);

/* What ogrinfo says of the layers of @source, for the caller to free; NULL after a failure. */
char *ow_gdal_describe(OwGdal *gdal, const char *source);

/* Runs the GeoJSON reader on a layer as ogr2ogr converts it. @source must have been described,
 * which shows that it is in one of the two formats. */
void ow_gdal_read_layer(OwGdal *gdal, const char *source, const char *layer);
