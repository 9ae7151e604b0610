title: 'Table 1: the values of H, P, A and B'
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
use: [sequences.yaml]
claims:
  - id: table-1-H1
    where: Table 1
    line: 256
    cell: [1, H]
    claim: H(1) = 1
  - id: table-1-P1
    where: Table 1
    line: 256
    cell: [1, P]
    claim: P(1) = 1
  - id: table-1-A1-product
    where: Table 1
    line: 256
    cell: [1, A as a product]
    claim: A(1) = 1^2
  - id: table-1-A1
    where: Table 1
    line: 256
    cell: [1, A]
    claim: A(1) = 1
  - id: table-1-B1-product
    where: Table 1
    line: 256
    cell: [1, B as a product]
    claim: B(1) = 2 * 1^2
  - id: table-1-B1
    where: Table 1
    line: 256
    cell: [1, B]
    claim: B(1) = 2
  - id: table-1-H2
    where: Table 1
    line: 257
    cell: [2, H]
    claim: H(2) = 3
  - id: table-1-P2
    where: Table 1
    line: 257
    cell: [2, P]
    claim: P(2) = 2
  - id: table-1-A2-product
    where: Table 1
    line: 257
    cell: [2, A as a product]
    claim: A(2) = 2 * 1 * 2
  - id: table-1-A2
    where: Table 1
    line: 257
    cell: [2, A]
    claim: A(2) = 4
  - id: table-1-B2-product
    where: Table 1
    line: 257
    cell: [2, B as a product]
    claim: B(2) = 1 * 3
  - id: table-1-B2
    where: Table 1
    line: 257
    cell: [2, B]
    claim: B(2) = 3
  - id: table-1-H3
    where: Table 1
    line: 258
    cell: [3, H]
    claim: H(3) = 7
  - id: table-1-P3
    where: Table 1
    line: 258
    cell: [3, P]
    claim: P(3) = 5
  - id: table-1-A3-product
    where: Table 1
    line: 258
    cell: [3, A as a product]
    claim: A(3) = 2 * 2^2
  - id: table-1-A3
    where: Table 1
    line: 258
    cell: [3, A]
    claim: A(3) = 8
  - id: table-1-B3-product
    where: Table 1
    line: 258
    cell: [3, B as a product]
    claim: B(3) = 3^2
  - id: table-1-B3
    where: Table 1
    line: 258
    cell: [3, B]
    claim: B(3) = 9
  - id: table-1-H4
    where: Table 1
    line: 259
    cell: [4, H]
    claim: H(4) = 17
  - id: table-1-P4
    where: Table 1
    line: 259
    cell: [4, P]
    claim: P(4) = 12
  - id: table-1-A4-product
    where: Table 1
    line: 259
    cell: [4, A as a product]
    claim: A(4) = 3 * 7
  - id: table-1-A4
    where: Table 1
    line: 259
    cell: [4, A]
    claim: A(4) = 21
  - id: table-1-B4-product
    where: Table 1
    line: 259
    cell: [4, B as a product]
    claim: B(4) = 2 * 2 * 5
  - id: table-1-B4
    where: Table 1
    line: 259
    cell: [4, B]
    claim: B(4) = 20
  - id: table-1-H5
    where: Table 1
    line: 260
    cell: [5, H]
    claim: H(5) = 41
  - id: table-1-P5
    where: Table 1
    line: 260
    cell: [5, P]
    claim: P(5) = 29
  - id: table-1-A5-product
    where: Table 1
    line: 260
    cell: [5, A as a product]
    claim: A(5) = 7^2
  - id: table-1-A5
    where: Table 1
    line: 260
    cell: [5, A]
    claim: A(5) = 49
  - id: table-1-B5-product
    where: Table 1
    line: 260
    cell: [5, B as a product]
    claim: B(5) = 2 * 5^2
  - id: table-1-B5
    where: Table 1
    line: 260
    cell: [5, B]
    claim: B(5) = 50
  - id: table-1-H6
    where: Table 1
    line: 261
    cell: [6, H]
    claim: H(6) = 99
  - id: table-1-P6
    where: Table 1
    line: 261
    cell: [6, P]
    claim: P(6) = 70
  - id: table-1-A6-product
    where: Table 1
    line: 261
    cell: [6, A as a product]
    claim: A(6) = 2 * 5 * 12
  - id: table-1-A6
    where: Table 1
    line: 261
    cell: [6, A]
    claim: A(6) = 120
  - id: table-1-B6-product
    where: Table 1
    line: 261
    cell: [6, B as a product]
    claim: B(6) = 7 * 17
  - id: table-1-B6
    where: Table 1
    line: 261
    cell: [6, B]
    claim: B(6) = 119
  - id: table-1-H7
    where: Table 1
    line: 262
    cell: [7, H]
    claim: H(7) = 239
  - id: table-1-P7
    where: Table 1
    line: 262
    cell: [7, P]
    claim: P(7) = 169
  - id: table-1-A7-product
    where: Table 1
    line: 262
    cell: [7, A as a product]
    claim: A(7) = 2 * 12^2
  - id: table-1-A7
    where: Table 1
    line: 262
    cell: [7, A]
    claim: A(7) = 288
  - id: table-1-B7-product
    where: Table 1
    line: 262
    cell: [7, B as a product]
    claim: B(7) = 17^2
  - id: table-1-B7
    where: Table 1
    line: 262
    cell: [7, B]
    claim: B(7) = 289
  - id: table-1-H8
    where: Table 1
    line: 263
    cell: [8, H]
    claim: H(8) = 577
  - id: table-1-P8
    where: Table 1
    line: 263
    cell: [8, P]
    claim: P(8) = 408
  - id: table-1-A8-product
    where: Table 1
    line: 263
    cell: [8, A as a product]
    claim: A(8) = 17 * 41
  - id: table-1-A8
    where: Table 1
    line: 263
    cell: [8, A]
    claim: A(8) = 697
  - id: table-1-B8-product
    where: Table 1
    line: 263
    cell: [8, B as a product]
    claim: B(8) = 2 * 12 * 29
  - id: table-1-B8
    where: Table 1
    line: 263
    cell: [8, B]
    claim: B(8) = 696
  - id: table-1-H9
    where: Table 1
    line: 264
    cell: [9, H]
    claim: H(9) = 1393
  - id: table-1-P9
    where: Table 1
    line: 264
    cell: [9, P]
    claim: P(9) = 985
  - id: table-1-A9-product
    where: Table 1
    line: 264
    cell: [9, A as a product]
    claim: A(9) = 41^2
  - id: table-1-A9
    where: Table 1
    line: 264
    cell: [9, A]
    claim: A(9) = 1681
  - id: table-1-B9-product
    where: Table 1
    line: 264
    cell: [9, B as a product]
    claim: B(9) = 2 * 29^2
  - id: table-1-B9
    where: Table 1
    line: 264
    cell: [9, B]
    claim: B(9) = 1682
  - id: table-1-H10
    where: Table 1
    line: 265
    cell: [10, H]
    claim: H(10) = 3363
  - id: table-1-P10
    where: Table 1
    line: 265
    cell: [10, P]
    claim: P(10) = 2378
  - id: table-1-A10-product
    where: Table 1
    line: 265
    cell: [10, A as a product]
    claim: A(10) = 2 * 29 * 70
  - id: table-1-A10
    where: Table 1
    line: 265
    cell: [10, A]
    claim: A(10) = 4060
  - id: table-1-B10-product
    where: Table 1
    line: 265
    cell: [10, B as a product]
    claim: B(10) = 41 * 99
  - id: table-1-B10
    where: Table 1
    line: 265
    cell: [10, B]
    claim: B(10) = 4059
  - id: table-1-H11
    where: Table 1
    line: 266
    cell: [11, H]
    claim: H(11) = 8119
  - id: table-1-P11
    where: Table 1
    line: 266
    cell: [11, P]
    claim: P(11) = 5741
  - id: table-1-A11-product
    where: Table 1
    line: 266
    cell: [11, A as a product]
    claim: A(11) = 2 * 70^2
  - id: table-1-A11
    where: Table 1
    line: 266
    cell: [11, A]
    claim: A(11) = 9800
  - id: table-1-B11-product
    where: Table 1
    line: 266
    cell: [11, B as a product]
    claim: B(11) = 99^2
  - id: table-1-B11
    where: Table 1
    line: 266
    cell: [11, B]
    claim: B(11) = 9801
  - id: table-1-H12
    where: Table 1
    line: 267
    cell: [12, H]
    claim: H(12) = 19601
  - id: table-1-P12
    where: Table 1
    line: 267
    cell: [12, P]
    claim: P(12) = 13860
  - id: table-1-A12-product
    where: Table 1
    line: 267
    cell: [12, A as a product]
    claim: A(12) = 99 * 239
  - id: table-1-A12
    where: Table 1
    line: 267
    cell: [12, A]
    claim: A(12) = 23661
  - id: table-1-B12-product
    where: Table 1
    line: 267
    cell: [12, B as a product]
    claim: B(12) = 2 * 70 * 169
  - id: table-1-B12
    where: Table 1
    line: 267
    cell: [12, B]
    claim: B(12) = 23660
