library_sources += files(
  'shortcut-annealing.c',
  'shortcut-proof.c',
  'shortcut-tally.c',
  'through-graphs.c',
)
