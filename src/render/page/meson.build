library_sources += files(
  'contact-sheet.c',
  'figure.c',
  'legend.c',
  'numbered-list.c',
  'numbers.c',
  'paper.c',
  'sheet.c',
  'stage-picture.c',
  'stage-poses.c',
)
