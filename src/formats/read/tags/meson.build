library_sources += files(
  'classes.c',
  'lanes.c',
  'osm-tags.c',
  'scenery-tags.c',
)
