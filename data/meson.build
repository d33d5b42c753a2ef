install_data('oneway.rng', install_dir: get_option('datadir') / 'oneway')
