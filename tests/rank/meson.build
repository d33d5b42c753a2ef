unit_tests += [
  'rank/test-order',
]
