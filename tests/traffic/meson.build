unit_tests += [
  'traffic/test-equilibrium',
  'traffic/test-flow-cache',
  'traffic/test-made-up-demand',
]
