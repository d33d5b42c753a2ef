support = declare_dependency(
  link_with: static_library('support',
    'support/conditions.c', 'support/networks.c', 'support/oracle.c', 'support/turn-oracle.c',
    dependencies: library,
  ),
  include_directories: '.',
  dependencies: library,
)

# The linker sends these calls through support/glib-ordering.c, which says why.
if get_option('b_sanitize') == 'thread'
  wraps = []
  foreach function : ['g_mutex_lock', 'g_mutex_unlock', 'g_cond_wait', 'g_cond_wait_until',
                      'g_atomic_rc_box_release', 'g_atomic_rc_box_release_full',
                      'g_once_init_enter', 'g_once_init_leave', 'g_thread_pool_new', 'g_thread_pool_push',
                      'g_task_return_boolean', 'g_task_propagate_boolean']
    wraps += '-Wl,--wrap=' + function
  endforeach
  support = declare_dependency(sources: files('support/glib-ordering.c'), link_args: wraps, dependencies: support)
endif

test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_DEBUG': 'gc-friendly',
  'G_SLICE': 'always-malloc',
  'GIO_USE_VFS': 'local',
  'LANGUAGE': '',
  'LC_ALL': 'C.UTF-8',
  'LSAN_OPTIONS': 'suppressions=' + meson.current_source_dir() / 'leaks.supp',
  'ONEWAY_CLI': cli.full_path(),
  'PYTHONDONTWRITEBYTECODE': '1',
  'PYTHONPATH': meson.current_source_dir(),
  'TSAN_OPTIONS': 'halt_on_error=1',
})

# Each folder lists its programs by their path below tests, without the ending.
unit_tests = []
foreach folder : ['base', 'graph', 'model', 'solve', 'traffic', 'measure', 'words', 'sift', 'optimise', 'rank', 'render', 'report', 'formats']
  subdir(folder)
endforeach

foreach path : unit_tests
  name = path.split('/')[-1]
  program = executable(name, path + '.c', dependencies: support)

  # CI runs the threaded suite under ThreadSanitizer too.
  suites = name in ['test-threads', 'test-equilibrium', 'test-walk', 'test-front'] ? ['unit', 'threaded'] : ['unit']
  test(name.substring(5), program, env: test_env, protocol: 'tap', suite: suites, timeout: 120)
endforeach

test('readers', executable('test-readers', 'fuzz/readers.c', dependencies: library),
  env: test_env, protocol: 'tap', suite: 'unit',
)
if get_option('fuzz')
  executable('fuzz-readers', 'fuzz/readers.c',
    c_args: '-DOW_WITH_LIBFUZZER', link_args: '-fsanitize=fuzzer', dependencies: library,
  )
endif

# The system's Python, because that is the one which has Debian's modules.
python = find_program('/usr/bin/python3', 'python3', required: false)

# What cannot be run shows as skipped, which is what the status 77 means.
skip = find_program('sh')
skip_args = ['-c', 'echo "$0"; exit 77']

subdir('cli')
if python.found() and get_option('window')
  subdir('app')
else
  foreach suite : ['state', 'gui', 'stress']
    test(suite, skip, args: [skip_args, 'Needs Python and -Dwindow=true'], suite: suite)
  endforeach
endif
subdir('project')

if get_option('benchmarks')
  subdir('bench')
endif
