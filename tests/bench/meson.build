foreach name : ['listers', 'diagrams', 'cheapest', 'trails', 'ends', 'open', 'proofs', 'shortcuts', 'suggest']
  executable('bench-' + name, name + '.c', 'bench.c', dependencies: support)
endforeach

if get_option('window')
  executable('bench-window', 'window.c', 'bench.c', dependencies: [support, app])
endif
