title: Lucas-balancing numbers, A001541
define:
  - C(0) = 1, C(1) = 3
  - C(n) = 6 C(n-1) - C(n-2)
