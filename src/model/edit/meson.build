library_sources += files(
  'arrange.c',
  'bridge.c',
  'carriageways.c',
  'crossings.c',
  'decide.c',
  'edit.c',
  'history.c',
  'narrowing.c',
  'street-edit.c',
  'zones.c',
)
