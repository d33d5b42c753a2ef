unit_tests += [
  'words/test-lookup',
]
