library_sources += files(
  'changes.c',
  'plan.c',
)
