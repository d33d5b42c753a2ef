library_sources += files(
  'core.c',
  'evacuation.c',
  'mixed.c',
  'obstacle-words.c',
  'obstacle.c',
  'partial-layout.c',
  'problem.c',
  'reduce-acyclic.c',
  'reduce-strong.c',
  'reduction.c',
  'sweep.c',
  'witness.c',
)
