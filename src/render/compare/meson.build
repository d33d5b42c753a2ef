library_sources += files(
  'comparison-plot.c',
  'comparison-sheet.c',
  'comparison-traffic.c',
  'comparison.c',
)
