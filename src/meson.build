solver_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('libxml-2.0', version: '>= 2.9', include_type: 'system'),
  dependency('gmp'),
  cc.find_library('m'),
]

library_deps = solver_deps + [
  dependency('pangocairo', include_type: 'system'),
  dependency('json-glib-1.0', include_type: 'system'),
]

solver_sources = files(
  'base/arena.c',
  'base/base.c',
  'base/integer.c',
  'base/number.c',
  'base/parallel.c',
  'base/progress.c',
  'base/xml-writer.c',
  'graph/beam.c',
  'graph/components.c',
  'graph/dominators.c',
  'graph/graph.c',
  'graph/order.c',
  'graph/orient.c',
  'graph/paths.c',
  'graph/search.c',
  'model/edit.c',
  'model/history.c',
  'model/layout.c',
  'model/network.c',
  'model/point.c',
  'model/selection.c',
  'model/street-edit.c',
  'model/street.c',
  'solve/acyclic-lister.c',
  'solve/chooser.c',
  'solve/core.c',
  'solve/count.c',
  'solve/cursor.c',
  'solve/diagram/diagram.c',
  'solve/diagram/engine.c',
  'solve/diagram/estimate.c',
  'solve/diagram/folds.c',
  'solve/diagram/frontier.c',
  'solve/diagram/rule.c',
  'solve/diagram/states.c',
  'solve/diagram/tutte.c',
  'solve/fix.c',
  'solve/flow.c',
  'solve/index.c',
  'solve/lines.c',
  'solve/listing.c',
  'solve/mixed.c',
  'solve/obstacle-words.c',
  'solve/obstacle.c',
  'solve/problem.c',
  'solve/reduce-acyclic.c',
  'solve/reduce-strong.c',
  'solve/reduction.c',
  'solve/space.c',
  'solve/sweep.c',
  'solve/tail.c',
  'solve/tree-lister.c',
)

format_sources = files(
  'render/cairo-painter.c',
  'render/geometry.c',
  'render/labels.c',
  'render/legend.c',
  'render/painter.c',
  'render/palette.c',
  'render/scene.c',
  'render/sheet.c',
  'render/svg-painter.c',
  'render/symbols.c',
  'render/viewport.c',
  'formats/formats.c',
  'formats/input.c',
  'formats/oneway-read.c',
  'formats/oneway-write.c',
  'formats/xml.c',
)

cli_sources = files(
  'cli/check.c',
  'cli/count.c',
  'cli/export.c',
  'cli/list.c',
  'cli/main.c',
  'cli/options.c',
  'cli/output.c',
)

app_sources = files(
  'app/activity.c',
  'app/application.c',
  'app/ask.c',
  'app/browser.c',
  'app/canvas-input.c',
  'app/canvas.c',
  'app/chosen-list.c',
  'app/count-words.c',
  'app/document.c',
  'app/goal-panel.c',
  'app/inspector.c',
  'app/job.c',
  'app/layer.c',
  'app/move.c',
  'app/navigator.c',
  'app/pane.c',
  'app/shortlist.c',
  'app/solution.c',
  'app/strip.c',
  'app/tool-draw.c',
  'app/tool-select.c',
  'app/tool.c',
  'app/window-browse.c',
  'app/window-edit.c',
  'app/window-export.c',
  'app/window-files.c',
  'app/window-streets.c',
  'app/window-view.c',
  'app/window.c',
)

# Everything but the two programs. It has no GTK among its dependencies.
library = declare_dependency(
  link_with: static_library('oneway', solver_sources, format_sources,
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
  editor = executable('oneway', 'app/main.c', dependencies: app, install: true)
endif
