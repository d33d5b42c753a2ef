unit_tests += [
  'solve/count/test-counting',
  'solve/count/test-estimates',
  'solve/count/test-stages',
  'solve/count/test-sweeps',
  'solve/count/test-turn-cores',
  'solve/list/test-evacuations',
  'solve/list/test-listing',
  'solve/reduce/test-long-networks',
  'solve/reduce/test-turns',
]
