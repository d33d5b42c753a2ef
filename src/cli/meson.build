cli_sources += files(
  'check.c',
  'choose.c',
  'count.c',
  'drawing.c',
  'export.c',
  'list.c',
  'main.c',
  'neighbourhood.c',
  'options.c',
  'output.c',
  'report.c',
  'suggest.c',
)
