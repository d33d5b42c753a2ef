app_sources += files(
  'analysis.c',
  'browser.c',
  'chosen-layouts.c',
  'layout-log.c',
  'navigation.c',
  'repairer.c',
  'thumbnails.c',
  'worker.c',
)
