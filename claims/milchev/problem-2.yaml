title: 'Problem 2: the angular lattice D'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
claims:
  - id: problem-2-count-D1
    where: Problem 2, solution
    line: 363
    claim: D(1) = 1
  - id: problem-2-count-D2
    where: Problem 2, solution
    line: 363
    claim: D(2) = 6
  - id: figure-19-D1
    where: Figure 19
    line: 369
    claim: D(1) = 1
  - id: figure-19-D2
    where: Figure 19
    line: 369
    claim: D(2) = 6
  - id: figure-20
    where: Figure 20
    line: 377
    claim: D(n) = Y(n)^2 + 2 Y(n-1) Z(n-1)
    for: n >= 2
  - id: problem-2-first-1
    where: Problem 2, solution
    line: 384
    claim: D(1) = X(1)
  - id: problem-2-first-2
    where: Problem 2, solution
    line: 384
    claim: X(1) = 1
  - id: problem-2-second-1
    where: Problem 2, solution
    line: 384
    claim: D(2) = P(2)^2 + 2 P(1) H(1)
  - id: problem-2-second-2
    where: Problem 2, solution
    line: 384
    claim: P(2)^2 + 2 P(1) H(1) = 4 + 2 * 1 * 1
  - id: problem-2-second-3
    where: Problem 2, solution
    line: 384
    claim: 4 + 2 * 1 * 1 = 6
  - id: problem-2-by-P-1
    where: Problem 2, solution
    line: 385
    claim: D(n) = Y(n)^2 + 2 Y(n-1) Z(n-1)
    for: n >= 2
  - id: problem-2-by-P-2
    where: Problem 2, solution
    line: 385
    claim: Y(n)^2 + 2 Y(n-1) Z(n-1) = P(n)^2 + 2 P(n-1) H(n-1)
    for: n >= 2
  - id: problem-2-by-P-3
    where: Problem 2, solution
    line: 385
    claim: P(n)^2 + 2 P(n-1) H(n-1) = P(n)^2 + P(2n-2)
    for: n >= 2
  - id: problem-2-by-P-4
    where: Problem 2, solution
    line: 387
    claim: P(n)^2 + P(2n-2) = ((1/(2 sqrt(2))) ((1 + sqrt(2))^n - (1 - sqrt(2))^n))^2 + (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n-2) - (1 - sqrt(2))^(2n-2))
    for: n >= 2
  - id: problem-2-by-P-5
    where: Problem 2, solution
    line: 389
    claim: ((1/(2 sqrt(2))) ((1 + sqrt(2))^n - (1 - sqrt(2))^n))^2 + (1/(2 sqrt(2))) ((1 + sqrt(2))^(2n-2) - (1 - sqrt(2))^(2n-2)) = ((3 + 4 sqrt(2))/8) (1 + sqrt(2))^(2n-2) + ((3 - 4 sqrt(2))/8) (1 - sqrt(2))^(2n-2) - (1/4) (-1)^n
    for: n >= 2
  - id: problem-2-binet
    where: Problem 2, solution
    line: 392
    claim: D(n) = ((3 + 4 sqrt(2))/8) (1 + sqrt(2))^(2n-2) + ((3 - 4 sqrt(2))/8) (1 - sqrt(2))^(2n-2) - (1/4) (-1)^n
    for: n >= 1
  - id: problem-2-charpoly
    where: Problem 2, solution
    line: 394
    claim: charpoly(D, x) = (x^2 - 6x + 1) (x + 1)
  - id: problem-2-recurrence-even
    where: Problem 2, solution
    line: 397
    claim: D(2n) = 6 D(2n-1) - D(2n-2) - 2
    for: n >= 2
  - id: problem-2-recurrence-odd
    where: Problem 2, solution
    line: 398
    claim: D(2n+1) = 6 D(2n) - D(2n-1) + 2
    for: n >= 1
  - id: problem-2-oeis
    where: Problem 2, Note
    line: 400
    skip: That the OEIS does not list D is not a mathematical statement.
  - id: problem-2-list
    where: Problem 2, Note
    line: 400
    claim: D(n) = [1, 6, 37, 214, 1249, 7278, 42421]
    for: n >= 1
