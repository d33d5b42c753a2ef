if python.found() and get_option('window')
  test_env.set('ONEWAY_BUILD', meson.project_build_root())
  foreach name : ['tree', 'translations', 'install']
    test(name, python, args: files('test_' + name + '.py'),
      env: test_env, depends: [cli, editor], suite: 'project', timeout: 300,
    )
  endforeach
endif
