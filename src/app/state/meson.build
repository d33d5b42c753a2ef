app_sources += files(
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
