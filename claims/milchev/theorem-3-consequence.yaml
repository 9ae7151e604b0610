title: The Consequence of Theorem 3
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
claims:
  - id: consequence-1
    where: Consequence (1)
    line: 177
    claim: A(2n) = 6 A(2n-2) - A(2n-4) - 2
    for: n >= 2
  - id: consequence-1-list
    where: Consequence (1)
    line: 179
    claim: A(2n) = [1, 4, 21, 120, 697, 4060, 23661, 137904]
    for: n >= 0
  - id: consequence-2
    where: Consequence (2)
    line: 181
    claim: A(2n-1) = 6 A(2n-1) - A(2n-3) + 2
    for: n >= 2
    expect: refuted
  - id: consequence-2-list
    where: Consequence (2)
    line: 183
    claim: A(2n-1) = [0, 1, 8, 49, 288, 1681, 9800, 57121]
    for: n >= 0
  - id: consequence-3
    where: Consequence (3)
    line: 185
    claim: B(2n) = 6 B(2n-2) - B(2n-4) + 2
    for: n >= 2
  - id: consequence-3-list
    where: Consequence (3)
    line: 187
    claim: B(2n) = [0, 3, 20, 119, 696, 4059, 23660, 137903]
    for: n >= 0
  - id: consequence-4
    where: Consequence (4)
    line: 189
    claim: B(2n-1) = 6 B(2n-1) - B(2n-3) - 2
    for: n >= 2
    expect: refuted
  - id: consequence-4-list
    where: Consequence (4)
    line: 191
    claim: B(2n-1) = [1, 2, 9, 50, 289, 1682, 9801, 57122]
    for: n >= 0
  - id: consequence-oeis
    where: Consequence
    line: 177
    skip: A statement about the OEIS, which is not checked here (A046090, A001108, A001652 and A055997).
