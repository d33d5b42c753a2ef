unit_tests += [
  'formats/test-oneway-file',
  'formats/test-truncation',
]
