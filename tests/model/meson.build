unit_tests += [
  'model/test-describe',
  'model/test-crossings',
  'model/test-model',
]
