title: Dominoes on an 8 by n board
regions:
  Board:
    lattice: square
    polygon: (0,0) (n,0) (n,8) (0,8)
    for: n >= 1
    tiles:
      domino: (0,0) (2,0) (2,1) (0,1)
define:
  - D(n) = tilings(Board, n)
claims:
  - claim: >
      D(n+16) + D(n) = D(n+15) + D(n+1) + 76 (D(n+14) + D(n+2)) + 69 (D(n+13) + D(n+3)) - 921 (D(n+12) + D(n+4))
      - 584 (D(n+11) + D(n+5)) + 4019 (D(n+10) + D(n+6)) + 829 (D(n+9) + D(n+7)) - 7012 D(n+8)
    for: n >= 1
    expect: proven
  - claim: D(8) = 12988816
    expect: proven
