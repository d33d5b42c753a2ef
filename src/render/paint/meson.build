library_sources += files(
  'cairo-painter.c',
  'course.c',
  'label-space.c',
  'painter.c',
  'palette.c',
  'paragraph.c',
  'raster.c',
  'ring.c',
  'svg-painter.c',
  'viewport.c',
)
