library_sources += files(
  'anneal-by-scorer.c',
  'few-layouts.c',
  'idle-reversals.c',
  'random-reversals.c',
  'ranking.c',
  'time-limit.c',
)
