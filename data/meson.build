datadir = get_option('datadir')

install_data('oneway.rng', install_dir: datadir / 'oneway')
install_data('oneway-cli.bash', rename: 'oneway-cli', install_dir: datadir / 'bash-completion/completions')
install_man('oneway-cli.1')

if get_option('window')
  install_man('oneway.1')
  install_data(app_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
  install_data(app_id + '.mime.xml', rename: app_id + '.xml', install_dir: datadir / 'mime/packages')
  install_data(app_id + '.gschema.xml', install_dir: datadir / 'glib-2.0/schemas')

  foreach file : [['.desktop', 'desktop', 'applications'], ['.metainfo.xml', 'xml', 'metainfo']]
    i18n.merge_file(
      input: app_id + file[0] + '.in', output: app_id + file[0], type: file[1], po_dir: '../po',
      install: true, install_dir: datadir / file[2],
    )
  endforeach

  # Compiled here too, for running uninstalled.
  schemas = gnome.compile_schemas(build_by_default: true, depend_files: app_id + '.gschema.xml')
  gnome.post_install(
    glib_compile_schemas: true,
    gtk_update_icon_cache: true,
    update_desktop_database: true,
    update_mime_database: true,
  )
endif
