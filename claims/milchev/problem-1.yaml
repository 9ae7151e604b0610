title: 'Problem 1: the angular lattice C'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
claims:
  - id: problem-1-count-C1
    where: Problem 1, solution
    line: 309
    claim: C(1) = 1
  - id: problem-1-count-C2
    where: Problem 1, solution
    line: 309
    claim: C(2) = 3
  - id: figure-16-C1
    where: Figure 16
    line: 323
    claim: C(1) = 1
  - id: figure-16-C2
    where: Figure 16
    line: 323
    claim: C(2) = 3
  - id: problem-1-first
    where: Problem 1, solution
    line: 328
    claim: C(1) = 1
  - id: problem-1-second-1
    where: Problem 1, solution
    line: 328
    claim: C(2) = X(2)^2 + 2 Y(1) Z(1)
  - id: problem-1-second-2
    where: Problem 1, solution
    line: 328
    claim: X(2)^2 + 2 Y(1) Z(1) = 1 + 2 * 1 * 1
  - id: problem-1-second-3
    where: Problem 1, solution
    line: 328
    claim: 1 + 2 * 1 * 1 = 3
  - id: figure-17
    where: Figure 17
    line: 334
    claim: C(n) = X(n)^2 + 2 Y(n-1) Z(n-1)
    for: n >= 2
  - id: problem-1-by-H-1
    where: Problem 1, solution
    line: 336
    claim: C(n) = X(n)^2 + 2 Y(n-1) Z(n-1)
    for: n >= 2
  - id: problem-1-by-H-2
    where: Problem 1, solution
    line: 336
    claim: X(n)^2 + 2 Y(n-1) Z(n-1) = H(n-1)^2 + 2 P(n-1) H(n-1)
    for: n >= 2
    note: The paper prints the index of the last H as "n.1". It is read as n-1.
  - id: problem-1-by-H-3
    where: Problem 1, solution
    line: 336
    claim: H(n-1)^2 + 2 P(n-1) H(n-1) = H(n-1)^2 + P(2n-2)
    for: n >= 2
  - id: problem-1-doubling
    where: Problem 1, solution
    line: 336
    claim: 2 P(n) H(n) = P(2n)
    for: n >= 1
  - id: problem-1-cites-A
    where: Problem 1, solution
    line: 337
    claim: A(n) = B(n-1) + P(n)
    for: n >= 3
  - id: problem-1-cites-B
    where: Problem 1, solution
    line: 337
    claim: B(n) = A(n-1) + P(n)
    for: n >= 3
  - id: problem-1-cites-even
    where: Problem 1, solution
    line: 337
    claim: H(2n)^2 = B(4n-1)
    for: n >= 3
  - id: problem-1-cites-odd
    where: Problem 1, solution
    line: 337
    claim: H(2n+1)^2 = A(4n+1)
    for: n >= 3
  - id: problem-1-odd-1
    where: Problem 1, solution
    line: 338
    claim: C(2n-1) = B(4n-1) + P(4n-2)
    for: n >= 1
    expect: refuted
  - id: problem-1-odd-2
    where: Problem 1, solution
    line: 338
    claim: B(4n-1) + P(4n-2) = A(4n)
    for: n >= 1
    expect: refuted
  - id: problem-1-even-1
    where: Problem 1, solution
    line: 339
    claim: C(2n) = A(4n-3) + P(4n-2)
    for: n >= 1
  - id: problem-1-even-2
    where: Problem 1, solution
    line: 339
    claim: A(4n-3) + P(4n-2) = B(4n-2)
    for: n >= 1
  - id: problem-1-binet-1
    where: Problem 1, solution
    line: 341
    claim: C(n+1) = H(n)^2 + P(2n)
    for: n >= 1
  - id: problem-1-binet-2
    where: Problem 1, solution
    line: 345
    claim: H(n)^2 + P(2n) = (1/4) (1 + sqrt(2))^(2n+1) + (1/4) (1 - sqrt(2))^(2n+1) + (1/2) (-1)^n
    for: n >= 1
  - id: problem-1-binet-3
    where: Problem 1, solution
    line: 345
    claim: (1/4) (1 + sqrt(2))^(2n+1) + (1/4) (1 - sqrt(2))^(2n+1) + (1/2) (-1)^n = (1/2) H(2n+1) + (1/2) (-1)^n
    for: n >= 1
  - id: problem-1-oeis
    where: Problem 1, solution
    line: 347
    skip: A statement about the OEIS, which is not checked here (A084159).
  - id: problem-1-list
    where: Problem 1, solution
    line: 349
    claim: C(n) = [1, 3, 21, 119, 697, 4059, 23661, 137903]
    for: n >= 1
  - id: problem-1-recurrence-odd
    where: Problem 1, solution
    line: 353
    claim: C(2n+1) = 6 C(2n) - C(2n-1) + 4
    for: n >= 1
  - id: problem-1-recurrence-even
    where: Problem 1, solution
    line: 355
    claim: C(2n) = 6 C(2n-1) - C(2n-2) - 4
    for: n >= 2
