library_sources += files(
  'front.c',
)
