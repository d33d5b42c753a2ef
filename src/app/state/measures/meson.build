app_sources += files(
  'area-measures.c',
  'shortcut-stepper.c',
  'traffic.c',
  'trip.c',
)
