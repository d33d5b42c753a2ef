library_sources += files(
  'chapters.c',
  'maps.c',
  'pages.c',
  'proof.c',
  'report.c',
  'summary.c',
  'traffic.c',
  'typesetter.c',
  'words.c',
)
