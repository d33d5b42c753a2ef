library_sources += files(
  'count.c',
  'estimate.c',
  'road-shares.c',
  'tutte-plan.c',
  'tutte.c',
)
