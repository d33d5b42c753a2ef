app_sources += files(
  'details.c',
  'inspector.c',
  'supply-form.c',
  'turn-list.c',
  'zone-trips.c',
)
