title: Pell numbers, A000129
define:
  - P(0) = 0, P(1) = 1
  - P(n) = 2 P(n-1) + P(n-2)
