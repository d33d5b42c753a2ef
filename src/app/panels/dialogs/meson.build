app_sources += files(
  'compare-map.c',
  'compare.c',
  'export-dialog.c',
  'import-questions.c',
)
