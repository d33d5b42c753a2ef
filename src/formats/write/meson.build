library_sources += files(
  'changes.c',
  'dot.c',
  'export.c',
  'first-layouts.c',
  'flow-columns.c',
  'geojson.c',
  'graphml.c',
  'oneway-traffic.c',
  'oneway.c',
  'sketch.c',
  'sumo.c',
  'tikz.c',
)
