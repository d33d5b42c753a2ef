library_sources += files(
  'area.c',
  'bans.c',
  'demand.c',
  'differences.c',
  'layout.c',
  'network.c',
  'scenery.c',
  'selection.c',
  'street.c',
  'stretch.c',
  'supply.c',
  'turn-graph.c',
)
