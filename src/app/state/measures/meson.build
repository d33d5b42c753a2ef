app_sources += files(
  'area-measures.c',
  'scores.c',
  'shortcut-stepper.c',
  'traffic.c',
  'trip.c',
)
