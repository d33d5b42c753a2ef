library_sources += files(
  'best.c',
  'checked-chosen.c',
  'suggest.c',
)
