title: Tribonacci numbers, A000073
define:
  - T(0) = 0, T(1) = 0, T(2) = 1
  - T(n) = T(n-1) + T(n-2) + T(n-3)
