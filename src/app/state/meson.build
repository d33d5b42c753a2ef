app_sources += files(
  'best-search.c',
  'display-scene.c',
  'display.c',
  'junction.c',
  'suggester.c',
  'workspace.c',
)
