library_sources += files(
  'columns.c',
  'edge-list.c',
  'gmns-zones.c',
  'gmns.c',
  'node-table.c',
  'row-directions.c',
  'tntp.c',
)
