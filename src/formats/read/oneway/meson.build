library_sources += files(
  'oneway-scenery.c',
  'oneway-traffic.c',
  'oneway.c',
)
