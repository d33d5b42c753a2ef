library_sources += files(
  'anneal-by-scorer.c',
  'area-search.c',
  'driver.c',
  'idle-reversals.c',
  'random-reversals.c',
  'ranking.c',
  'scored-search.c',
  'sifting.c',
  'tour.c',
  'walk-proof.c',
)
