library_sources += files(
  'arrange.c',
  'decide.c',
  'edit.c',
  'globe.c',
  'history.c',
  'layout.c',
  'network.c',
  'point.c',
  'selection.c',
  'street-edit.c',
  'street.c',
)
