unit_tests += [
  'formats/test-classes',
  'formats/test-graphml-export',
  'formats/test-lanes',
  'formats/test-oneway-file',
  'formats/test-osm',
  'formats/test-osm-rules',
  'formats/test-scenery',
  'formats/test-trips',
  'formats/test-truncation',
]
