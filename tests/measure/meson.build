unit_tests += [
  'measure/test-area-measures',
  'measure/test-measure',
  'measure/test-routing',
]
