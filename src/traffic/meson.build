library_sources += files(
  'assignment.c',
  'equilibrium.c',
  'flows.c',
  'forecast.c',
  'levelling.c',
  'made-up-demand.c',
  'made-up-zones.c',
  'pair-finder.c',
  'route-tree.c',
  'router.c',
  'segment-pairs.c',
  'traffic-graph.c',
)
