title: 'Theorem 3: the lattices A and B'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
claims:
  - id: theorem-3-binet-A
    where: Theorem 3
    line: 103
    claim: A(n) = (1/4) ((1 + sqrt(2))^(n+1) + (1 - sqrt(2))^(n+1)) + (1/2) (-1)^n
    for: n >= 1
  - id: theorem-3-binet-B
    where: Theorem 3
    line: 105
    claim: B(n) = (1/4) ((1 + sqrt(2))^(n+1) + (1 - sqrt(2))^(n+1)) - (1/2) (-1)^n
    for: n >= 1
  - id: theorem-3-order-3-A
    where: Theorem 3
    line: 107
    claim: A(n) = A(n-1) + 3 A(n-2) + A(n-3)
    for: n >= 3
  - id: theorem-3-order-3-B
    where: Theorem 3
    line: 109
    claim: B(n) = B(n-1) + 3 B(n-2) + B(n-3)
    for: n >= 3
  - id: theorem-3-order-2-A
    where: Theorem 3
    line: 111
    claim: A(n) = 2 A(n-1) + A(n-2) + (-1)^n
    for: n >= 2
  - id: theorem-3-order-2-B
    where: Theorem 3
    line: 113
    claim: B(n) = 2 B(n-1) + B(n-2) + (-1)^n
    for: n >= 2
    expect: refuted
  - id: theorem-3-count-A1
    where: Theorem 3, proof
    line: 115
    claim: A(1) = 1
    role: step
  - id: theorem-3-count-A2
    where: Theorem 3, proof
    line: 115
    claim: A(2) = 4
    role: step
  - id: theorem-3-count-B1
    where: Theorem 3, proof
    line: 115
    claim: B(1) = 2
    role: step
  - id: theorem-3-count-B2
    where: Theorem 3, proof
    line: 115
    claim: B(2) = 3
    role: step
  - id: theorem-3-system-A
    where: Theorem 3, proof
    line: 127
    claim: A(n) = B(n-1) + P(n)
    for: n >= 3
    role: step
  - id: theorem-3-system-B
    where: Theorem 3, proof
    line: 127
    claim: B(n) = A(n-1) + P(n)
    for: n >= 3
    role: step
  - id: theorem-3-step-A-1
    where: Theorem 3, proof
    line: 132
    claim: A(n) = A(n-2) + P(n-1) + P(n)
    for: n >= 3
    role: step
  - id: theorem-3-step-A-2
    where: Theorem 3, proof
    line: 132
    claim: A(n-2) + P(n-1) + P(n) = A(n-2) + H(n)
    for: n >= 3
    role: step
  - id: theorem-3-step-B-1
    where: Theorem 3, proof
    line: 133
    claim: B(n) = B(n-2) + P(n-1) + P(n)
    for: n >= 3
    role: step
  - id: theorem-3-step-B-2
    where: Theorem 3, proof
    line: 133
    claim: B(n-2) + P(n-1) + P(n) = B(n-2) + H(n)
    for: n >= 3
    role: step
  - id: figure-13-label-A
    where: Figure 13
    line: 137
    claim: A(n) = B(n-1) + P(n)
    for: n >= 3
  - id: figure-13-label-B
    where: Figure 13
    line: 137
    claim: B(n) = A(n-1) + P(n)
    for: n >= 3
  - id: figure-13-A
    where: Figure 13
    line: 139
    claim: A(n) = B(n-1) + P(n)
    for: n >= 3
  - id: figure-13-B
    where: Figure 13
    line: 139
    claim: B(n) = A(n-1) + P(n)
    for: n >= 3
  - id: theorem-3-backwards-A0
    where: Theorem 3, proof
    line: 141
    claim: A(0) = 1
    role: step
  - id: theorem-3-backwards-B0
    where: Theorem 3, proof
    line: 141
    claim: B(0) = 0
    role: step
  - id: theorem-3-series-1
    where: Theorem 3, proof
    line: 143
    claim: gf(A, x) = sum(n = 0..oo, A(n) x^n)
    role: step
  - id: theorem-3-series-2
    where: Theorem 3, proof
    line: 143
    claim: sum(n = 0..oo, A(n) x^n) = A(0) + A(1) x + sum(n = 2..oo, A(n) x^n)
    role: step
  - id: theorem-3-series-3
    where: Theorem 3, proof
    line: 143
    claim: A(0) + A(1) x + sum(n = 2..oo, A(n) x^n) = 1 + x + sum(n = 2..oo, (A(n-2) + H(n)) x^n)
    role: step
  - id: theorem-3-series-4
    where: Theorem 3, proof
    line: 144
    claim: 1 + x + sum(n = 2..oo, (A(n-2) + H(n)) x^n) = 1 + x + x^2 gf(A, x) + gf(H, x) - H(1) x - H(0)
    role: step
  - id: theorem-3-series-5
    where: Theorem 3, proof
    line: 144
    claim: 1 + x + x^2 gf(A, x) + gf(H, x) - H(1) x - H(0) = x^2 gf(A, x) + (1 - x)/(1 - 2x - x^2)
    role: step
  - id: theorem-3-gf-A-1
    where: Theorem 3, proof
    line: 145
    claim: gf(A, x) = 1/((1 + x) (1 - 2x - x^2))
    role: step
  - id: theorem-3-gf-A-2
    where: Theorem 3, proof
    line: 145
    claim: 1/((1 + x) (1 - 2x - x^2)) = 1/(1 - x - 3x^2 - x^3)
    role: step
  - id: theorem-3-proof-order-3-A
    where: Theorem 3, proof
    line: 148
    claim: A(n) = A(n-1) + 3 A(n-2) + A(n-3)
    for: n >= 3
    role: step
  - id: theorem-3-proof-binet-A
    where: Theorem 3, proof
    line: 150
    claim: A(n) = (1/4) ((1 + sqrt(2))^(n+1) + (1 - sqrt(2))^(n+1)) + (1/2) (-1)^n
    for: n >= 1
    role: step
  - id: theorem-3-A-by-H
    where: Theorem 3, proof
    line: 151
    claim: A(n) = (1/4) H(n+1) + (1/2) (-1)^n
    for: n >= 1
    supports: [theorem-3-binet-A]
    expect: refuted
  - id: theorem-3-proof-order-2-A
    where: Theorem 3, proof
    line: 153
    claim: A(n) = 2 A(n-1) + A(n-2) + (-1)^n
    for: n >= 3
    supports: [theorem-3-order-2-A]
  - id: theorem-3-gf-B-1
    where: Theorem 3, proof
    line: 155
    claim: gf(B, x) = (2x + x^2)/((1 + x) (1 - 2x - x^2))
    supports: [theorem-3-order-3-B, theorem-3-binet-B]
  - id: theorem-3-gf-B-2
    where: Theorem 3, proof
    line: 155
    claim: (2x + x^2)/((1 + x) (1 - 2x - x^2)) = (2x + x^2)/(1 - x - 3x^2 - x^3)
    supports: [theorem-3-order-3-B, theorem-3-binet-B]
  - id: theorem-3-proof-order-3-B
    where: Theorem 3, proof
    line: 156
    claim: B(n) = B(n-1) + 3 B(n-2) + B(n-3)
    for: n >= 3
    role: step
  - id: theorem-3-proof-binet-B
    where: Theorem 3, proof
    line: 157
    claim: B(n) = (1/4) ((1 + sqrt(2))^(n+1) + (1 - sqrt(2))^(n+1)) - (1/2) (-1)^n
    for: n >= 1
    role: step
  - id: theorem-3-B-by-H
    where: Theorem 3, proof
    line: 158
    claim: B(n) = (1/4) H(n+1) - (1/2) (-1)^n
    for: n >= 1
    supports: [theorem-3-binet-B]
    expect: refuted
  - id: theorem-3-proof-order-2-B
    where: Theorem 3, proof
    line: 158
    claim: B(n) = 2 B(n-1) + B(n-2) + (-1)^n
    for: n >= 3
    supports: [theorem-3-order-2-B]
    expect: refuted
  - id: theorem-3-list-A
    where: Theorem 3, proof
    line: 160
    claim: A(n) = [1, 4, 8, 21, 49, 120, 288, 697, 1681, 4060]
    for: n >= 1
    role: step
  - id: theorem-3-list-B
    where: Theorem 3, proof
    line: 161
    claim: B(n) = [2, 3, 9, 20, 50, 119, 289, 696, 1682, 4059]
    for: n >= 1
    role: step
  - id: theorem-3-oeis
    where: Theorem 3, proof
    line: 167
    skip: A statement about the OEIS, which is not checked here (A097076 and A097075).
  - id: theorem-3-oeis-list-A
    where: Theorem 3, proof
    line: 169
    claim: A(n) = [0, 1, 1, 4, 8, 21, 49, 120, 288, 697, 1681, 4060, 9800, 23661, 57121]
    for: n >= -1
    role: step
    note: The list is quoted from the OEIS with no index. Its first entry is A(-1).
  - id: theorem-3-oeis-list-B
    where: Theorem 3, proof
    line: 173
    claim: B(n) = [1, 0, 2, 3, 9, 20, 50, 119, 289, 696, 1682, 4059, 9801, 23660, 57122]
    for: n >= -1
    role: step
    note: The list is quoted from the OEIS with no index. Its first entry is B(-1).
