# Check this file with: claimcheck check FILE
title: Pell numbers
define:
  - P(0) = 0, P(1) = 1
  - P(n) = 2 P(n-1) + P(n-2)
claims:
  - id: cassini
    where: Theorem 1
    claim: P(n+1) P(n-1) - P(n)^2 = (-1)^n
    for: n >= 1
  - id: silver-ratio
    claim: lim(n -> oo, P(n+1)/P(n)) = 1 + sqrt(2)
  # A known misprint. `expect` keeps CI green, and `claimcheck errata FILE` finds the correction.
  - id: doubling
    claim: P(2n) = 2 P(n) (P(n) - P(n-1))
    for: n >= 1
    expect: refuted
