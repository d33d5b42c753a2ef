unit_tests += [
  'rank/test-front',
  'rank/test-measure-order',
]
