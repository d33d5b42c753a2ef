app_sources += files(
  'compare-map.c',
  'compare.c',
  'export-dialog.c',
  'how-solved.c',
  'import-questions.c',
  'manual-page.c',
  'manual.c',
)
