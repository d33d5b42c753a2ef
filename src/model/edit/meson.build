library_sources += files(
  'arrange.c',
  'bridge.c',
  'carriageways.c',
  'crossings.c',
  'curves.c',
  'decide.c',
  'edit.c',
  'history.c',
  'narrowing.c',
  'roundabout.c',
  'street-edit.c',
  'zones.c',
)
