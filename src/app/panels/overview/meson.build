app_sources += files(
  'axis.c',
  'gallery-view.c',
  'plot-view.c',
  'scatter.c',
  'see-all.c',
)
