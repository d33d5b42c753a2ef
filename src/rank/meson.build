library_sources += files(
  'best-few.c',
  'by-reversals.c',
  'candidates.c',
  'cheap-paths.c',
  'front.c',
  'measure-order.c',
  'outward.c',
  'overview.c',
  'prices.c',
  'proven-front.c',
  'reversal-ranks.c',
  'search-front.c',
)
