project('oneway', 'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 1.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')

app_id = 'org.oneway.Oneway'

# PROJ is opened at run time, under the versioned name that its development link points to.
proj = dependency('proj')
proj_file = run_command('readlink', proj.get_variable('libdir') / 'libproj.so', check: true).stdout().strip()

config = configuration_data()
config.set_quoted('OW_PROJ_LIBRARY', 'libproj.so.' + proj_file.split('.')[2])
config.set_quoted('OW_APP_ID', app_id)
config.set_quoted('OW_VERSION', meson.project_version())
config.set_quoted('OW_LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
configure_file(output: 'config.h', configuration: config)

# Debian 12 is the oldest platform: using anything newer is a warning.
add_project_arguments(
  '-D_XOPEN_SOURCE=700',
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  '-DG_LOG_DOMAIN="Oneway"',
  # Callbacks must take parameters that they have no use for.
  cc.get_supported_arguments(
    '-Wno-unused-parameter', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wshadow', '-Wvla',
    '-Wformat-security',
  ),
  language: 'c',
)

includes = include_directories('.', 'src')

subdir('po')
subdir('data')
subdir('ui')
subdir('src')
if get_option('tests')
  subdir('tests')
endif
