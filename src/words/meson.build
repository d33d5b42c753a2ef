library_sources += files(
  'area-words.c',
  'condition-text.c',
  'condition-words.c',
  'describe.c',
  'forecast-words.c',
  'instructions.c',
  'lookup.c',
  'obstacle-words.c',
  'score-words.c',
  'stage-words.c',
  'step-words.c',
  'traffic-words.c',
)
