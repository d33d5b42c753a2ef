library_sources += files(
  'curve.c',
  'globe.c',
  'parts.c',
  'point.c',
  'shore.c',
)
