library_sources += files(
  'ceiling.c',
  'count.c',
  'estimate.c',
  'interval.c',
  'outlook.c',
  'particles.c',
  'road-shares.c',
  'tutte-plan.c',
  'thin-sweep.c',
  'tutte.c',
)
