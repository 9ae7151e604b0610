title: Padovan numbers, A000931
define:
  - Pad(0) = 1, Pad(1) = 0, Pad(2) = 0
  - Pad(n) = Pad(n-2) + Pad(n-3)
