library_sources += files(
  'graphml-edges.c',
  'graphml-item.c',
  'graphml-own.c',
  'graphml.c',
)
