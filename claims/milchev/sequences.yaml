title: Tiling of Strip Lattices and Asymptotics
source: Valcho Milchev, Tiling of Strip Lattices and Asymptotics
note: >-
  The sequences are defined by the values that the paper counts and by the recurrences that it reads off its
  figures, never by a formula under audit. Line numbers are those of the paper's Markdown text.
define:
  # Figures 4 and 5
  - H(1) = 1, H(2) = 3, P(1) = 1, P(2) = 2
  - H(n) = H(n-1) + 2 P(n-1)
  - P(n) = H(n-1) + P(n-1)
  # Figures 7 and 8; Figure 9 shows Y(n) = Y(n-1) + X(n)
  - Z(1) = 1, Z(2) = 3, Y(1) = 1, Y(2) = 2
  - Z(n) = Z(n-1) + 2 Y(n-1)
  - Y(n) = Z(n-1) + Y(n-1)
  - X(n) = Y(n) - Y(n-1)
  # Figures 11 to 13
  - A(1) = 1, A(2) = 4, B(1) = 2, B(2) = 3
  - A(n) = B(n-1) + P(n)
  - B(n) = A(n-1) + P(n)
  # Figures 16 and 17
  - C(1) = 1, C(2) = 3
  - C(n) = X(n)^2 + 2 Y(n-1) Z(n-1)
  # Figures 19 and 20
  - D(1) = 1, D(2) = 6
  - D(n) = Y(n)^2 + 2 Y(n-1) Z(n-1)
  # Figures 21 and 22. The one tiling of H(1) has two small tiles, and that of P(1) has one.
  - h(1) = 2, p(1) = 1
  - h(n) = h(n-1) + 4 H(n-1) + 2 p(n-1) + 4 P(n-1)
  - p(n) = h(n-1) + 3 H(n-1) + p(n-1) + P(n-1)
  - phi(1) = 2, theta(1) = 1
  - phi(n) = phi(n-1) + 4 H(n-1) + 2 theta(n-1) + 2 P(n-1)
  - theta(n) = phi(n-1) + 3 H(n-1) + theta(n-1)
  # The label in Figure 22 has theta(n-1) in the rule for r. The text below it has r(n-1), which counts large tiles.
  - q(1) = 0, r(1) = 0
  - q(n) = q(n-1) + 2 r(n-1) + 2 P(n-1)
  - r(n) = q(n-1) + r(n-1) + P(n-1)
