unit_tests += [
  'traffic/test-equilibrium',
  'traffic/test-forecast',
  'traffic/test-made-up-demand',
]
