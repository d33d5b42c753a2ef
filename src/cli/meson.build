cli_sources += files(
  'check.c',
  'choose.c',
  'count.c',
  'export.c',
  'list.c',
  'main.c',
  'options.c',
  'output.c',
)
