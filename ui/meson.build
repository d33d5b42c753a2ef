if get_option('window')
  # In the order of the Help window's list.
  pages = []
  foreach name : [
    'walk-through', 'drawing', 'maps', 'layouts', 'sifting', 'calming', 'traffic', 'exporting',
    'command-line', 'formats', 'trip-tables', 'oneway-file', 'limits', 'installing', 'architecture',
    'algorithms', 'performance',
  ]
    pages += files('../docs' / name + '.md')
  endforeach
  manual = custom_target(
    input: pages,
    output: 'manual.xml',
    command: [find_program('bind-manual'), find_program('cmark-gfm'), '@INPUT@'],
    capture: true,
  )

  resources = [
    gnome.compile_resources('resources', 'oneway.gresource.xml',
      source_dir: ['.', '../data'],
      c_name: 'ow',
    ),
    gnome.compile_resources('manual-resources', 'manual.gresource.xml',
      dependencies: manual,
      c_name: 'ow_manual',
    ),
  ]
endif
