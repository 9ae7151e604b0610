title: Leonardo numbers, A001595
define:
  - Leo(0) = 1, Leo(1) = 1
  - Leo(n) = Leo(n-1) + Leo(n-2) + 1
