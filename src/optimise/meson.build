library_sources += files(
  'anneal.c',
  'anneal-by-scorer.c',
  'best.c',
  'cheapest.c',
  'exchange.c',
  'fix.c',
  'forest.c',
  'random-reversals.c',
  'ranking.c',
  'reorient.c',
  'repair.c',
  'trip-table.c',
)
