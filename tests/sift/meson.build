unit_tests += [
  'sift/test-layout-set',
  'sift/walk/test-walk',
]
