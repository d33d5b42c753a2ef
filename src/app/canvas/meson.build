app_sources += files(
  'canvas-input.c',
  'canvas-keys.c',
  'canvas.c',
  'margins.c',
  'scene-cache.c',
  'target.c',
  'tool-area.c',
  'tool-draw.c',
  'tool-route.c',
  'tool-ruler.c',
  'tool-select.c',
  'tool.c',
)
