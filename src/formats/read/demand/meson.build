library_sources += files(
  'centroids.c',
  'csv-trips.c',
  'tntp-lines.c',
  'tntp-trips.c',
  'trip-rows.c',
  'zoning.c',
)
