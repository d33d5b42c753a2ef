install_data('oneway.rng', install_dir: get_option('datadir') / 'oneway')

schemas = []
if get_option('window')
  # Compiled here too, for running uninstalled.
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
  install_data(app_id + '.gschema.xml', install_dir: get_option('datadir') / 'glib-2.0/schemas')
endif
