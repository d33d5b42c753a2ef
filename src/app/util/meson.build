app_sources += files(
  'ask.c',
  'country.c',
  'job.c',
  'quirks.c',
  'recent.c',
  'settings.c',
  'signals.c',
  'speak.c',
  'texture.c',
)
