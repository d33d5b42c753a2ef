if get_option('window')
  resources = gnome.compile_resources('resources', 'oneway.gresource.xml',
    source_dir: ['.', '../data'],
    c_name: 'ow',
  )
endif
