test_env.set('ONEWAY', editor.full_path())
test_env.set('ONEWAY_LOCALEDIR', meson.project_build_root() / 'po')

# The window's logic, driven through its state objects and tools. These need no screen.
workspace_support = static_library('workspace-support', '../support/workspace.c',
  dependencies: [support, app.partial_dependency(compile_args: true, includes: true)],
)

# GLib has no frame pointers, so leaks.supp can only be matched against a slowly unwound stack.
state_env = test_env
state_env.set('ASAN_OPTIONS', 'fast_unwind_on_malloc=0:malloc_context_size=12')
state_env.set('TSAN_OPTIONS', 'halt_on_error=1:suppressions=' + meson.project_source_root() / 'tests/threads.supp')

foreach path : [
  'canvas/test-curve-tools',
  'canvas/test-tools',
  'state/test-area-state',
  'state/test-bookmarks',
  'state/test-chosen',
  'state/test-display',
  'state/test-exporter',
  'state/test-files',
  'state/test-offers',
  'state/test-overview',
  'state/test-reporter',
  'state/test-rules',
  'state/test-sifting',
  'state/test-suggester',
  'state/test-window-traffic',
  'state/test-workspace',
  'util/test-job',
]
  name = path.split('/')[-1]
  program = executable(name, path + '.c', link_with: workspace_support, dependencies: [support, app])
  test(name.substring(5), program, env: state_env, protocol: 'tap', suite: 'state', timeout: 120)
endforeach

# The real window, with mouse and keys. These are slow, so they are for what only a screen shows.
foreach name : [
  'calming',
  'campus',
  'choosing',
  'compare',
  'conditions',
  'counting',
  'desktop',
  'drawing',
  'editing',
  'entrances',
  'goals',
  'main_job',
  'maps',
  'pane',
  'papers',
  'reading',
  'safety',
  'scenery',
  'see_all',
  'shortcuts',
  'solved',
  'speech',
  'stars',
  'traffic',
  'trips',
  'turns',
  'values',
]
  test(name, files('headless'),
    args: [python.full_path(), files('test_' + name + '.py')],
    env: test_env, depends: editor, suite: 'gui', timeout: 300,
  )
endforeach

stress = executable('test-stress', 'test-stress.c', dependencies: [support, app], link_depends: schemas)
test('stress', files('headless'), args: [stress, '--seed=R02S5eed0000000000000000000000000001'], env: test_env, suite: 'stress', timeout: 300)
