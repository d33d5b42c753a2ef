library_sources += files(
  'gdal-tools.c',
  'gdal.c',
  'geojson-directions.c',
  'geojson-own.c',
  'geojson.c',
)
