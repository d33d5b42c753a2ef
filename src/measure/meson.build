library_sources += files(
  'evacuation-distances.c',
  'large-trips.c',
  'measure.c',
  'round-trips.c',
  'routes.c',
  'scorer.c',
  'sums.c',
  'trips.c',
)
