library_sources += files(
  'path.c',
  'road-sum.c',
  'trip-tables.c',
  'walk.c',
)
