app_sources += files(
  'backdrop-loader.c',
  'document.c',
  'rules.c',
)
