unit_tests += [
  'traffic/test-equilibrium',
  'traffic/test-made-up-demand',
]
