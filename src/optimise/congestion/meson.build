library_sources += files(
  'congestion-descent.c',
  'congestion-hints.c',
  'congestion-moves.c',
  'congestion-proof.c',
  'congestion-search.c',
  'congestion-trial.c',
  'reversal-savings.c',
)
