title: 'Theorem 6: the numbers of tiles'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
define:
  # The solution of the homogeneous part of the two equations on lines 491 and 492, started as h is.
  - u(1) = 2, u(2) = 12
  - u(n) = 2 u(n-1) + u(n-2)
claims:
  - id: theorem-6-h
    where: Theorem 6 a)
    line: 422
    claim: h(n) = (5/2) n H(n) + (3/2) P(n) - 2 H(n)
    for: n >= 1
  - id: theorem-6-p
    where: Theorem 6 a)
    line: 422
    claim: p(n) = (5/2) n P(n) - (3/2) P(n)
    for: n >= 1
  - id: theorem-6-q
    where: Theorem 6 b)
    line: 426
    claim: q(n) = (1/2) n H(n) - (1/2) P(n)
    for: n >= 1
  - id: theorem-6-r
    where: Theorem 6 b)
    line: 426
    claim: r(n) = (1/2) n P(n) - (1/2) P(n)
    for: n >= 1
  - id: theorem-6-phi
    where: Theorem 6 c)
    line: 430
    claim: phi(n) = 2 (n - 1) H(n) + 2 P(n)
    for: n >= 1
  - id: theorem-6-theta-1
    where: Theorem 6 c)
    line: 430
    claim: theta(n) = 2n P(n) - P(n)
    for: n >= 1
  - id: theorem-6-theta-2
    where: Theorem 6 c)
    line: 430
    claim: 2n P(n) - P(n) = (2n - 1) P(n)
    for: n >= 1
  - id: theorem-6-system-h
    where: Theorem 6, proof
    line: 435
    claim: h(n) = h(n-1) + 4 H(n-1) + 2 p(n-1) + 4 P(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-system-q
    where: Theorem 6, proof
    line: 436
    claim: q(n) = q(n-1) + 2 r(n-1) + 2 P(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-system-phi
    where: Theorem 6, proof
    line: 437
    claim: phi(n) = phi(n-1) + 4 H(n-1) + 2 theta(n-1) + 2 P(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-system-h-again
    where: Theorem 6, proof
    line: 443
    claim: h(n) = h(n-1) + 4 H(n-1) + 2 (p(n-1) + 2 P(n-1))
    for: n >= 2
    role: step
  - id: figure-21-h
    where: Figure 21
    line: 451
    claim: h(n) = h(n-1) + 4 H(n-1) + p(n-1) + 2 P(n-1) + p(n-1) + 2 P(n-1)
    for: n >= 2
  - id: figure-21-q
    where: Figure 21
    line: 452
    claim: q(n) = q(n-1) + r(n-1) + P(n-1) + r(n-1) + P(n-1)
    for: n >= 2
  - id: figure-21-phi
    where: Figure 21
    line: 453
    claim: phi(n) = phi(n-1) + 4 H(n-1) + theta(n-1) + P(n-1) + theta(n-1) + P(n-1)
    for: n >= 2
  - id: figure-22-p
    where: Figure 22
    line: 463
    claim: p(n) = h(n-1) + 3 H(n-1) + p(n-1) + P(n-1)
    for: n >= 2
  - id: figure-22-r
    where: Figure 22
    line: 464
    claim: r(n) = q(n-1) + theta(n-1) + P(n-1)
    for: n >= 2
    supports: [theorem-6-r]
    expect: refuted
  - id: figure-22-theta
    where: Figure 22
    line: 465
    claim: theta(n) = phi(n-1) + 3 H(n-1) + theta(n-1)
    for: n >= 2
  - id: theorem-6-system-p
    where: Theorem 6, proof
    line: 469
    claim: p(n) = h(n-1) + 3 H(n-1) + p(n-1) + P(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-system-r
    where: Theorem 6, proof
    line: 470
    claim: r(n) = q(n-1) + r(n-1) + P(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-system-theta
    where: Theorem 6, proof
    line: 471
    claim: theta(n) = phi(n-1) + 3 H(n-1) + theta(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-order-2-h
    where: Theorem 6, proof
    line: 475
    claim: h(n) = 2 h(n-1) + h(n-2) + 10 P(n-1)
    for: n >= 3
    role: step
  - id: theorem-6-order-2-p
    where: Theorem 6, proof
    line: 476
    claim: p(n) = 2 p(n-1) + p(n-2) + 5 H(n-1)
    for: n >= 3
    role: step
  - id: theorem-6-order-2-q
    where: Theorem 6, proof
    line: 477
    claim: q(n) = 2 q(n-1) + q(n-2) + 2 P(n-1)
    for: n >= 3
    role: step
  - id: theorem-6-order-2-r
    where: Theorem 6, proof
    line: 478
    claim: r(n) = 2 r(n-1) + r(n-2) + H(n-1)
    for: n >= 3
    role: step
  - id: theorem-6-order-2-phi
    where: Theorem 6, proof
    line: 479
    claim: phi(n) = 2 phi(n-1) + phi(n-2) + 8 P(n-1)
    for: n >= 3
    role: step
  - id: theorem-6-order-2-theta
    where: Theorem 6, proof
    line: 480
    claim: theta(n) = 2 theta(n-1) + theta(n-2) + 4 H(n-1)
    for: n >= 3
    role: step
  - id: theorem-6-a-system-h
    where: Theorem 6, proof of a)
    line: 485
    claim: h(n) = h(n-1) + 2 p(n-1) + 4 H(n-1) + 4 P(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-a-system-p
    where: Theorem 6, proof of a)
    line: 485
    claim: p(n) = p(n-1) + h(n-1) + P(n-1) + 3 H(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-a-solved-p
    where: Theorem 6, proof of a)
    line: 488
    claim: 2 p(n-1) = h(n) - h(n-1) - 4 P(n)
    for: n >= 2
    role: step
  - id: theorem-6-a-solved-h
    where: Theorem 6, proof of a)
    line: 488
    claim: h(n-1) = p(n) - p(n-1) - P(n-1) - 3 H(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-a-inhomogeneous-h
    where: Theorem 6, proof of a)
    line: 491
    claim: h(n) - 2 h(n-1) - h(n-2) = 10 P(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-a-inhomogeneous-p
    where: Theorem 6, proof of a)
    line: 492
    claim: p(n) - 2 p(n-1) - p(n-2) = 5 H(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-a-charpoly
    where: Theorem 6, proof of a)
    line: 495
    claim: charpoly(u, x) = x^2 - 2x - 1
    role: step
    note: The equation is that of the homogeneous part, which u solves. The sequences h and p themselves have its square.
  - id: theorem-6-a-value-h1
    where: Theorem 6, proof of a)
    line: 498
    claim: h(1) = 2
    role: step
  - id: theorem-6-a-value-h2
    where: Theorem 6, proof of a)
    line: 498
    claim: h(2) = 12
    role: step
  - id: theorem-6-a-value-h3
    where: Theorem 6, proof of a)
    line: 498
    claim: h(3) = 46
    role: step
  - id: theorem-6-a-value-h3-again
    where: Theorem 6, proof of a)
    line: 498
    claim: h(3) = 154
    supports: [theorem-6-h]
    expect: refuted
  - id: theorem-6-a-value-p1
    where: Theorem 6, proof of a)
    line: 499
    claim: p(1) = 1
    role: step
  - id: theorem-6-a-value-p2
    where: Theorem 6, proof of a)
    line: 499
    claim: p(2) = 7
    role: step
  - id: theorem-6-a-value-p3
    where: Theorem 6, proof of a)
    line: 499
    claim: p(3) = 30
    role: step
  - id: theorem-6-a-value-p4
    where: Theorem 6, proof of a)
    line: 499
    claim: p(4) = 102
    role: step
  - id: theorem-6-a-inhomogeneous-h-again
    where: Theorem 6, proof of a)
    line: 501
    claim: h(n) - 2 h(n-1) - h(n-2) = 10 P(n-1)
    for: n >= 2
    role: step
  - id: theorem-6-a-form
    where: Theorem 6, proof of a)
    line: 502
    claim: h(n) = c1 (1 + sqrt(2))^n + c2 (1 - sqrt(2))^n + c3 n (1 + sqrt(2))^n + c4 n (1 - sqrt(2))^n
    for: n >= 1
    exists: [c1, c2, c3, c4]
    role: step
  - id: theorem-6-a-binet
    where: Theorem 6, proof of a)
    line: 510
    claim: h(n) = (3/(4 sqrt(2))) ((1 + sqrt(2))^n - (1 - sqrt(2))^n) - ((1 + sqrt(2))^n - (1 - sqrt(2))^n) + (5/4) n ((1 + sqrt(2))^n + (1 - sqrt(2))^n)
    for: n >= 1
    supports: [theorem-6-h]
    expect: refuted
  - id: theorem-6-a-h-1
    where: Theorem 6, proof of a)
    line: 514
    claim: h(n) = (5/2) n H(n) + (3/2) P(n) - 2 H(n)
    for: n >= 1
    supports: [theorem-6-h]
  - id: theorem-6-a-h-2
    where: Theorem 6, proof of a)
    line: 514
    claim: (5/2) n H(n) + (3/2) P(n) - 2 H(n) = ((5n + 1)/2) H(n) - (3/2) H(n-1)
    for: n >= 1
    supports: [theorem-6-h]
    expect: refuted
  - id: theorem-6-a-solved-p-again
    where: Theorem 6, proof of a)
    line: 518
    claim: 2 p(n-1) = h(n) - h(n-1) - 4 P(n)
    for: n >= 2
    role: step
  - id: theorem-6-a-twice-p
    where: Theorem 6, proof of a)
    line: 520
    claim: 2 p(n) = (5/2) (n + 1) H(n+1) + (3/2) P(n+1) - 2 H(n+1) - ((5/2) n H(n) + (3/2) P(n) - 2 H(n)) - 4 P(n+1)
    for: n >= 1
    role: step
  - id: theorem-6-a-p-1
    where: Theorem 6, proof of a)
    line: 522
    claim: p(n) = (5/2) n P(n) - (3/2) P(n)
    for: n >= 1
    supports: [theorem-6-p]
  - id: theorem-6-a-p-2
    where: Theorem 6, proof of a)
    line: 522
    claim: (5/2) n P(n) - (3/2) P(n) = ((5n - 3)/2) P(n)
    for: n >= 1
    supports: [theorem-6-p]
  - id: theorem-6-a-p-3
    where: Theorem 6, proof of a)
    line: 522
    claim: ((5n - 3)/2) P(n) = ((5n - 3)/2) (H(n) - H(n-1))
    for: n >= 1
    supports: [theorem-6-p]
    expect: refuted
  - id: theorem-6-b-inhomogeneous
    where: Theorem 6, proof of b)
    line: 526
    claim: q(n) - 2 q(n-1) - q(n-2) = 2 P(n)
    for: n >= 2
    supports: [theorem-6-q]
    expect: refuted
  - id: theorem-6-b-form
    where: Theorem 6, proof of b)
    line: 528
    claim: q(n) = c1 (1 + sqrt(2))^n + c2 (1 - sqrt(2))^n + c3 n (1 + sqrt(2))^n + c4 n (1 - sqrt(2))^n
    for: n >= 1
    exists: [c1, c2, c3, c4]
    role: step
  - id: theorem-6-b-binet
    where: Theorem 6, proof of b)
    line: 534
    claim: q(n) = -(1/(4 sqrt(2))) ((1 + sqrt(2))^n - (1 - sqrt(2))^n) + (1/4) n ((1 + sqrt(2))^n + (1 - sqrt(2))^n)
    for: n >= 1
    role: step
  - id: theorem-6-b-q
    where: Theorem 6, proof of b)
    line: 538
    claim: q(n) = (1/2) n H(n) - (1/2) P(n)
    for: n >= 1
    role: step
  - id: theorem-6-b-system-q
    where: Theorem 6, proof of b)
    line: 542
    claim: q(n) = q(n-1) + 2 r(n-1) + 2 P(n-1)
    for: n >= 2
    role: step
    note: The sentence before it says n >= 1 of the formula that is sought. This recurrence is checked on the range of Figure 21.
  - id: theorem-6-b-twice-r
    where: Theorem 6, proof of b)
    line: 544
    claim: 2 r(n) = (1/2) (n + 1) H(n+1) - (1/2) P(n+1) - ((1/2) n H(n) - (1/2) P(n)) - 2 P(n)
    for: n >= 1
    role: step
  - id: theorem-6-b-r
    where: Theorem 6, proof of b)
    line: 548
    claim: r(n) = (1/2) n P(n) - (1/2) P(n)
    for: n >= 1
    role: step
  - id: theorem-6-b-q-again
    where: Theorem 6, proof of b)
    line: 550
    claim: q(n) = (1/2) n H(n) - (1/2) P(n)
    for: n >= 1
    role: step
  - id: theorem-6-b-oeis
    where: Theorem 6, proof of b)
    line: 554
    skip: A statement about the OEIS, which is not checked here (A364553 and A006645).
  - id: theorem-6-b-list-r
    where: Theorem 6, proof of b)
    line: 555
    claim: r(n) = [0, 1, 5, 18, 58, 175, 507, 1428, 3940]
    for: n >= 1
    role: step
  - id: theorem-6-b-list-q
    where: Theorem 6, proof of b)
    line: 558
    claim: q(n)/2 = [0, 1, 4, 14, 44, 131, 376, 1052, 2888, 7813]
    for: n >= 1
    role: step
  - id: theorem-6-c-phi-by-h
    where: Theorem 6, proof of c)
    line: 560
    claim: phi(n) = h(n) - q(n)
    for: n >= 1
    role: step
  - id: theorem-6-c-theta-by-p
    where: Theorem 6, proof of c)
    line: 560
    claim: theta(n) = p(n) - r(n)
    for: n >= 1
    role: step
  - id: theorem-6-c-phi-1
    where: Theorem 6, proof of c)
    line: 563
    claim: phi(n) = 2n H(n) + 2 P(n) - 2 H(n)
    for: n >= 1
    role: step
  - id: theorem-6-c-phi-2
    where: Theorem 6, proof of c)
    line: 563
    claim: 2n H(n) + 2 P(n) - 2 H(n) = 2 (n - 1) H(n) + 2 P(n)
    for: n >= 1
    role: step
  - id: theorem-6-c-theta-1
    where: Theorem 6, proof of c)
    line: 564
    claim: theta(n) = 2n P(n) - P(n)
    for: n >= 1
    role: step
  - id: theorem-6-c-theta-2
    where: Theorem 6, proof of c)
    line: 564
    claim: 2n P(n) - P(n) = (2n - 1) P(n)
    for: n >= 1
    role: step
