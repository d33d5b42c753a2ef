library_sources += files(
  'figure.c',
  'legend.c',
  'numbered-list.c',
  'numbers.c',
  'paper.c',
  'sheet.c',
  'stage-picture.c',
  'stage-poses.c',
)
