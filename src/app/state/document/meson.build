app_sources += files(
  'backdrop-loader.c',
  'condition-edits.c',
  'document.c',
  'rules.c',
)
