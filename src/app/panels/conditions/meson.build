app_sources += files(
  'chip.c',
  'clash-panel.c',
  'condition-bar.c',
  'limit-form.c',
  'offer-list.c',
  'parts.c',
  'wrap-box.c',
)
