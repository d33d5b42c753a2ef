unit_tests += [
  'optimise/test-best',
  'optimise/test-branch-and-bound',
  'optimise/test-cheapest',
  'optimise/test-evacuation-distances',
  'optimise/test-exchange',
  'optimise/test-fix',
  'optimise/test-street-rules',
  'optimise/test-suggest',
  'optimise/test-threads',
  'optimise/test-total-time',
]
