title: The lattices themselves, and the closing remark
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
note: >-
  The copy of the paper that was audited has no figures, so the shapes of the lattices are reconstructed from its
  text and its counts. Among strips of two rows these fix H, P, A and B. The shapes of X, Y and Z, and so those of C
  and D, are one choice among several with the same counts.
use: [sequences.yaml]
regions:
  Hshape:
    lattice: triangular
    polygon: (0,0) (n,0) (n-1,1) (n-1,2) (-1,2) (0,1)
    for: n >= 1
    tiles: &triangles
      small: (0,0) (1,0) (0,1)
      large: (0,0) (2,0) (0,2)
  Pshape:
    lattice: triangular
    polygon: (0,0) (n-1,0) (n-1,2) (-1,2) (0,1)
    for: n >= 1
    tiles: *triangles
  Xshape:
    lattice: triangular
    polygon: (1,0) (n,0) (n,1) (n-1,2) (0,2) (0,1)
    for: n >= 1
    tiles: *triangles
  Yshape:
    lattice: triangular
    polygon: (1,0) (n,0) (n,2) (0,2) (0,1)
    for: n >= 1
    tiles: *triangles
  Zshape:
    lattice: triangular
    polygon: (1,0) (n+1,0) (n,1) (n,2) (0,2) (0,1)
    for: n >= 1
    tiles: *triangles
  Ashape:
    lattice: triangular
    polygon: (0,0) (n,0) (n,2) (0,2)
    for: n >= 1
    tiles: *triangles
  Bshape:
    lattice: triangular
    polygon: (0,0) (n+1,0) (n-1,2) (0,2)
    for: n >= 1
    tiles: *triangles
  Cshape:
    lattice: triangular
    polygon: (1,0) (n,0) (2n-1,1-n) (2n,1-n) (2n,2-n) (n+1,1) (n,1) (n-1,2) (0,2) (0,1)
    for: n >= 1
    tiles: *triangles
  Dshape:
    lattice: triangular
    polygon: (1,0) (n,0) (2n-1,1-n) (2n,1-n) (2n,2-n) (n,2) (0,2) (0,1)
    for: n >= 1
    tiles: *triangles
claims:
  - id: lattice-H
    where: Figure 2
    line: 23
    claim: tilings(Hshape, n) = H(n)
    for: n >= 1
  - id: lattice-P
    where: Figure 2
    line: 23
    claim: tilings(Pshape, n) = P(n)
    for: n >= 1
  - id: lattice-X
    where: Figure 2
    line: 23
    claim: tilings(Xshape, n) = X(n)
    for: n >= 1
    note: The shape is one choice among several with the same counts.
  - id: lattice-Y
    where: Figure 2
    line: 23
    claim: tilings(Yshape, n) = Y(n)
    for: n >= 1
    note: The shape is one choice among several with the same counts.
  - id: lattice-Z
    where: Figure 2
    line: 23
    claim: tilings(Zshape, n) = Z(n)
    for: n >= 1
    note: The shape is one choice among several with the same counts.
  - id: lattice-A
    where: Figure 2
    line: 23
    claim: tilings(Ashape, n) = A(n)
    for: n >= 1
  - id: lattice-B
    where: Figure 2
    line: 23
    claim: tilings(Bshape, n) = B(n)
    for: n >= 1
  - id: lattice-C
    where: Figure 15
    line: 309
    claim: tilings(Cshape, n) = C(n)
    for: n >= 1
    note: The shape is one choice among several with the same counts.
  - id: lattice-D
    where: Figure 18
    line: 363
    claim: tilings(Dshape, n) = D(n)
    for: n >= 1
    note: The shape is one choice among several with the same counts.
  - id: lattice-tiles-h
    where: Figure 3
    line: 402
    claim: tiles(Hshape, n) = h(n)
    for: n >= 1
  - id: lattice-tiles-phi
    where: Figure 3
    line: 402
    claim: tiles(Hshape, n, small) = phi(n)
    for: n >= 1
  - id: lattice-tiles-q
    where: Figure 3
    line: 402
    claim: tiles(Hshape, n, large) = q(n)
    for: n >= 1
  - id: lattice-tiles-p
    where: Figure 3
    line: 402
    claim: tiles(Pshape, n) = p(n)
    for: n >= 1
  - id: lattice-tiles-theta
    where: Figure 3
    line: 402
    claim: tiles(Pshape, n, small) = theta(n)
    for: n >= 1
  - id: lattice-tiles-r
    where: Figure 3
    line: 402
    claim: tiles(Pshape, n, large) = r(n)
    for: n >= 1
  - id: closing-remark-A-small
    where: Closing remark
    line: 583
    claim: lim(n -> oo, tiles(Ashape, n, small)/tiles(Ashape, n)) = 4/5
  - id: closing-remark-A-large
    where: Closing remark
    line: 583
    claim: lim(n -> oo, tiles(Ashape, n, large)/tiles(Ashape, n)) = 1/5
  - id: closing-remark-B-small
    where: Closing remark
    line: 583
    claim: lim(n -> oo, tiles(Bshape, n, small)/tiles(Bshape, n)) = 4/5
  - id: closing-remark-B-large
    where: Closing remark
    line: 583
    claim: lim(n -> oo, tiles(Bshape, n, large)/tiles(Bshape, n)) = 1/5
