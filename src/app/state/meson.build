app_sources += files(
  'best-search.c',
  'comparer.c',
  'decider.c',
  'display-scene.c',
  'display.c',
  'exporter.c',
  'junction.c',
  'mover.c',
  'reporter.c',
  'suggester.c',
  'workspace.c',
)
