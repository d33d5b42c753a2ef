unit_tests += [
  'render/test-area',
  'render/test-bridges',
  'render/test-figure',
  'render/test-flow-bands',
  'render/test-landscape',
  'render/test-order',
  'render/test-plain',
  'render/test-render',
  'render/test-rules',
]
