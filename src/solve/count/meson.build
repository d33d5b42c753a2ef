library_sources += files(
  'ceiling.c',
  'clause-odds.c',
  'count.c',
  'estimate.c',
  'interval.c',
  'particles.c',
  'road-shares.c',
  'thin-sweep.c',
  'tutte-plan.c',
  'tutte.c',
)
