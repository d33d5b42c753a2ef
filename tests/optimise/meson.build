unit_tests += [
  'optimise/test-best',
  'optimise/test-threads',
]
