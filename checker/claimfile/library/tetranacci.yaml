title: Tetranacci numbers, A000078
define:
  - Tet(0) = 0, Tet(1) = 0, Tet(2) = 0, Tet(3) = 1
  - Tet(n) = Tet(n-1) + Tet(n-2) + Tet(n-3) + Tet(n-4)
