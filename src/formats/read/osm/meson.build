library_sources += files(
  'osm-json.c',
  'osm-nodes.c',
  'osm-objects.c',
  'osm-pbf.c',
  'osm-relations.c',
  'osm-scenery.c',
  'osm-xml.c',
  'osm.c',
  'pbf-blocks.c',
)
