foreach name : ['listers', 'diagrams']
  executable('bench-' + name, name + '.c', 'bench.c', dependencies: support)
endforeach
