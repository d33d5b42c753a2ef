library_sources += files(
  'fix.c',
  'repair.c',
  'unlock.c',
  'widen.c',
)
