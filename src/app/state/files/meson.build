app_sources += files(
  'bookmark.c',
  'bookmarker.c',
  'draft.c',
  'opener.c',
  'saver.c',
)
