unit_tests += [
  'optimise/test-best',
]
