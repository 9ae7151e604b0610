title: Catalan numbers, A000108
define:
  - Cat(0) = 1
  - Cat(n) = (4n - 2)/(n + 1) * Cat(n-1)
