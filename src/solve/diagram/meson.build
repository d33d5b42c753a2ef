library_sources += files(
  'debts.c',
  'diagram.c',
  'engine.c',
  'folds.c',
  'frontier.c',
  'index.c',
  'line-writer.c',
  'listed.c',
  'listing.c',
  'rule.c',
  'states.c',
  'tally.c',
)
