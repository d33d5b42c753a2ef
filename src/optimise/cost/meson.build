library_sources += files(
  'anneal-costs.c',
  'cheapest.c',
  'exchange.c',
  'least-cost.c',
  'orient-near.c',
  'reorient.c',
  'sifted-cost.c',
)
