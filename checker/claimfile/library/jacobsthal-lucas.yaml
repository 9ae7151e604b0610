title: Jacobsthal-Lucas numbers, A014551
define:
  - K(0) = 2, K(1) = 1
  - K(n) = K(n-1) + 2 K(n-2)
