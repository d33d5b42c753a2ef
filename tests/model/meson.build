unit_tests += [
  'model/test-describe',
  'model/test-model',
]
