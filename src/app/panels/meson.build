app_sources += files(
  'pane.c',
)
