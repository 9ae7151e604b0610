title: Sequences with parameters
use: [chebyshev]
parameters: [p, q, t]
define:
  - U(0) = 0, U(1) = 1
  - U(n) = p U(n-1) - q U(n-2)
  - G(0) = 0, G(1) = 1
  - G(n) = t G(n-1) + G(n-2)
claims:
  - id: cassini
    claim: U(n)^2 - U(n-1) U(n+1) = q^(n-1)
    for: n >= 1
  - id: chebyshev
    claim: Tc(n)^2 - (x^2 - 1) Uc(n-1)^2 = 1
    for: n in Z
  - id: integer-parameter
    claim: t | G(2n)
    for: t >= 1
  - id: wrong-sign
    claim: U(2n+1) = U(n+1)^2 + q U(n)^2
    expect: refuted
  - id: inequality
    claim: G(2n+1) >= 1
    expect: confirmed
