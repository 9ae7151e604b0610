title: Narayana's cows, A000930
define:
  - N(0) = 1, N(1) = 1, N(2) = 1
  - N(n) = N(n-1) + N(n-3)
