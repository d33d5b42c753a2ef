unit_tests += [
  'traffic/test-equilibrium',
]
