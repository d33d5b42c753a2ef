app_sources += files(
  'ask.c',
  'count-words.c',
  'country.c',
  'job.c',
  'quirks.c',
  'recent.c',
  'settings.c',
  'signals.c',
  'speak.c',
  'texture.c',
)
