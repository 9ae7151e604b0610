title: Fibonacci numbers, A000045
define:
  - F(0) = 0, F(1) = 1
  - F(n) = F(n-1) + F(n-2)
