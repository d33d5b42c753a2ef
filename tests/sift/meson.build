unit_tests += [
  'sift/walk/test-walk',
]
