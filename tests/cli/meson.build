foreach name : [
  'choosing',
  'commands',
  'conditions',
  'counting',
  'export',
  'flows',
  'front',
  'gdal',
  'geojson',
  'graphml_sumo',
  'import',
  'keeping',
  'order',
  'papers',
  'pbf',
  'report',
  'scenery_faults',
  'streams',
  'suggest',
  'tables',
  'trips',
]
  if python.found()
    test(name, python, args: files('test_' + name + '.py'), env: test_env, depends: cli, suite: 'cli', timeout: 180)
  else
    test(name, skip, args: [skip_args, 'Needs Python'], suite: 'cli')
  endif
endforeach
