unit_tests += [
  'model/test-model',
]
