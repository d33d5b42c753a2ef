if python.found()
  foreach name : ['commands', 'counting', 'import', 'export', 'choosing']
    test(name, python, args: files('test_' + name + '.py'), env: test_env, depends: cli, suite: 'cli', timeout: 180)
  endforeach
endif
