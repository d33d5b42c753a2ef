app_sources += files(
  'area-measures.c',
  'histogram.c',
  'offers.c',
  'offer_counts.c',
  'scores.c',
  'shortcut-stepper.c',
  'spotlight.c',
  'street-rule.c',
  'traffic.c',
  'trip.c',
)
