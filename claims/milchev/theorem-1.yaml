title: 'Theorem 1: the lattices H and P'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
define:
  - Pell(0) = 0, Pell(1) = 1
  - Pell(n) = 2 Pell(n-1) + Pell(n-2)
  - PellLucas(0) = 1, PellLucas(1) = 1    # A001333, which the paper cites: half of the companion Pell numbers
  - PellLucas(n) = 2 PellLucas(n-1) + PellLucas(n-2)
claims:
  - id: theorem-1-H
    where: Theorem 1
    line: 25
    claim: H(n) = PellLucas(n)
    for: n >= 1
    note: The theorem pairs H with the Pell numbers and P with the Pell-Lucas numbers. Its proof shows the opposite pairing, which is the one checked.
  - id: theorem-1-P
    where: Theorem 1
    line: 25
    claim: P(n) = Pell(n)
    for: n >= 1
    note: See the note on theorem-1-H for the order of the names.
  - id: theorem-1-count-H1
    where: Theorem 1, proof
    line: 33
    claim: H(1) = 1
    role: step
  - id: theorem-1-count-H2
    where: Theorem 1, proof
    line: 33
    claim: H(2) = 3
    role: step
  - id: theorem-1-count-P1
    where: Theorem 1, proof
    line: 33
    claim: P(1) = 1
    role: step
  - id: theorem-1-count-P2
    where: Theorem 1, proof
    line: 33
    claim: P(2) = 2
    role: step
  - id: theorem-1-system-H
    where: Theorem 1, proof
    line: 35
    claim: H(n) = H(n-1) + 2 P(n-1)
    for: n >= 2
    role: step
  - id: figure-4-H1
    where: Figure 4
    line: 39
    claim: H(1) = 1
  - id: figure-4-H2
    where: Figure 4
    line: 39
    claim: H(2) = 3
  - id: figure-4-P1
    where: Figure 4
    line: 39
    claim: P(1) = 1
  - id: figure-4-P2
    where: Figure 4
    line: 39
    claim: P(2) = 2
  - id: theorem-1-system-P
    where: Theorem 1, proof
    line: 41
    claim: P(n) = H(n-1) + P(n-1)
    for: n >= 2
    role: step
  - id: theorem-1-recurrence-H
    where: Theorem 1, proof
    line: 42
    claim: H(n) = 2 H(n-1) + H(n-2)
    for: n >= 3
    role: step
  - id: theorem-1-recurrence-P
    where: Theorem 1, proof
    line: 42
    claim: P(n) = 2 P(n-1) + P(n-2)
    for: n >= 3
    role: step
  - id: figure-5-H
    where: Figure 5
    line: 46
    claim: H(n) = H(n-1) + 2 P(n-1)
    for: n >= 2
  - id: figure-5-P
    where: Figure 5
    line: 46
    claim: P(n) = H(n-1) + P(n-1)
    for: n >= 2
  - id: theorem-1-list-P
    where: Theorem 1, proof
    line: 48
    claim: P(n) = [1, 2, 5, 12, 29, 70]
    for: n >= 1
    role: step
  - id: theorem-1-list-H
    where: Theorem 1, proof
    line: 48
    claim: H(n) = [1, 3, 7, 17, 41, 99]
    for: n >= 1
    role: step
  - id: theorem-1-backwards-P0
    where: Theorem 1, proof
    line: 50
    claim: P(0) = 0
    role: step
  - id: theorem-1-backwards-H0
    where: Theorem 1, proof
    line: 50
    claim: H(0) = 1
    role: step
  - id: theorem-1-list-P-again
    where: Theorem 1, proof
    line: 52
    claim: P(n) = [1, 2, 5, 12, 29, 70]
    for: n >= 1
    role: step
  - id: theorem-1-list-H-again
    where: Theorem 1, proof
    line: 52
    claim: H(n) = [1, 3, 7, 17, 41, 99]
    for: n >= 1
    role: step
  - id: theorem-1-oeis
    where: Theorem 1, proof
    line: 52
    skip: A statement about the OEIS, which is not checked here (A000129 and A001333).
  - id: theorem-1-gf-H
    where: Theorem 1, proof
    line: 55
    claim: gf(H, x) = (1 - x)/(1 - 2x - x^2)
    role: step
  - id: theorem-1-gf-P
    where: Theorem 1, proof
    line: 55
    claim: gf(P, x) = x/(1 - 2x - x^2)
    role: step
