library_sources += files(
  'changes.c',
  'export.c',
  'flow-columns.c',
  'geojson.c',
  'graphml.c',
  'oneway-traffic.c',
  'oneway.c',
  'sumo.c',
)
