test_env.set('ONEWAY_BUILD', meson.project_build_root())

foreach name : ['tree', 'translations', 'install']
  if python.found() and get_option('window')
    test(name, python, args: files('test_' + name + '.py'),
      env: test_env, depends: [cli, editor], suite: 'project', timeout: 300,
    )
  else
    test(name, skip, args: [skip_args, 'Needs Python and -Dwindow=true'], suite: 'project')
  endif
endforeach
