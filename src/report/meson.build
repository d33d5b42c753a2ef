library_sources += files(
  'chapters.c',
  'flow.c',
  'maps.c',
  'pages.c',
  'proof.c',
  'report.c',
  'summary.c',
  'traffic.c',
  'words.c',
)
