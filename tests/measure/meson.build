unit_tests += [
  'measure/test-area-measures',
  'measure/test-condition-checker',
  'measure/test-measure',
  'measure/test-routing',
]
