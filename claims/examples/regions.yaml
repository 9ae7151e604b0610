title: Tilings
use: [fibonacci]
regions:
  Strip:
    lattice: square
    polygon: (0,0) (n,0) (n,2) (0,2)
    for: n >= 1
    tiles: &dominoes
      domino: (0,0) (2,0) (2,1) (0,1)
  Board:
    lattice: square
    polygon: (0,0) (n,0) (n,n) (0,n)
    for: n >= 1
    tiles: *dominoes
claims:
  - id: strip
    claim: tilings(Strip, n) = F(n+1)
    for: n >= 1
  - id: tiles-used
    claim: tiles(Strip, n) = n F(n)
    for: n >= 1
    expect: refuted
  - id: odd-board
    claim: tilings(Board, 2n+1) = 0
    expect: confirmed
