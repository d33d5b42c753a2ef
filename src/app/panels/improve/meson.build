app_sources += files(
  'area-panel.c',
  'demand-panel.c',
  'gain-list.c',
  'plan-plot.c',
  'plan-words.c',
  'suggest-panel.c',
  'traffic-panel.c',
)
