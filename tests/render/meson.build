unit_tests += [
  'render/test-bridges',
  'render/test-render',
]
