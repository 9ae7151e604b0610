title: 'Theorem 7: the shares of small and large tiles'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
claims:
  - id: theorem-7-phi
    where: Theorem 7
    line: 567
    claim: lim(n -> oo, phi(n)/h(n)) = 4/5
  - id: theorem-7-theta
    where: Theorem 7
    line: 567
    claim: lim(n -> oo, theta(n)/p(n)) = 4/5
  - id: theorem-7-proof-h
    where: Theorem 7, proof
    line: 570
    claim: h(n) = (5n/2) H(n) + (1/2) H(n) + (3/2) P(n)
    for: n >= 1
    supports: [theorem-7-phi]
    expect: refuted
  - id: theorem-7-proof-phi
    where: Theorem 7, proof
    line: 571
    claim: phi(n) = 2n H(n) + 2 P(n)
    for: n >= 1
    supports: [theorem-7-phi]
    expect: refuted
  - id: theorem-7-growth-h
    where: Theorem 7, proof
    line: 573
    claim: h(n) ~ (5n/2) H(n)
    role: step
  - id: theorem-7-growth-phi
    where: Theorem 7, proof
    line: 573
    claim: phi(n) ~ 2n H(n)
    role: step
  - id: theorem-7-limit-phi
    where: Theorem 7, proof
    line: 573
    claim: lim(n -> oo, phi(n)/h(n)) = 4/5
    role: step
  - id: theorem-7-proof-p
    where: Theorem 7, proof
    line: 576
    claim: p(n) = ((5n + 2)/2) P(n)
    for: n >= 1
    supports: [theorem-7-theta]
    expect: refuted
  - id: theorem-7-proof-theta
    where: Theorem 7, proof
    line: 577
    claim: theta(n) = (2n + 1) P(n)
    for: n >= 1
    supports: [theorem-7-theta]
    expect: refuted
  - id: theorem-7-growth-p
    where: Theorem 7, proof
    line: 579
    claim: p(n) ~ (5n/2) P(n)
    role: step
  - id: theorem-7-growth-theta
    where: Theorem 7, proof
    line: 579
    claim: theta(n) ~ 2n P(n)
    role: step
  - id: theorem-7-limit-theta
    where: Theorem 7, proof
    line: 579
    claim: lim(n -> oo, theta(n)/p(n)) = 4/5
    role: step
  - id: theorem-7-q
    where: After Theorem 7
    line: 581
    claim: lim(n -> oo, q(n)/h(n)) = 1/5
  - id: theorem-7-r
    where: After Theorem 7
    line: 581
    claim: lim(n -> oo, r(n)/p(n)) = 1/5
