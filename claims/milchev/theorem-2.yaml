title: 'Theorem 2: the lattices X, Y and Z'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
define:
  - Pell(0) = 0, Pell(1) = 1
  - Pell(n) = 2 Pell(n-1) + Pell(n-2)
  - PellLucas(0) = 1, PellLucas(1) = 1    # A001333, which the paper cites: half of the companion Pell numbers
  - PellLucas(n) = 2 PellLucas(n-1) + PellLucas(n-2)
claims:
  - id: theorem-2-X
    where: Theorem 2
    line: 59
    claim: X(n) = PellLucas(n-1)
    for: n >= 1
    note: The theorem names three lattices and two sequences "respectively". The pairing checked is the one that its proof shows.
  - id: theorem-2-Y
    where: Theorem 2
    line: 59
    claim: Y(n) = Pell(n)
    for: n >= 1
  - id: theorem-2-Z
    where: Theorem 2
    line: 59
    claim: Z(n) = PellLucas(n)
    for: n >= 1
  - id: theorem-2-count-Z1
    where: Theorem 2, proof
    line: 67
    claim: Z(1) = 1
    role: step
  - id: theorem-2-count-Z2
    where: Theorem 2, proof
    line: 67
    claim: Z(2) = 3
    role: step
  - id: theorem-2-count-Y1
    where: Theorem 2, proof
    line: 67
    claim: Y(1) = 1
    role: step
  - id: theorem-2-count-Y2
    where: Theorem 2, proof
    line: 67
    claim: Y(2) = 2
    role: step
  - id: theorem-2-system-Z
    where: Theorem 2, proof
    line: 69
    claim: Z(n) = Z(n-1) + 2 Y(n-1)
    for: n >= 2
    role: step
  - id: theorem-2-system-Y
    where: Theorem 2, proof
    line: 69
    claim: Y(n) = Z(n-1) + Y(n-1)
    for: n >= 2
    role: step
  - id: theorem-2-recurrence-Z
    where: Theorem 2, proof
    line: 75
    claim: Z(n) = 2 Z(n-1) + Z(n-2)
    for: n >= 3
    role: step
  - id: theorem-2-recurrence-Y
    where: Theorem 2, proof
    line: 75
    claim: Y(n) = 2 Y(n-1) + Y(n-2)
    for: n >= 3
    role: step
  - id: theorem-2-list-Z
    where: Theorem 2, proof
    line: 75
    claim: Z(n) = [1, 3, 7, 17, 41, 99]
    for: n >= 1
    role: step
  - id: theorem-2-list-Y
    where: Theorem 2, proof
    line: 75
    claim: Y(n) = [1, 2, 5, 12, 29, 70]
    for: n >= 1
    role: step
  - id: figure-8-Z
    where: Figure 8
    line: 79
    claim: Z(n) = Z(n-1) + 2 Y(n-1)
    for: n >= 2
  - id: figure-8-Y
    where: Figure 8
    line: 79
    claim: Y(n) = Z(n-1) + Y(n-1)
    for: n >= 2
  - id: theorem-2-system-Y-again
    where: Theorem 2, proof
    line: 81
    claim: Y(n) = Z(n-1) + Y(n-1)
    for: n >= 2
    role: step
  - id: theorem-2-figure-9
    where: Theorem 2, proof
    line: 81
    claim: Y(n) = Y(n-1) + X(n)
    for: n >= 2
    role: step
  - id: theorem-2-X-is-Z
    where: Theorem 2, proof
    line: 81
    claim: X(n) = Z(n-1)
    for: n >= 2
    role: step
  - id: theorem-2-list-X
    where: Theorem 2, proof
    line: 87
    claim: X(n) = [1, 1, 3, 7, 17, 41, 99]
    for: n >= 1
    role: step
  - id: theorem-2-backwards-Y0
    where: Theorem 2, proof
    line: 89
    claim: Y(0) = 0
    role: step
  - id: theorem-2-backwards-Z0
    where: Theorem 2, proof
    line: 89
    claim: Z(0) = 1
    role: step
  - id: theorem-2-list-Y-again
    where: Theorem 2, proof
    line: 89
    claim: Y(n) = [0, 1, 2, 5, 12, 29, 70]
    for: n >= 0
    role: step
    note: This list starts at n = 0, the two beside it at n = 1.
  - id: theorem-2-list-Z-again
    where: Theorem 2, proof
    line: 89
    claim: Z(n) = [1, 3, 7, 17, 41, 99]
    for: n >= 1
    role: step
  - id: theorem-2-list-X-again
    where: Theorem 2, proof
    line: 89
    claim: X(n) = [1, 1, 3, 7, 17, 41, 99]
    for: n >= 1
    role: step
  - id: theorem-2-oeis
    where: Theorem 2, proof
    line: 93
    skip: A statement about the OEIS, which is not checked here (A000129 and A001333).
