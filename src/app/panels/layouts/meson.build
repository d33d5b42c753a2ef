app_sources += files(
  'change-list.c',
  'chosen-list.c',
  'goal-panel.c',
  'import-summary.c',
  'loose-end-panel.c',
  'navigator.c',
  'obstacle-panel.c',
  'order-menu.c',
  'repair-panel.c',
  'scorecard.c',
  'thumbnail-strip.c',
)
