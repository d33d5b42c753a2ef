library_sources += files(
  'globe.c',
  'parts.c',
  'point.c',
  'shore.c',
)
