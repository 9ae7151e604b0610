title: Lucas numbers, A000032
define:
  - L(0) = 2, L(1) = 1
  - L(n) = L(n-1) + L(n-2)
