app_sources += files(
  'activity.c',
  'attention.c',
  'panel.c',
)
