test_env.set('ONEWAY', editor.full_path())
test_env.set('ONEWAY_LOCALEDIR', meson.project_build_root() / 'po')

foreach name : ['main_job', 'editing', 'goals', 'counting', 'maps', 'choosing', 'drawing', 'safety', 'desktop']
  test(name, files('headless'),
    args: [python.full_path(), files('test_' + name + '.py')],
    env: test_env, depends: editor, suite: 'gui', timeout: 300,
  )
endforeach

stress = executable('test-stress', 'test-stress.c', dependencies: [support, app], link_depends: schemas)
test('stress', files('headless'), args: [stress, '--seed=R02S5eed0000000000000000000000000001'], env: test_env, suite: 'stress', timeout: 300)
