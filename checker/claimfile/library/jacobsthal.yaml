title: Jacobsthal numbers, A001045
define:
  - J(0) = 0, J(1) = 1
  - J(n) = J(n-1) + 2 J(n-2)
