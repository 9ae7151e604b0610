title: Balancing numbers, A001109
define:
  - B(0) = 0, B(1) = 1
  - B(n) = 6 B(n-1) - B(n-2)
