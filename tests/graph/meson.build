unit_tests += [
  'graph/test-graph',
  'graph/test-trails',
]
