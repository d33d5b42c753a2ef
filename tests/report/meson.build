unit_tests += [
  'report/test-proof',
]
