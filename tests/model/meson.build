unit_tests += [
  'model/test-conditions',
  'model/test-crossings',
  'model/test-curves',
  'model/test-decide',
  'model/test-describe',
  'model/test-edit-rules',
  'model/test-edit-traffic',
  'model/test-loose-ends',
  'model/test-model',
  'model/test-plan',
  'model/test-shore',
]
