title: 'Table 2: the numbers of tilings and of tiles'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
claims:
  - id: table-2-H1
    where: Table 2
    line: 407
    cell: [1, H]
    claim: H(1) = 1
  - id: table-2-h1
    where: Table 2
    line: 407
    cell: [1, h]
    claim: h(1) = 2
  - id: table-2-phi1
    where: Table 2
    line: 407
    cell: [1, phi]
    claim: phi(1) = 2
  - id: table-2-q1
    where: Table 2
    line: 407
    cell: [1, q]
    claim: q(1) = 0
  - id: table-2-P1
    where: Table 2
    line: 407
    cell: [1, P]
    claim: P(1) = 1
  - id: table-2-p1
    where: Table 2
    line: 407
    cell: [1, p]
    claim: p(1) = 1
  - id: table-2-theta1
    where: Table 2
    line: 407
    cell: [1, theta]
    claim: theta(1) = 1
  - id: table-2-r1
    where: Table 2
    line: 407
    cell: [1, r]
    claim: r(1) = 0
  - id: table-2-H2
    where: Table 2
    line: 408
    cell: [2, H]
    claim: H(2) = 3
  - id: table-2-h2
    where: Table 2
    line: 408
    cell: [2, h]
    claim: h(2) = 12
  - id: table-2-phi2
    where: Table 2
    line: 408
    cell: [2, phi]
    claim: phi(2) = 10
  - id: table-2-q2
    where: Table 2
    line: 408
    cell: [2, q]
    claim: q(2) = 2
  - id: table-2-P2
    where: Table 2
    line: 408
    cell: [2, P]
    claim: P(2) = 2
  - id: table-2-p2
    where: Table 2
    line: 408
    cell: [2, p]
    claim: p(2) = 7
  - id: table-2-theta2
    where: Table 2
    line: 408
    cell: [2, theta]
    claim: theta(2) = 6
  - id: table-2-r2
    where: Table 2
    line: 408
    cell: [2, r]
    claim: r(2) = 1
  - id: table-2-H3
    where: Table 2
    line: 409
    cell: [3, H]
    claim: H(3) = 7
  - id: table-2-h3
    where: Table 2
    line: 409
    cell: [3, h]
    claim: h(3) = 46
  - id: table-2-phi3
    where: Table 2
    line: 409
    cell: [3, phi]
    claim: phi(3) = 38
  - id: table-2-q3
    where: Table 2
    line: 409
    cell: [3, q]
    claim: q(3) = 8
  - id: table-2-P3
    where: Table 2
    line: 409
    cell: [3, P]
    claim: P(3) = 5
  - id: table-2-p3
    where: Table 2
    line: 409
    cell: [3, p]
    claim: p(3) = 30
  - id: table-2-theta3
    where: Table 2
    line: 409
    cell: [3, theta]
    claim: theta(3) = 25
  - id: table-2-r3
    where: Table 2
    line: 409
    cell: [3, r]
    claim: r(3) = 5
  - id: table-2-H4
    where: Table 2
    line: 410
    cell: [4, H]
    claim: H(4) = 17
  - id: table-2-h4
    where: Table 2
    line: 410
    cell: [4, h]
    claim: h(4) = 154
  - id: table-2-phi4
    where: Table 2
    line: 410
    cell: [4, phi]
    claim: phi(4) = 126
  - id: table-2-q4
    where: Table 2
    line: 410
    cell: [4, q]
    claim: q(4) = 28
  - id: table-2-P4
    where: Table 2
    line: 410
    cell: [4, P]
    claim: P(4) = 12
  - id: table-2-p4
    where: Table 2
    line: 410
    cell: [4, p]
    claim: p(4) = 102
  - id: table-2-theta4
    where: Table 2
    line: 410
    cell: [4, theta]
    claim: theta(4) = 84
  - id: table-2-r4
    where: Table 2
    line: 410
    cell: [4, r]
    claim: r(4) = 18
  - id: table-2-H5
    where: Table 2
    line: 411
    cell: [5, H]
    claim: H(5) = 41
  - id: table-2-h5
    where: Table 2
    line: 411
    cell: [5, h]
    claim: h(5) = 474
  - id: table-2-phi5
    where: Table 2
    line: 411
    cell: [5, phi]
    claim: phi(5) = 390
    expect: refuted
  - id: table-2-q5
    where: Table 2
    line: 411
    cell: [5, q]
    claim: q(5) = 88
  - id: table-2-P5
    where: Table 2
    line: 411
    cell: [5, P]
    claim: P(5) = 29
  - id: table-2-p5
    where: Table 2
    line: 411
    cell: [5, p]
    claim: p(5) = 319
  - id: table-2-theta5
    where: Table 2
    line: 411
    cell: [5, theta]
    claim: theta(5) = 257
    expect: refuted
  - id: table-2-r5
    where: Table 2
    line: 411
    cell: [5, r]
    claim: r(5) = 58
  - id: table-2-H6
    where: Table 2
    line: 412
    cell: [6, H]
    claim: H(6) = 99
  - id: table-2-h6
    where: Table 2
    line: 412
    cell: [6, h]
    claim: h(6) = 1392
  - id: table-2-phi6
    where: Table 2
    line: 412
    cell: [6, phi]
    claim: phi(6) = 1138
    expect: refuted
  - id: table-2-q6
    where: Table 2
    line: 412
    cell: [6, q]
    claim: q(6) = 262
  - id: table-2-P6
    where: Table 2
    line: 412
    cell: [6, P]
    claim: P(6) = 70
  - id: table-2-p6
    where: Table 2
    line: 412
    cell: [6, p]
    claim: p(6) = 945
  - id: table-2-theta6
    where: Table 2
    line: 412
    cell: [6, theta]
    claim: theta(6) = 762
    expect: refuted
  - id: table-2-r6
    where: Table 2
    line: 412
    cell: [6, r]
    claim: r(6) = 175
  - id: table-2-H7
    where: Table 2
    line: 413
    cell: [7, H]
    claim: H(7) = 239
  - id: table-2-h7
    where: Table 2
    line: 413
    cell: [7, h]
    claim: h(7) = 3958
  - id: table-2-phi7
    where: Table 2
    line: 413
    cell: [7, phi]
    claim: phi(7) = 3226
    expect: refuted
  - id: table-2-q7
    where: Table 2
    line: 413
    cell: [7, q]
    claim: q(7) = 752
  - id: table-2-P7
    where: Table 2
    line: 413
    cell: [7, P]
    claim: P(7) = 169
  - id: table-2-p7
    where: Table 2
    line: 413
    cell: [7, p]
    claim: p(7) = 2704
  - id: table-2-theta7
    where: Table 2
    line: 413
    cell: [7, theta]
    claim: theta(7) = 2177
    expect: refuted
  - id: table-2-r7
    where: Table 2
    line: 413
    cell: [7, r]
    claim: r(7) = 507
  - id: table-2-H8
    where: Table 2
    line: 414
    cell: [8, H]
    claim: H(8) = 577
  - id: table-2-h8
    where: Table 2
    line: 414
    cell: [8, h]
    claim: h(8) = 10692
    expect: refuted
  - id: table-2-phi8
    where: Table 2
    line: 414
    cell: [8, phi]
    claim: phi(8) = 8942
    expect: refuted
  - id: table-2-q8
    where: Table 2
    line: 414
    cell: [8, q]
    claim: q(8) = 2104
  - id: table-2-P8
    where: Table 2
    line: 414
    cell: [8, P]
    claim: P(8) = 408
  - id: table-2-p8
    where: Table 2
    line: 414
    cell: [8, p]
    claim: p(8) = 7548
  - id: table-2-theta8
    where: Table 2
    line: 414
    cell: [8, theta]
    claim: theta(8) = 6072
    expect: refuted
  - id: table-2-r8
    where: Table 2
    line: 414
    cell: [8, r]
    claim: r(8) = 1428
