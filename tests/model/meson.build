unit_tests += [
  'model/test-crossings',
  'model/test-decide',
  'model/test-describe',
  'model/test-model',
]
