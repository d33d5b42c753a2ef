app_sources += files(
  'bookmark.c',
  'bookmarker.c',
  'draft.c',
  'exporter.c',
  'opener.c',
  'reporter.c',
  'saver.c',
)
