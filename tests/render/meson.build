unit_tests += [
  'render/test-render',
]
