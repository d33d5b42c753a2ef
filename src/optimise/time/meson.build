library_sources += files(
  'anneal-traffic.c',
  'connect-inside.c',
  'least-time.c',
  'time-memo.c',
  'time-ranking.c',
  'trial-flows.c',
)
