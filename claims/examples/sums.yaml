title: Sums, products, and recurrences that are not linear with constant coefficients
use: [fibonacci, lucas, catalan]
define:
  - D(0) = 1, D(1) = 0
  - D(n) = (n - 1) (D(n-1) + D(n-2))
  - s(0) = 2
  - s(n) = s(n-1)^2 - s(n-1) + 1
claims:
  - id: weighted
    claim: sum(k = 1..n, k F(k)) = n F(n+2) - F(n+3) + 2
  - id: convolution
    claim: 5 sum(k = 0..n, F(k) F(n-k)) = n L(n) - F(n)
  - id: binomial-transform
    claim: sum(k = 0..n, binomial(n, k) 2^k F(k)) = F(3n)
  - id: diagonal
    claim: sum(k = 0..n, binomial(n-k, k)) = F(n+1)
  - id: telescoping
    claim: sum(k = 1..n, F(k+1)/(F(k) F(k+2))) = 2 - 1/F(n+1) - 1/F(n+2)
  - id: factorials
    claim: sum(k = 1..n, k k!) = (n+1)! - 1
  - id: catalan
    claim: Cat(n) = binomial(2n, n)/(n + 1)
  - id: derangements
    claim: D(n) = n D(n-1) + (-1)^n
    for: n >= 1
  - id: sylvester
    claim: prod(k = 0..n-1, s(k)) = s(n) - 1
  - id: empty-sum
    claim: sum(k = 2..n, F(k)) = F(n+2) - 2
    expect: refuted
  - id: two-binomials
    claim: sum(k = 0..n, binomial(n, k)^2) = binomial(2n, n)
    expect: confirmed
