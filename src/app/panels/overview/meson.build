app_sources += files(
  'see-all.c',
)
