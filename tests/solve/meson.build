unit_tests += [
  'solve/count/test-counting',
  'solve/list/test-listing',
  'solve/reduce/test-long-networks',
]
