app_sources += files(
  'analysis.c',
  'browser.c',
  'chosen-layouts.c',
  'digit-reader.c',
  'layout-log.c',
  'navigation.c',
  'ordering.c',
  'repairer.c',
  'sifting.c',
  'thumbnails.c',
  'worker.c',
)
