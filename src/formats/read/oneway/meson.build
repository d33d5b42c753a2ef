library_sources += files(
  'oneway-conditions.c',
  'oneway-scenery.c',
  'oneway-traffic.c',
  'oneway.c',
)
