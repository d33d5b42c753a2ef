foreach name : ['commands', 'counting', 'import', 'geojson', 'tables', 'pbf', 'export', 'choosing', 'suggest', 'graphml_sumo', 'streams', 'gdal']
  if python.found()
    test(name, python, args: files('test_' + name + '.py'), env: test_env, depends: cli, suite: 'cli', timeout: 180)
  else
    test(name, skip, args: [skip_args, 'Needs Python'], suite: 'cli')
  endif
endforeach
