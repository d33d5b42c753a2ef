app_sources += files(
  'area-measures.c',
  'histogram.c',
  'offer-counts.c',
  'offers.c',
  'scores.c',
  'shortcut-stepper.c',
  'spotlight.c',
  'street-rule.c',
  'traffic.c',
  'trip.c',
)
