library_sources += files(
  'changes.c',
  'loose-ends.c',
  'plan.c',
)
