app_sources += files(
  'analysis.c',
  'backdrop-loader.c',
  'browser.c',
  'display.c',
  'document.c',
  'draft.c',
  'navigation.c',
  'shortlist.c',
  'trip.c',
)
