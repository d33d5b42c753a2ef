library_sources += files(
  'condition-formula.c',
  'formula.c',
  'layout-diagram.c',
  'path-collector.c',
  'sieve.c',
  'sum-limit.c',
)
