library_sources += files(
  'layout-set.c',
  'mending.c',
  'nearest-limit.c',
  'set-building.c',
  'set-count.c',
  'set-listing.c',
  'set-sample.c',
  'set-search.c',
  'set-trial.c',
  'set-walk.c',
  'verdict.c',
)
