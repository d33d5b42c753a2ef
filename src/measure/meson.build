library_sources += files(
  'area-measures.c',
  'evacuation-distances.c',
  'large-trips.c',
  'local-trip.c',
  'measure.c',
  'round-trips.c',
  'routes.c',
  'routing.c',
  'scorer.c',
  'shortcuts.c',
  'sums.c',
  'trips.c',
)
