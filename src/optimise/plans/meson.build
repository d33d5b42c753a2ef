library_sources += files(
  'border-trips.c',
  'plan-list.c',
  'plan-space.c',
  'plan-trial.c',
  'surroundings.c',
)
