library_sources += files(
  'barriers.c',
  'cut-off.c',
  'finish.c',
  'gates.c',
  'outline.c',
  'pairing.c',
  'place.c',
  'textbook.c',
  'trips.c',
  'turn-bans.c',
  'wireframe.c',
)
