unit_tests += [
  'measure/test-measure',
  'measure/test-routing',
]
