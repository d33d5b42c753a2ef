foreach name : [
  'cheapest',
  'conditions',
  'diagrams',
  'ends',
  'equilibrium',
  'front-search',
  'least-time',
  'listers',
  'open',
  'proofs',
  'shortcuts',
  'suggest',
  'trails',
]
  executable('bench-' + name, name + '.c', 'bench.c', dependencies: support)
endforeach

if get_option('window')
  executable('bench-window', 'window.c', 'bench.c', dependencies: [support, app])
endif
