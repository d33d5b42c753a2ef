unit_tests += [
  'measure/test-measure',
]
