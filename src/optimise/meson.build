library_sources += files(
  'best.c',
  'checked-chosen.c',
  'least-time.c',
  'suggest.c',
)
