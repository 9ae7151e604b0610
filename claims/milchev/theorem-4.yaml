title: 'Theorem 4: relations between H, P, A and B'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
claims:
  - id: theorem-4-1
    where: Theorem 4 (1)
    line: 197
    claim: A(n) = B(n) + (-1)^n
    for: n >= 3
  - id: theorem-4-2-A
    where: Theorem 4 (2)
    line: 199
    claim: A(n) = B(n-1) + P(n)
    for: n >= 3
  - id: theorem-4-2-B
    where: Theorem 4 (2)
    line: 199
    claim: B(n) = A(n-1) + P(n)
    for: n >= 3
  - id: theorem-4-3-1
    where: Theorem 4 (3)
    line: 201
    claim: A(n-1) + A(n-2) = B(n-1) + B(n-2)
    for: n >= 3
  - id: theorem-4-3-2
    where: Theorem 4 (3)
    line: 201
    claim: B(n-1) + B(n-2) = P(n)
    for: n >= 3
  - id: theorem-4-4-A
    where: Theorem 4 (4)
    line: 203
    claim: A(n) = 2 B(n-1) + B(n-2)
    for: n >= 3
  - id: theorem-4-4-B
    where: Theorem 4 (4)
    line: 203
    claim: B(n) = 2 A(n-1) + A(n-2)
    for: n >= 3
  - id: theorem-4-5-A
    where: Theorem 4 (5)
    line: 205
    claim: A(n) - A(n-2) = H(n)
    for: n >= 3
  - id: theorem-4-5-B
    where: Theorem 4 (5)
    line: 205
    claim: B(n) - B(n-2) = H(n)
    for: n >= 3
  - id: theorem-4-6-even
    where: Theorem 4 (6)
    line: 207
    claim: A(2n) = A(0) + sum(i = 1..n, H(2i))
    for: n >= 3
  - id: theorem-4-6-odd
    where: Theorem 4 (6)
    line: 207
    claim: A(2n+1) = A(1) + sum(i = 1..n, H(2i+1))
    for: n >= 3
  - id: theorem-4-7-even
    where: Theorem 4 (7)
    line: 209
    claim: B(2n) = B(0) + sum(i = 1..n, H(2i))
    for: n >= 3
  - id: theorem-4-7-odd
    where: Theorem 4 (7)
    line: 209
    claim: B(2n+1) = B(1) + sum(i = 1..n, H(2i+1))
    for: n >= 3
  - id: theorem-4-8
    where: Theorem 4 (8)
    line: 211
    claim: P(n) = P(n-1) + A(n-1) + B(n-1)
    for: n >= 3
    expect: refuted
  - id: figure-14
    where: Figure 14
    line: 217
    claim: P(n) = A(n-2) + B(n-2) + P(n-1)
    for: n >= 3
  - id: theorem-4-proof-3-A-1
    where: Theorem 4, proof of (3)
    line: 221
    claim: P(n) = A(n-2) + (B(n-2) + P(n-1))
    for: n >= 3
    role: step
  - id: theorem-4-proof-3-A-2
    where: Theorem 4, proof of (3)
    line: 221
    claim: A(n-2) + (B(n-2) + P(n-1)) = A(n-2) + A(n-1)
    for: n >= 3
    role: step
  - id: theorem-4-proof-3-B-1
    where: Theorem 4, proof of (3)
    line: 225
    claim: P(n) = A(n-2) + B(n-2) + P(n-1)
    for: n >= 3
    role: step
  - id: theorem-4-proof-3-B-2
    where: Theorem 4, proof of (3)
    line: 225
    claim: A(n-2) + B(n-2) + P(n-1) = (A(n-2) + P(n-1)) + B(n-2)
    for: n >= 3
    role: step
  - id: theorem-4-proof-3-B-3
    where: Theorem 4, proof of (3)
    line: 225
    claim: (A(n-2) + P(n-1)) + B(n-2) = B(n-1) + B(n-2)
    for: n >= 3
    role: step
  - id: theorem-4-proof-4-1
    where: Theorem 4, proof of (4)
    line: 228
    claim: A(n) = B(n-1) + P(n)
    for: n >= 3
    role: step
  - id: theorem-4-proof-4-2
    where: Theorem 4, proof of (4)
    line: 228
    claim: B(n-1) + P(n) = B(n-1) + B(n-1) + B(n-2)
    for: n >= 3
    role: step
  - id: theorem-4-proof-4-3
    where: Theorem 4, proof of (4)
    line: 228
    claim: B(n-1) + B(n-1) + B(n-2) = 2 B(n-1) + B(n-2)
    for: n >= 3
    role: step
  - id: theorem-4-proof-6-A2
    where: Theorem 4, proof of (6)
    line: 234
    claim: A(2) - A(0) = H(2)
    role: step
  - id: theorem-4-proof-6-A4
    where: Theorem 4, proof of (6)
    line: 234
    claim: A(4) - A(2) = H(4)
    role: step
  - id: theorem-4-proof-6-A6
    where: Theorem 4, proof of (6)
    line: 234
    claim: A(6) - A(4) = H(6)
    role: step
  - id: theorem-4-proof-6
    where: Theorem 4, proof of (6)
    line: 234
    claim: A(2n) - A(2n-2) = H(2n)
    for: n >= 1
    role: step
