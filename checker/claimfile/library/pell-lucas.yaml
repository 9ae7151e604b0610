title: Pell-Lucas numbers, A002203
define:
  - Q(0) = 2, Q(1) = 2
  - Q(n) = 2 Q(n-1) + Q(n-2)
