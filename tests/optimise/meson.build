unit_tests += [
  'optimise/test-best',
  'optimise/test-evacuation-distances',
  'optimise/test-fix',
  'optimise/test-threads',
]
