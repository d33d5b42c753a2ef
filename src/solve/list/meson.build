library_sources += files(
  'acyclic-lister.c',
  'cursor.c',
  'guessing-lister.c',
  'layout-order.c',
  'subcore.c',
  'tree-lister.c',
)
