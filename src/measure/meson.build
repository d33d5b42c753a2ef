library_sources += files(
  'evacuation-distances.c',
  'measure.c',
  'routes.c',
  'scorer.c',
  'sums.c',
  'trips.c',
)
