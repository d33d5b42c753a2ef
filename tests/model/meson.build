unit_tests += [
  'model/test-crossings',
  'model/test-describe',
  'model/test-model',
]
