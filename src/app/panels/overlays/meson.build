app_sources += files(
  'road-card.c',
  'road-search.c',
  'shortcut-bar.c',
  'trip-card.c',
)
