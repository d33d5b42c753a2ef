library_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('gio-unix-2.0', include_type: 'system'),
  dependency('libxml-2.0', version: '>= 2.9', include_type: 'system'),
  dependency('gmp'),
  cc.find_library('m'),
  dependency('pangocairo', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
  dependency('libprotobuf-c'),
  dependency('libdeflate'),
  dependency('liblz4'),
  dependency('gmodule-no-export-2.0', include_type: 'system'),
  proj.partial_dependency(compile_args: true, includes: true),
  dependency('zlib'),
  cc.find_library('bz2'),
]

library_sources = []
cli_sources = []
app_sources = []

# From the lowest layer up.
subdir('base')
subdir('graph')
subdir('model/geometry')
subdir('model')
subdir('model/edit')
subdir('model/plan')
subdir('solve/reduce')
subdir('solve/list')
subdir('solve/diagram')
subdir('solve/count')
subdir('traffic')
subdir('measure')
subdir('sift/diagram')
subdir('sift/walk')
subdir('sift')
subdir('words')
subdir('render/paint')
subdir('optimise/search')
subdir('render/map')
subdir('optimise/cost')
subdir('optimise/plans')
subdir('render/page')
subdir('optimise/trips')
subdir('optimise/time')
subdir('optimise/repair')
subdir('optimise/shortcuts')
subdir('render/compare')
subdir('optimise/congestion')
subdir('optimise')
subdir('rank')
subdir('report')
subdir('formats/text')
subdir('formats/read/import')
subdir('formats/write')
subdir('formats/read/tags')
subdir('formats/read/demand')
subdir('formats/read/oneway')
subdir('formats/read/osm')
subdir('formats/read/finish')
subdir('formats/read/geojson')
subdir('formats/read/graphml')
subdir('formats/read/table')
subdir('formats/read')
subdir('cli')
subdir('app/util')
subdir('app/state/document')
subdir('app/state/layouts')
subdir('app/state/measures')
subdir('app/state/files')
subdir('app/state')
subdir('app/canvas')
subdir('app/panels/base')
subdir('app/panels/conditions')
subdir('app/panels/overview')
subdir('app/panels/layouts')
subdir('app/panels/improve')
subdir('app/panels/inspector')
subdir('app/panels/overlays')
subdir('app/panels/dialogs')
subdir('app/panels')
subdir('app/window')

library_sources += custom_target(
  input: 'formats/read/osm/pbf.proto',
  output: ['pbf.pb-c.c', 'pbf.pb-c.h'],
  command: [find_program('protoc-c'), '--proto_path=@CURRENT_SOURCE_DIR@/formats/read/osm', '--c_out=@OUTDIR@', 'pbf.proto'],
)

# Everything but the two programs. It has no GTK among its dependencies.
library = declare_dependency(
  link_with: static_library('oneway', library_sources,
    include_directories: includes,
    dependencies: library_deps,
  ),
  include_directories: includes,
  dependencies: library_deps,
)

cli = executable('oneway-cli', cli_sources, dependencies: library, install: true)

if get_option('window')
  app_deps = [
    library,
    dependency('gtk4', version: '>= 4.8', include_type: 'system'),
    dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  ]
  app = declare_dependency(
    link_whole: static_library('oneway-app', app_sources, resources, dependencies: app_deps),
    dependencies: app_deps,
  )
  editor = executable('oneway', 'app/window/main.c', dependencies: app, link_depends: schemas, install: true)
endif
