library_sources += files(
  'encoding.c',
  'files.c',
  'input.c',
  'json.c',
  'table.c',
  'unpack.c',
  'xml.c',
  'zip.c',
)
