library_sources += files(
  'graph6.c',
  'open.c',
  'other-xml.c',
  'sumo.c',
)
