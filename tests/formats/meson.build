unit_tests += [
  'formats/test-oneway-file',
]
