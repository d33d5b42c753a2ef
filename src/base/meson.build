library_sources += files(
  'arena.c',
  'base.c',
  'fixed.c',
  'integer.c',
  'json-writer.c',
  'lookup.c',
  'number.c',
  'parallel.c',
  'progress.c',
  'text.c',
  'xml-writer.c',
)
