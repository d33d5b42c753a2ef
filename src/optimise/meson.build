library_sources += files(
  'best.c',
  'checked-chosen.c',
  'default-layout.c',
  'judge.c',
  'priced-limit.c',
  'suggest.c',
  'wanderer.c',
)
