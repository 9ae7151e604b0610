title: 'Theorem 5: squares and products'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
claims:
  - id: theorem-5-1-1
    where: Theorem 5 (1)
    line: 238
    claim: 2 P(2n)^2 = A(4n-1)
    for: n >= 3
  - id: theorem-5-1-2
    where: Theorem 5 (1)
    line: 238
    claim: A(4n-1) = B(4n-1) - 1
    for: n >= 3
  - id: theorem-5-2-1
    where: Theorem 5 (2)
    line: 240
    claim: 2 P(2n+1)^2 = B(4n+1)
    for: n >= 3
  - id: theorem-5-2-2
    where: Theorem 5 (2)
    line: 240
    claim: B(4n+1) = A(4n+1) + 1
    for: n >= 3
  - id: theorem-5-3-1
    where: Theorem 5 (3)
    line: 242
    claim: H(2n)^2 = B(4n-1)
    for: n >= 3
  - id: theorem-5-3-2
    where: Theorem 5 (3)
    line: 242
    claim: B(4n-1) = A(4n-1) + 1
    for: n >= 3
  - id: theorem-5-4-1
    where: Theorem 5 (4)
    line: 244
    claim: H(2n+1)^2 = A(4n+1)
    for: n >= 3
  - id: theorem-5-4-2
    where: Theorem 5 (4)
    line: 244
    claim: A(4n+1) = B(4n+1) - 1
    for: n >= 3
  - id: theorem-5-5-1
    where: Theorem 5 (5)
    line: 246
    claim: 2 P(2n) P(2n+1) = B(4n)
    for: n >= 3
  - id: theorem-5-5-2
    where: Theorem 5 (5)
    line: 246
    claim: B(4n) = A(4n) - 1
    for: n >= 3
  - id: theorem-5-6-1
    where: Theorem 5 (6)
    line: 248
    claim: 2 P(2n+1) P(2n+2) = A(4n+2)
    for: n >= 3
  - id: theorem-5-6-2
    where: Theorem 5 (6)
    line: 248
    claim: A(4n+2) = B(4n+2) + 1
    for: n >= 3
  - id: theorem-5-7-1
    where: Theorem 5 (7)
    line: 250
    claim: H(2n) H(2n+1) = A(4n)
    for: n >= 3
  - id: theorem-5-7-2
    where: Theorem 5 (7)
    line: 250
    claim: A(4n) = B(4n) + 1
    for: n >= 3
  - id: theorem-5-8-1
    where: Theorem 5 (8)
    line: 252
    claim: H(2n+1) H(2n+2) = B(4n+2)
    for: n >= 3
  - id: theorem-5-8-2
    where: Theorem 5 (8)
    line: 252
    claim: B(4n+2) = A(4n+2) - 1
    for: n >= 3
  - id: theorem-5-proof-1-1
    where: Theorem 5, proof of (1)
    line: 273
    claim: 2 P(2n)^2 = 2 ((1/(2 sqrt(2))) ((1 + sqrt(2))^(2n) - (1 - sqrt(2))^(2n)))^2
    for: n >= 3
    supports: [theorem-5-1-1, theorem-5-1-2]
  - id: theorem-5-proof-1-2
    where: Theorem 5, proof of (1)
    line: 277
    claim: 2 ((1/(2 sqrt(2))) ((1 + sqrt(2))^(2n) - (1 - sqrt(2))^(2n)))^2 = 2 ((1/8) ((1 + sqrt(2))^(4n) + (1 - sqrt(2))^(4n)) - (1/4) (-1)^(2n))
    for: n >= 3
    supports: [theorem-5-1-1, theorem-5-1-2]
  - id: theorem-5-proof-1-3
    where: Theorem 5, proof of (1)
    line: 277
    claim: 2 ((1/8) ((1 + sqrt(2))^(4n) + (1 - sqrt(2))^(4n)) - (1/4) (-1)^(2n)) = A(4n-1)
    for: n >= 3
    supports: [theorem-5-1-1, theorem-5-1-2]
  - id: theorem-5-proof-1-4
    where: Theorem 5, proof of (1)
    line: 277
    claim: A(4n-1) = B(4n-1) - 1
    for: n >= 3
    supports: [theorem-5-1-1, theorem-5-1-2]
  - id: theorem-5-proof-2-1
    where: Theorem 5, proof of (2)
    line: 279
    claim: 2 P(2n+1)^2 = 2 ((1/(2 sqrt(2))) ((1 + sqrt(2))^(2n+1) - (1 - sqrt(2))^(2n+1)))^2
    for: n >= 3
    supports: [theorem-5-2-1, theorem-5-2-2]
  - id: theorem-5-proof-2-2
    where: Theorem 5, proof of (2)
    line: 281
    claim: 2 ((1/(2 sqrt(2))) ((1 + sqrt(2))^(2n+1) - (1 - sqrt(2))^(2n+1)))^2 = 2 ((1/8) ((1 + sqrt(2))^(4n+2) + (1 - sqrt(2))^(4n+2)) - (1/4) (-1)^(2n+1))
    for: n >= 3
    supports: [theorem-5-2-1, theorem-5-2-2]
  - id: theorem-5-proof-2-3
    where: Theorem 5, proof of (2)
    line: 281
    claim: 2 ((1/8) ((1 + sqrt(2))^(4n+2) + (1 - sqrt(2))^(4n+2)) - (1/4) (-1)^(2n+1)) = B(4n+1)
    for: n >= 3
    supports: [theorem-5-2-1, theorem-5-2-2]
  - id: theorem-5-proof-2-4
    where: Theorem 5, proof of (2)
    line: 281
    claim: B(4n+1) = A(4n+1) + 1
    for: n >= 3
    supports: [theorem-5-2-1, theorem-5-2-2]
  - id: theorem-5-proof-3-1
    where: Theorem 5, proof of (3)
    line: 283
    claim: H(2n)^2 = ((1/2) ((1 + sqrt(2))^(2n) + (1 - sqrt(2))^(2n)))^2
    for: n >= 3
    supports: [theorem-5-3-1, theorem-5-3-2]
  - id: theorem-5-proof-3-2
    where: Theorem 5, proof of (3)
    line: 285
    claim: ((1/2) ((1 + sqrt(2))^(2n) + (1 - sqrt(2))^(2n)))^2 = (1/4) ((1 + sqrt(2))^(4n) + (1 - sqrt(2))^(4n)) + (1/2) (-1)^(2n)
    for: n >= 3
    supports: [theorem-5-3-1, theorem-5-3-2]
  - id: theorem-5-proof-3-3
    where: Theorem 5, proof of (3)
    line: 285
    claim: (1/4) ((1 + sqrt(2))^(4n) + (1 - sqrt(2))^(4n)) + (1/2) (-1)^(2n) = B(4n-1)
    for: n >= 3
    supports: [theorem-5-3-1, theorem-5-3-2]
  - id: theorem-5-proof-3-4
    where: Theorem 5, proof of (3)
    line: 285
    claim: B(4n-1) = A(4n-1) + 1
    for: n >= 3
    supports: [theorem-5-3-1, theorem-5-3-2]
  - id: theorem-5-proof-4-1
    where: Theorem 5, proof of (4)
    line: 287
    claim: H(2n+1)^2 = ((1/2) ((1 + sqrt(2))^(2n+1) + (1 - sqrt(2))^(2n+1)))^2
    for: n >= 3
    supports: [theorem-5-4-1, theorem-5-4-2]
  - id: theorem-5-proof-4-2
    where: Theorem 5, proof of (4)
    line: 289
    claim: ((1/2) ((1 + sqrt(2))^(2n+1) + (1 - sqrt(2))^(2n+1)))^2 = (1/4) ((1 + sqrt(2))^(4n+2) + (1 - sqrt(2))^(4n+2)) + (1/2) (-1)^(2n+1)
    for: n >= 3
    supports: [theorem-5-4-1, theorem-5-4-2]
  - id: theorem-5-proof-4-3
    where: Theorem 5, proof of (4)
    line: 289
    claim: (1/4) ((1 + sqrt(2))^(4n+2) + (1 - sqrt(2))^(4n+2)) + (1/2) (-1)^(2n+1) = A(4n+1)
    for: n >= 3
    supports: [theorem-5-4-1, theorem-5-4-2]
  - id: theorem-5-proof-4-4
    where: Theorem 5, proof of (4)
    line: 289
    claim: A(4n+1) = B(4n+1) - 1
    for: n >= 3
    supports: [theorem-5-4-1, theorem-5-4-2]
  - id: theorem-5-proof-5-1
    where: Theorem 5, proof of (5)
    line: 291
    claim: 2 P(2n) P(2n+1) = 2 (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n) - (1 - sqrt(2))^(2n)) (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n+1) - (1 - sqrt(2))^(2n+1))
    for: n >= 3
    supports: [theorem-5-5-1, theorem-5-5-2]
  - id: theorem-5-proof-5-2
    where: Theorem 5, proof of (5)
    line: 293
    claim: 2 (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n) - (1 - sqrt(2))^(2n)) (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n+1) - (1 - sqrt(2))^(2n+1)) = (1/4) ((1 + sqrt(2))^(4n+1) + (1 - sqrt(2))^(4n+1)) - 1/2
    for: n >= 3
    supports: [theorem-5-5-1, theorem-5-5-2]
  - id: theorem-5-proof-5-3
    where: Theorem 5, proof of (5)
    line: 293
    claim: (1/4) ((1 + sqrt(2))^(4n+1) + (1 - sqrt(2))^(4n+1)) - 1/2 = B(4n)
    for: n >= 3
    supports: [theorem-5-5-1, theorem-5-5-2]
  - id: theorem-5-proof-5-4
    where: Theorem 5, proof of (5)
    line: 293
    claim: B(4n) = A(4n) - 1
    for: n >= 3
    supports: [theorem-5-5-1, theorem-5-5-2]
  - id: theorem-5-proof-6-1
    where: Theorem 5, proof of (6)
    line: 295
    claim: 2 P(2n+1) P(2n+2) = 2 (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n+1) - (1 - sqrt(2))^(2n+1)) (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n+2) - (1 - sqrt(2))^(2n+2))
    for: n >= 3
    supports: [theorem-5-6-1, theorem-5-6-2]
  - id: theorem-5-proof-6-2
    where: Theorem 5, proof of (6)
    line: 297
    claim: 2 (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n+1) - (1 - sqrt(2))^(2n+1)) (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n+2) - (1 - sqrt(2))^(2n+2)) = (1/4) ((1 + sqrt(2))^(4n+2) + (1 - sqrt(2))^(4n+2)) - 1/2
    for: n >= 3
    supports: [theorem-5-6-1, theorem-5-6-2]
    expect: refuted
  - id: theorem-5-proof-6-3
    where: Theorem 5, proof of (6)
    line: 297
    claim: (1/4) ((1 + sqrt(2))^(4n+2) + (1 - sqrt(2))^(4n+2)) - 1/2 = A(4n+2)
    for: n >= 3
    supports: [theorem-5-6-1, theorem-5-6-2]
    expect: refuted
  - id: theorem-5-proof-6-4
    where: Theorem 5, proof of (6)
    line: 297
    claim: A(4n+2) = B(4n+2) + 1
    for: n >= 3
    supports: [theorem-5-6-1, theorem-5-6-2]
  - id: theorem-5-proof-7-1
    where: Theorem 5, proof of (7)
    line: 299
    claim: H(2n) H(2n+1) = (1/2) ((1 + sqrt(2))^(2n) + (1 - sqrt(2))^(2n)) (1/2) ((1 + sqrt(2))^(2n+1) + (1 - sqrt(2))^(2n+1))
    for: n >= 3
    supports: [theorem-5-7-1, theorem-5-7-2]
  - id: theorem-5-proof-7-2
    where: Theorem 5, proof of (7)
    line: 301
    claim: (1/2) ((1 + sqrt(2))^(2n) + (1 - sqrt(2))^(2n)) (1/2) ((1 + sqrt(2))^(2n+1) + (1 - sqrt(2))^(2n+1)) = (1/4) ((1 + sqrt(2))^(4n+1) + (1 - sqrt(2))^(4n+1)) + 1/2
    for: n >= 3
    supports: [theorem-5-7-1, theorem-5-7-2]
  - id: theorem-5-proof-7-3
    where: Theorem 5, proof of (7)
    line: 301
    claim: (1/4) ((1 + sqrt(2))^(4n+1) + (1 - sqrt(2))^(4n+1)) + 1/2 = A(4n)
    for: n >= 3
    supports: [theorem-5-7-1, theorem-5-7-2]
  - id: theorem-5-proof-7-4
    where: Theorem 5, proof of (7)
    line: 301
    claim: A(4n) = B(4n) + 1
    for: n >= 3
    supports: [theorem-5-7-1, theorem-5-7-2]
  - id: theorem-5-proof-8-1
    where: Theorem 5, proof of (8)
    line: 303
    claim: H(2n+1) H(2n+2) = (1/2) ((1 + sqrt(2))^(2n+1) + (1 - sqrt(2))^(2n+1)) (1/2) ((1 + sqrt(2))^(2n+2) + (1 - sqrt(2))^(2n+2))
    for: n >= 3
    supports: [theorem-5-8-1, theorem-5-8-2]
  - id: theorem-5-proof-8-2
    where: Theorem 5, proof of (8)
    line: 305
    claim: (1/2) ((1 + sqrt(2))^(2n+1) + (1 - sqrt(2))^(2n+1)) (1/2) ((1 + sqrt(2))^(2n+2) + (1 - sqrt(2))^(2n+2)) = (1/4) ((1 + sqrt(2))^(4n+3) + (1 - sqrt(2))^(4n+3)) - 1/2
    for: n >= 3
    supports: [theorem-5-8-1, theorem-5-8-2]
  - id: theorem-5-proof-8-3
    where: Theorem 5, proof of (8)
    line: 305
    claim: (1/4) ((1 + sqrt(2))^(4n+3) + (1 - sqrt(2))^(4n+3)) - 1/2 = B(4n+2)
    for: n >= 3
    supports: [theorem-5-8-1, theorem-5-8-2]
  - id: theorem-5-proof-8-4
    where: Theorem 5, proof of (8)
    line: 305
    claim: B(4n+2) = A(4n+2) - 1
    for: n >= 3
    supports: [theorem-5-8-1, theorem-5-8-2]
