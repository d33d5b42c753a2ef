library_sources += files(
  'anneal-traffic.c',
  'connect-inside.c',
  'time-memo.c',
  'time-ranking.c',
  'trial-flows.c',
)
