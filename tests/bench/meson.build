foreach name : ['listers']
  executable('bench-' + name, name + '.c', 'bench.c', dependencies: support)
endforeach
