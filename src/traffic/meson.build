library_sources += files(
  'made-up-demand.c',
  'made-up-zones.c',
)
