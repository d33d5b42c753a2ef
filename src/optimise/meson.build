library_sources += files(
  'best.c',
  'checked-chosen.c',
  'default-layout.c',
  'suggest.c',
  'wanderer.c',
)
