library_sources += files(
  'evacuation-distances.c',
  'large-trips.c',
  'measure.c',
  'round-trips.c',
  'routes.c',
  'routing.c',
  'scorer.c',
  'sums.c',
  'trips.c',
)
