unit_tests += [
  'render/test-bridges',
  'render/test-render',
  'render/test-rules',
]
