unit_tests += [
  'rank/test-measure-order',
]
