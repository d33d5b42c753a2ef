unit_tests += [
  'optimise/test-best',
  'optimise/test-branch-and-bound',
  'optimise/test-evacuation-distances',
  'optimise/test-fix',
  'optimise/test-threads',
]
