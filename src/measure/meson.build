library_sources += files(
  'measure.c',
  'routes.c',
  'scorer.c',
  'sums.c',
  'trips.c',
)
