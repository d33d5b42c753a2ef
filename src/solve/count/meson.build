library_sources += files(
  'count.c',
  'estimate.c',
  'tutte.c',
)
