unit_tests += [
  'base/test-progress',
  'base/test-text',
]
