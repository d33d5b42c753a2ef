unit_tests += [
  'words/test-condition-words',
  'words/test-lookup',
]
