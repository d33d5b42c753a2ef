library_sources += files(
  'layout-diagram.c',
)
