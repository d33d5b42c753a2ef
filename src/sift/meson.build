library_sources += files(
  'layout-set.c',
  'mending.c',
  'set-building.c',
  'set-count.c',
  'set-listing.c',
  'set-sample.c',
  'set-search.c',
  'set-walk.c',
  'verdict.c',
)
