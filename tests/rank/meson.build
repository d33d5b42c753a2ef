unit_tests += [
  'rank/test-front',
  'rank/test-keeping',
  'rank/test-measure-order',
]
