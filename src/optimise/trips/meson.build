library_sources += files(
  'anneal-trips.c',
  'branch-and-bound.c',
  'distance-bounds.c',
  'distance-table.c',
  'forest.c',
  'short-trips.c',
  'trip-bound.c',
)
